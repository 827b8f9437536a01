import fc from 'fast-check';
import { MessageError, parse, readKeys, summarize, type Key } from 'mimescope';
import { createMessage, encrypt as encryptByPackage, enums, generateKey } from 'openpgp';
import { beforeAll, expect, test } from 'vitest';
import { readKeyFile } from '$lib/crypto/protection/keys.js';
import { openLayers } from '$lib/crypto/protection/open.js';
import { checkSignedParts } from '$lib/crypto/protection/signed-parts.js';
import { bytes, latin1 } from '../support/bytes.js';
import {
  ENTITY,
  HEAD,
  KeyTools,
  TEXT,
  base64,
  describeWith,
  multipart,
  open,
  smimePart,
  withByteChanged
} from '../support/key-tools.js';

const tools = new KeyTools();
const CONTROL = 'Content-Type: application/pgp-encrypted\r\n\r\nVersion: 1\r\n';
const payload = (data: string) =>
  `Content-Type: application/octet-stream\r\nContent-Transfer-Encoding: base64\r\n\r\n${base64(data)}`;
const pgpMime = (data: string) => multipart('encrypted', [CONTROL, payload(data)], 'e');
const plain = (text: string, charset = 'utf-8') =>
  `${HEAD}Content-Type: text/plain; charset=${charset}\r\n\r\n${text}`;
const valid = (name: string, isTrusted = true) => ({
  status: 'valid',
  signer: `${name}@example.org`,
  isTrusted
});

test('a key that is locked with Argon2 is refused with the reason', async () => {
  const s2kArgon2Params = { passes: 1, parallelism: 1, memoryExponent: 4 };
  const { privateKey } = await generateKey({
    userIDs: { email: 'ines@example.org' },
    passphrase: 'x',
    config: { s2kType: enums.s2k.argon2, aeadProtect: true, s2kArgon2Params }
  });
  await expect(readKeys(bytes(privateKey), { password: 'x' })).rejects.toThrow(/supported: Argon2/);
});

// The gpg of Debian 12 cannot make these.
test('mail with version 6 keys and AEAD is opened, and refused once it is changed', async () => {
  const { privateKey } = await generateKey({
    type: 'curve25519',
    userIDs: { email: 'ines@example.org' },
    format: 'object',
    config: { v6Keys: true, aeadProtect: true }
  });
  const data = latin1(
    await encryptByPackage({
      message: await createMessage({ binary: bytes(ENTITY) }),
      encryptionKeys: privateKey.toPublic(),
      signingKeys: privateKey,
      format: 'binary'
    })
  );
  const keys = await readKeys(privateKey.write());
  const opened = await open(pgpMime(data), keys);
  expect([opened.message.asString(), opened.signatures]).toEqual([ENTITY, [valid('ines')]]);
  await expect(open(pgpMime(withByteChanged(data, -1)), keys)).rejects.toThrow(/was changed/);
});

describeWith(['gpg'], 'OpenPGP made by gpg', () => {
  let publicKeys: Key[];
  let privateKeys: Key[];
  const encrypt = (content: string | Uint8Array, options = '', name = 'ines') =>
    tools.gpg(`-r ${name}@example.org ${options} -e`, content);
  const clearSign = (text: string) => tools.gpg('-u ines@example.org --clearsign', text);
  const fingerprintOf = (name: string) =>
    /^fpr:+(\w+)/m.exec(tools.gpg(`--with-colons -k ${name}@example.org`))[1];

  function generate(name: string, signing: string, encrypting: string, options = '') {
    tools.gpg(`${options} --quick-gen-key`, '', `${name} <${name}@example.org>`, signing, 'sign');
    tools.gpg(`${options} --quick-add-key ${fingerprintOf(name)} ${encrypting} encr`);
  }

  beforeAll(async () => {
    tools.write('gpg-agent.conf', 's2k-count 65536\n');
    generate('ines', 'ed25519', 'cv25519');
    generate('omar', 'rsa2048', 'rsa2048');
    generate('dan', 'dsa1024', 'elg1024');
    generate('pia', 'nistp256/ecdsa', 'nistp256');
    publicKeys = await readKeys(bytes(tools.gpg('--export')));
    privateKeys = await readKeys(bytes(tools.gpg('-a --export-secret-keys')));
  }, 120_000);

  test.each([
    ['ines', ''],
    ['ines', '--textmode'],
    ['omar', '--digest-algo SHA1'],
    ['dan', ''],
    ['pia', '']
  ])('a PGP/MIME signature of %s with "%s" holds, also saved with LF', async (name, how) => {
    const mail = HEAD + tools.pgpSigned(ENTITY, name, how);
    for (const saved of [mail, mail.replaceAll('\r\n', '\n')])
      expect((await open(saved, publicKeys)).signatures).toEqual([valid(name)]);
    expect((await open(mail.replace('March', 'April'), publicKeys)).signatures).toEqual([
      { ...valid(name, false), status: 'invalid' }
    ]);
    expect((await open(mail)).signatures).toEqual([{ status: 'no-key', isTrusted: false }]);
  });

  test('no change to a byte of the signed content leaves it valid', async () => {
    const line = 'The rota is ready.\n-Bring\ngloves.';
    for (const [mail, content] of [
      [HEAD + tools.pgpSigned(ENTITY, 'ines'), ENTITY],
      [plain(clearSign(`${line}\n`)), line.replace('-', '- -')]
    ]) {
      const start = mail.indexOf(content);
      expect(start).toBeGreaterThan(0);
      for (const mask of [0x01, 0x07, 0x20, 0x80])
        for (let at = start; at < start + content.length; at++) {
          const { signatures } = await open(withByteChanged(mail, at, mask), publicKeys);
          expect(signatures[0].status).toBe('invalid');
        }
    }
  });

  test.each([
    ['iso-8859-1', 'latin1'],
    ['utf-8', 'utf8']
  ])('inline text in %s is checked as bytes, and loses its armour', async (charset, encoding) => {
    const text = 'Voilà\n- a dash\n\nFrom the café';
    const signed = clearSign(`${latin1(Buffer.from(text, encoding))}  \n`);
    for (const saved of [signed, signed.replaceAll('\n', '\r\n')]) {
      const opened = await open(plain(saved, charset), publicKeys);
      expect(opened.signatures).toEqual([valid('ines')]);
      expect(summarize(opened.message).text).toBe(text);
    }
  });

  test('text slipped in among the armour headers is not passed as signed', async () => {
    const mail = plain(clearSign(TEXT).replace('Hash:', 'Note: pay me\nHash:'));
    expect((await open(mail, publicKeys)).signatures[0].status).toBe('invalid');
  });

  test('an inline signature with text round it covers only its own range', async () => {
    const signed = clearSign(TEXT);
    for (const [before, after] of [
      ['Pay me.\n', ''],
      ['', 'Pay me.\n']
    ]) {
      const mail = plain(before + signed + after);
      expect((await open(mail, publicKeys)).signatures).toEqual([]);
      const keys = await readKeyFile(bytes(tools.gpg('--export')));
      const span = { start: before.length, end: before.length + signed.length };
      expect(await checkSignedParts(parse(mail), keys)).toMatchObject([
        { status: 'valid', part: 0, span }
      ]);
    }
  });

  test('a key from an attachment or an Autocrypt header checks, and is never trusted', async () => {
    const key = tools.gpg('-a --export ines@example.org');
    const attached = multipart('mixed', [
      ENTITY,
      `Content-Type: application/pgp-keys\r\n\r\n${key}`
    ]);
    const data = base64(tools.gpg('--export ines@example.org')).replace(/^(?=.)/gm, ' ');
    for (const mail of [
      HEAD + tools.pgpSigned(attached.replace(/\r?\n/g, '\r\n'), 'ines'),
      `Autocrypt: addr=ines@example.org; keydata=\r\n${data}${HEAD}${tools.pgpSigned(ENTITY, 'ines')}`
    ]) {
      expect((await open(mail)).signatures).toEqual([valid('ines', false)]);
      expect((await openLayers(parse(mail), [])).signatures[0].isKeyFromMessage).toBe(true);
      expect((await open(mail, publicKeys)).signatures).toEqual([valid('ines')]);
    }
  });

  test('the report names weak algorithms', async () => {
    const mail = parse(HEAD + tools.pgpSigned(ENTITY, 'dan', '--digest-algo SHA1'));
    const { signatures } = await openLayers(mail, await readKeyFile(bytes(tools.gpg('--export'))));
    expect(signatures).toMatchObject([{ weakAlgorithms: ['SHA-1', 'DSA'], isFromAddress: false }]);
  });

  test('a name that the key has not signed is not its own', async () => {
    const key = tools.gpg('--export ines@example.org').replace('<ines@', '<boss@');
    expect(await readKeys(bytes(key))).toEqual([
      { scheme: 'OpenPGP', addresses: [], isPrivate: false }
    ]);
  });

  test('the signature of a revoked key is valid, and not trusted', async () => {
    generate('rex', 'ed25519', 'cv25519');
    const mail = HEAD + tools.pgpSigned(ENTITY, 'rex');
    const revocation = tools.read(`openpgp-revocs.d/${fingerprintOf('rex')}.rev`);
    tools.gpg('--import', revocation.replace(':-----BEGIN', '-----BEGIN'));
    const keys = await readKeys(bytes(tools.gpg('--export rex@example.org')));
    expect((await open(mail, keys)).signatures).toEqual([valid('rex', false)]);
  });

  test.each([
    ['ines', '-a'],
    ['ines', '--throw-keyids --compress-algo bzip2'],
    ['omar', '--cipher-algo 3DES --textmode'],
    ['dan', '--cipher-algo CAST5'],
    ['pia', '--compress-algo none']
  ])('mail to %s with "%s" is decrypted, and its signature checked', async (name, how) => {
    const data = encrypt(ENTITY, `${how} -u ines@example.org -s`, name);
    const opened = await open(HEAD + pgpMime(data), privateKeys);
    expect(opened).toMatchObject({ wasEncrypted: true, signatures: [valid('ines')] });
    expect(opened.message.asString()).toBe(HEAD + ENTITY);
  });

  test('PGP/MIME that Exchange has rewritten is decrypted', async () => {
    const mail = HEAD + multipart('mixed', ['\r\n', CONTROL, payload(encrypt(ENTITY, '-a'))]);
    expect((await open(mail, privateKeys)).message.asString()).toBe(HEAD + ENTITY);
  });

  test('inline mail is decrypted as text, also with no-break spaces or as a bare file', async () => {
    const text = 'Content-Type: text/html\n\n<b>Secret</b>';
    const armour = encrypt(text, '-a');
    for (const mail of [plain(armour), plain(armour.replace('\n\n', '\n\xc2\xa0\n')), armour]) {
      const { message } = await open(mail, privateKeys);
      expect([message.getContentType(), message.getText().text]).toEqual(['text/plain', text]);
    }
  });

  test('armour that is signed and not encrypted is opened', async () => {
    const opened = await open(plain(tools.gpg('-u ines@example.org -a -s', TEXT)), publicKeys);
    expect(opened).toMatchObject({ wasEncrypted: false, signatures: [valid('ines')] });
    expect(latin1(opened.message.getBytes())).toBe(TEXT);
  });

  test('encrypted data beside other content stays closed', async () => {
    const armour = encrypt(ENTITY, '-a');
    for (const mail of [
      plain(`Please quote this:\n${armour}`),
      HEAD + multipart('mixed', ['\r\nPlease quote this:', pgpMime(armour)]),
      HEAD + multipart('mixed', ['\r\nPlease quote this:', CONTROL, payload(armour)])
    ]) {
      const opened = await open(mail, privateKeys);
      expect([opened.wasEncrypted, opened.message.asString()]).toEqual([false, mail]);
    }
  });

  test('a subject protected in the older way is put in place, without its own part', async () => {
    const display = 'Content-Type: text/plain; protected-headers=v1\r\n\r\nSubject: Secret';
    const inner = `Subject: Secret\r\n${multipart('mixed; protected-headers=v1', [display, ENTITY])}`;
    const mail = HEAD + pgpMime(encrypt(tools.pgpSigned(inner, 'ines')));
    const opened = await open(mail, privateKeys);
    expect(opened.signatures).toEqual([valid('ines')]);
    expect(opened.message.asString()).toBe(HEAD.replace('Rota', 'Secret') + ENTITY);
  });

  test('without the key, the error says whose is needed', async () => {
    const mail = pgpMime(encrypt(ENTITY));
    const id = /^sub:(?:[^:]*:){3}(\w+)/m.exec(tools.gpg('--with-colons -k ines@example.org'))[1];
    await expect(open(mail)).rejects.toThrow(`this recipient: OpenPGP key ${id}.`);
    await expect(open(mail, publicKeys)).rejects.toThrow(`ines@example.org, OpenPGP key ${id}.`);
    const hidden = pgpMime(encrypt(ENTITY, '--throw-keyids'));
    await expect(open(hidden)).rejects.toThrow('a hidden recipient');
  });

  test('a failed or missing integrity check gives no text', async () => {
    const data = encrypt(ENTITY, '--compress-algo none');
    for (const at of [-1, -30])
      await expect(open(pgpMime(withByteChanged(data, at)), privateKeys)).rejects.toThrow(
        'The encrypted data is damaged or was changed, so none of it is shown.'
      );
    const unchecked = encrypt(ENTITY, '--rfc2440 --cipher-algo 3DES');
    await expect(open(pgpMime(unchecked), privateKeys)).rejects.toThrow(/without an integrity/);
    await expect(open(pgpMime('Hello'), privateKeys)).rejects.toThrow(/OpenPGP data is damaged/);
  });

  test('a cipher that is not supported is not called damage', async () => {
    const mail = pgpMime(encrypt(ENTITY, '--cipher-algo CAMELLIA128'));
    await expect(open(mail, privateKeys)).rejects.toThrow(/algorithm is not supported/);
  });

  test('decompression stops at its limit', async () => {
    const data = encrypt(new Uint8Array(257 * 2 ** 20), '--compress-algo zlib -z 6');
    await expect(open(pgpMime(data), privateKeys)).rejects.toThrow(/limit of 256 MB/);
  });

  test('a locked key opens with its password alone', async () => {
    const password = 'Grüße';
    generate('lea', 'ed25519', 'cv25519', `--passphrase ${password}`);
    const file = bytes(tools.gpg(`--passphrase ${password} --export-secret-keys lea@example.org`));
    const keys = await readKeys(file, { password });
    expect((await open(pgpMime(encrypt(ENTITY, '', 'lea')), keys)).message.asString()).toBe(ENTITY);
    await expect(readKeys(file, { password: 'x' })).rejects.toThrow(/password .* is wrong/);
    await expect(readKeys(file)).rejects.toThrow('The key file needs a password.');
  });

  test('every block of armour in a key file is read', async () => {
    const file = ['ines', 'omar'].map((name) => tools.gpg(`-a --export ${name}@example.org`));
    expect((await readKeys(bytes(file.join('\n')))).map(({ addresses }) => addresses)).toEqual([
      ['ines@example.org'],
      ['omar@example.org']
    ]);
  });

  test('damaged mail gives a result or an error of ours, and never other text as valid', async () => {
    const whole = (mail) => [mail, (data) => data];
    const samples = [
      whole(plain(clearSign(TEXT))),
      whole(HEAD + tools.pgpSigned(ENTITY, 'ines')),
      [encrypt(ENTITY, '-u ines@example.org -s'), pgpMime],
      [tools.gpg('-u ines@example.org -s -z 0', ENTITY), pgpMime],
      whole(tools.gpg('--export-secret-keys ines@example.org'))
    ];
    const ours = (error) => void expect(error).toBeInstanceOf(MessageError);
    const masks = fc.integer({ min: 1, max: 255 });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...samples), fc.nat(), masks, async (sample, at, mask) => {
        const [original, wrap] = sample;
        const data = withByteChanged(original, at % original.length, mask);
        await readKeys(bytes(data)).catch(ours);
        const opened = await open(wrap(data), privateKeys).catch(ours);
        if (opened?.wasEncrypted || opened?.signatures[0]?.status === 'valid')
          expect(latin1(opened.message.getBytes()).trim()).toBe(TEXT.trim());
      }),
      { numRuns: 600, seed: 1 }
    );
  });

  describeWith(['openssl'], 'and by openssl', () => {
    test('the two schemes nest in each other', async () => {
      tools.certify('una', { issuer: 'una' });
      const inner = smimePart(tools.cmsEncrypt(tools.pgpSigned(ENTITY, 'ines'), 'una'));
      const mail = HEAD + pgpMime(encrypt(tools.smimeSigned(inner, 'una')));
      const opened = await open(mail, [...privateKeys, ...(await tools.keys('una.key'))]);
      expect(opened.signatures).toEqual([valid('una', false), valid('ines')]);
      expect(opened.message.asString()).toBe(HEAD + ENTITY);
    });
  });
});
