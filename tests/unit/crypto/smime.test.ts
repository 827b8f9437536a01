import fc from 'fast-check';
import { MessageError, openProtected, parse, readKeys, summarize, type Key } from 'mimescope';
import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { readKeyFile } from '$lib/crypto/protection/keys.js';
import { openLayers } from '$lib/crypto/protection/open.js';
import { checkSignedParts } from '$lib/crypto/protection/signed-parts.js';
import { Certificate } from '$lib/crypto/smime/certificate.js';
import { EMAIL_ROOTS } from '$lib/crypto/smime/email-roots.js';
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

const LEGACY = '-provider legacy -provider default';
const tools = new KeyTools();
const textOf = ({ message }) => latin1(message.getBytes());
const valid = (name: string, isTrusted = true) => ({
  status: 'valid',
  signer: `${name}@example.org`,
  isTrusted
});

test.each([
  ['rsa-pss', 'ines'],
  ['ecdsa-p384', 'omar'],
  ['ecdsa-brainpool', 'bea']
])('the saved message %s is valid, and trusted only with its root', async (file, name) => {
  const mail = readFileSync(`tests/fixtures/signed/${file}.eml`, 'latin1');
  const keys = await readKeys(readFileSync('tests/fixtures/signed/ca.pem'));
  expect((await open(mail, keys)).signatures).toEqual([valid(name)]);
  expect((await open(mail)).signatures).toEqual([valid(name, false)]);
});

test('a message with nothing to open is given back itself', async () => {
  const message = parse(HEAD + ENTITY);
  const opened = await openProtected(message);
  expect(opened.message).toBe(message);
  expect(opened).toMatchObject({ wasEncrypted: false, signatures: [] });
});

test("each of Mozilla's roots is read as Node reads it", () => {
  expect(EMAIL_ROOTS.length).toBeGreaterThan(50);
  for (const root of EMAIL_ROOTS.map((text) => bytes(atob(text))))
    expect(new Certificate(root).owner.validUntil).toEqual(
      new Date(new X509Certificate(root).validTo)
    );
});

describeWith(['openssl'], 'S/MIME made by openssl', () => {
  let root: Key[];
  let ines: Key[];
  const signaturesOf = async (entity: string, keys = root) =>
    (await open(HEAD + entity, keys)).signatures;
  const reportOn = async (mail: string, file = 'ca.pem') =>
    openLayers(parse(bytes(mail)), await readKeyFile(bytes(tools.read(file))));
  const encrypted = (entity: string, options?: string) =>
    smimePart(tools.cmsEncrypt(entity, 'ines', options));
  const pkcs12 = (options: string, password: string) =>
    tools.run(
      `openssl pkcs12 -export -in ines.pem -inkey ines.key ${options} -passout`,
      '',
      `pass:${password}`
    );

  beforeAll(async () => {
    tools.certifyIssuer('ca');
    tools.certify('ines', { key: 'rsa:2048' });
    tools.certify('omar');
    tools.certify('pia', { key: 'ec -pkeyopt ec_paramgen_curve:P-521' });
    tools.certify('bea', { key: 'ec -pkeyopt ec_paramgen_curve:brainpoolP384r1' });
    tools.run('openssl dsaparam -out dsa.params 1024');
    tools.certify('dan', { key: 'dsa:dsa.params' });
    root = await tools.keys('ca.pem');
    ines = await tools.keys('ines.key', 'ines.pem');
  }, 60_000);

  test.each([
    ['ines', ''],
    ['ines', '-md sha1'],
    ['ines', '-md sha512 -noattr'],
    ['ines', '-keyid'],
    ['ines', '-keyopt rsa_padding_mode:pss'],
    ['omar', ''],
    ['omar', '-md sha512'],
    ['pia', '-md sha384'],
    ['bea', ''],
    ['dan', '-md sha1'],
    ['dan', '-md sha256']
  ])('a signature of %s with "%s" holds, detached, opaque and saved with LF', async (name, how) => {
    const detached = tools.smimeSigned(ENTITY, name, how);
    // openssl cannot stream a PSS signature.
    const stream = how.includes('pss') ? '' : '-stream';
    const opaque = tools.cmsSign(ENTITY, name, `-nodetach ${stream} ${how}`);
    for (const entity of [detached, detached.replaceAll('\r\n', '\n'), smimePart(opaque)]) {
      const opened = await open(HEAD + entity, root);
      expect(opened.signatures).toEqual([valid(name)]);
      expect(opened.message.get('Subject')).toBe('Rota');
      expect(textOf(opened).replace(/\r?\n/g, '\r\n')).toBe(TEXT);
    }
    const broken = [{ ...valid(name, false), status: 'invalid' }];
    expect(await signaturesOf(detached.replace('March', 'April'))).toEqual(broken);
    const forged = withByteChanged(tools.cmsSign(ENTITY, name, `-nodetach ${how}`), -1);
    expect((await signaturesOf(smimePart(forged)))[0].status).toBe('invalid');
  });

  test('no change to a byte of the signed content leaves it valid', async () => {
    const signed = tools.smimeSigned(ENTITY, 'ines');
    const start = signed.indexOf(ENTITY);
    for (const mask of [0x01, 0x07, 0x20, 0x80])
      for (let at = start; at < start + ENTITY.length; at++)
        expect((await signaturesOf(withByteChanged(signed, at, mask)))[0].status).toBe('invalid');
  });

  test('content inside a detached signature does not vouch for other content', async () => {
    const signature = smimePart(tools.cmsSign(ENTITY, 'ines', '-nodetach'), 'signature');
    const [{ status }] = await signaturesOf(multipart('signed', ['\r\nPay me.', signature]));
    expect(status).toBe('invalid');
  });

  test('a signature without its certificate needs it to be given', async () => {
    const signed = tools.smimeSigned(ENTITY, 'ines', '-nocerts');
    expect(await signaturesOf(signed)).toEqual([{ status: 'no-key', isTrusted: false }]);
    expect(await signaturesOf(signed, await tools.keys('ines.pem'))).toEqual([valid('ines')]);
  });

  test('each of two signers is reported', async () => {
    const signed = tools.smimeSigned(ENTITY, 'ines', '-signer omar.pem -inkey omar.key');
    expect(new Set(await signaturesOf(signed))).toEqual(new Set([valid('ines'), valid('omar')]));
  });

  test('the report keeps signer, From, trust, dates and weak algorithms apart', async () => {
    const [report] = (await reportOn(HEAD + tools.smimeSigned(ENTITY, 'dan', '-md sha1')))
      .signatures;
    expect(report).toMatchObject({
      scheme: 'S/MIME',
      status: 'valid',
      signer: 'dan@example.org',
      isFromAddress: false,
      trustedBy: 'user',
      isKeyFromMessage: true,
      weakAlgorithms: ['SHA-1', 'DSA'],
      owner: { validUntil: new Date(new X509Certificate(tools.read('dan.pem')).validTo) }
    });
    expect(Math.abs(report.signedAt - Date.now())).toBeLessThan(60_000);
    const own = tools.smimeSigned(ENTITY, 'ines');
    expect((await reportOn(HEAD + own)).signatures[0].isFromAddress).toBe(true);
    const twice = `From: boss@example.org\r\n${HEAD}${own}`;
    expect((await reportOn(twice)).signatures[0].isFromAddress).toBe(false);
  });

  test('a signature over a part is never one of the message', async () => {
    const signed = tools.smimeSigned(ENTITY, 'ines');
    const signature = smimePart(tools.cmsSign(ENTITY, 'ines'), 'signature');
    const opaque = smimePart(tools.cmsSign(ENTITY, 'ines', '-nodetach'));
    for (const [entity, part] of [
      [multipart('mixed', [signed, '\r\nPay me.']), 2],
      [multipart('alternative', [signed, 'Content-Type: text/html\r\n\r\nPay me.']), 2],
      [multipart('signed', [ENTITY, signature, '\r\nPay me.']), 1],
      [multipart('mixed', ['\r\nPay me.', opaque]), 2],
      [`Content-Type: message/rfc822\r\n\r\n${HEAD}${signed}`, 2]
    ]) {
      expect(await signaturesOf(entity)).toEqual([]);
      const found = await checkSignedParts(parse(bytes(HEAD + entity)), []);
      expect(found).toMatchObject([{ status: 'valid', part, isFromAddress: true }]);
    }
  });

  test.each([
    ['an issuer', '', '', true],
    ['an issuer for servers', '\nextendedKeyUsage=serverAuth', '', false],
    ['an issuer for the domain', '\nnameConstraints=permitted;email:example.org', '', true],
    ['an issuer for another domain', '\nnameConstraints=permitted;email:example.net', '', false],
    ['an issuer, to a key with an unknown condition', '', '1.2.3.4=critical,ASN1:NULL', false],
    ['an issuer, to a key for servers', '', 'extendedKeyUsage=serverAuth', false],
    ['an issuer, to a key that only encrypts', '', 'keyUsage=keyAgreement', false]
  ])('a chain through %s', async (_name, limits, extensions, isTrusted) => {
    tools.certifyIssuer('middle', 'ca', limits);
    tools.certify('leaf', { issuer: 'middle', extensions });
    const signed = tools.smimeSigned(ENTITY, 'leaf', '-certfile middle.pem');
    expect(await signaturesOf(signed)).toEqual([valid('leaf', isTrusted)]);
  });

  test.each([
    ['email:leaf@example.org,email:other@example.org', true],
    ['email:leaf@example.org,email:boss@example.net', false],
    ['email:boss@example.net,email:leaf@example.org', false]
  ])('an issuer for one domain must be allowed each of %s', async (names, isTrusted) => {
    tools.certifyIssuer('middle', 'ca', '\nnameConstraints=permitted;email:example.org');
    tools.certify('leaf', { issuer: 'middle', extensions: `subjectAltName=${names}` });
    const signed = tools.smimeSigned(ENTITY, 'leaf', '-certfile middle.pem');
    expect(await signaturesOf(signed)).toMatchObject([{ status: 'valid', isTrusted }]);
  });

  test.each([
    ['permitted;email:example.net', false],
    ['permitted;email:.org', true],
    ['permitted;email:leaf@example.org', true],
    ['permitted;email:ample.org', false],
    ['excluded;email:EXAMPLE.org', false]
  ])('the constraint %s of a root holds against a wider one below', async (rule, isTrusted) => {
    tools.certifyIssuer('narrow', 'narrow', `\nnameConstraints=${rule}`);
    tools.certifyIssuer('middle', 'narrow', '\nnameConstraints=permitted;email:example.org');
    tools.certify('leaf', { issuer: 'middle' });
    const signed = tools.smimeSigned(ENTITY, 'leaf', '-certfile middle.pem');
    const keys = await tools.keys('narrow.pem');
    expect(await signaturesOf(signed, keys)).toEqual([valid('leaf', isTrusted)]);
  });

  test('a certificate that is expired, or issued by one who may not, is not trusted', async () => {
    tools.certify('expired', { days: -1 });
    tools.certify('friend', { issuer: 'omar' });
    tools.certifyIssuer('short', 'ca', ',pathlen:0');
    tools.certifyIssuer('extra', 'short');
    tools.certify('deep', { issuer: 'extra' });
    tools.write(
      'chain.pem',
      ['omar', 'short', 'extra'].map((n) => tools.read(`${n}.pem`)).join('')
    );
    for (const name of ['expired', 'friend', 'deep'])
      expect(await signaturesOf(tools.smimeSigned(ENTITY, name, '-certfile chain.pem'))).toEqual([
        valid(name, false)
      ]);
  });

  test('a root in the message is not trusted, though it has the name of one that is', async () => {
    const [certificate, key] = [tools.read('ca.pem'), tools.read('ca.key')];
    tools.certifyIssuer('ca');
    tools.certify('mallory');
    const signed = tools.smimeSigned(ENTITY, 'mallory', '-certfile ca.pem');
    tools.write('ca.pem', certificate);
    tools.write('ca.key', key);
    expect(await signaturesOf(signed)).toEqual([valid('mallory', false)]);
  });

  test('an issuer in a .p12 file does not become a root', async () => {
    const keys = await readKeys(bytes(pkcs12('-certfile ca.pem', '')));
    expect(keys.map(({ isPrivate }) => isPrivate)).toEqual([true, false]);
    expect(await signaturesOf(tools.smimeSigned(ENTITY, 'omar'), keys)).toEqual([
      valid('omar', false)
    ]);
  });

  test.each([
    ['ines', '-aes128'],
    ['ines', '-aes192 -keyid'],
    ['ines', '-aes256 -stream'],
    ['ines', '-aes-128-gcm'],
    ['ines', '-aes-256-gcm -stream'],
    ['ines', '-des3'],
    ['ines', `-des ${LEGACY}`],
    ['ines', `-rc2-40-cbc ${LEGACY}`],
    ['ines', `-rc2-64-cbc ${LEGACY}`],
    ['ines', `-rc2-cbc ${LEGACY}`],
    ['ines', '-aes256 -keyopt rsa_padding_mode:oaep'],
    ['ines', '-aes256 -keyopt rsa_padding_mode:oaep -keyopt rsa_oaep_md:sha256'],
    [
      'ines',
      '-aes256 -keyopt rsa_padding_mode:oaep -keyopt rsa_oaep_md:sha384 -keyopt rsa_mgf1_md:sha1 -keyopt rsa_oaep_label:0102'
    ],
    ['omar', '-aes256'],
    ['omar', '-aes128 -keyid -keyopt ecdh_kdf_md:sha256'],
    ['pia', '-aes-256-gcm -keyopt ecdh_kdf_md:sha512'],
    ['bea', '-aes192']
  ])('mail to %s with "%s" is decrypted, with or without the certificate', async (name, how) => {
    const mail = HEAD + smimePart(tools.cmsEncrypt(ENTITY, name, how));
    for (const files of [[`${name}.pem`, `${name}.key`], [`${name}.key`]]) {
      const opened = await open(mail, await tools.keys(...files));
      expect(opened).toMatchObject({ wasEncrypted: true, signatures: [] });
      expect(opened.message.asString()).toBe(HEAD + ENTITY);
    }
  });

  test('a message of megabytes in streamed pieces is decrypted', async () => {
    const entity = ENTITY + TEXT.repeat(400_000);
    tools.write('large', entity);
    tools.cmsEncrypt('', 'ines', '-aes256 -stream -in large -out large.p7m');
    const { message } = await open(tools.read('large.p7m'), ines);
    expect(message.asString() === entity).toBe(true);
  });

  test('the report names the cipher, and says if it is weak or lets changes pass', async () => {
    const encryptionsOf = async (how) =>
      (await reportOn(encrypted(ENTITY, how), 'ines.key')).encryptions;
    expect(await encryptionsOf('-des3')).toEqual([
      { scheme: 'S/MIME', cipher: '3DES', isWeak: true, hasIntegrity: false }
    ]);
    expect(await encryptionsOf('-aes-128-gcm')).toEqual([
      { scheme: 'S/MIME', cipher: 'AES-128-GCM', isWeak: false, hasIntegrity: true }
    ]);
  });

  test('a missing key, an unknown algorithm and damage each have their own message', async () => {
    const mail = encrypted(ENTITY);
    await expect(open(mail)).rejects.toThrow(/private key of .*: certificate 1001 issued by ca\./);
    await expect(open(mail, await tools.keys('ines.pem'))).rejects.toThrow(/ines@example.org/);
    await expect(open(mail, await tools.keys('omar.key'))).rejects.toThrow(/needs the private key/);
    await expect(open(encrypted(ENTITY, '-camellia128'), ines)).rejects.toThrow(
      'This algorithm is not supported: 1.2.392.200011.61.1.1.1.2.'
    );
    await expect(open(mail.slice(0, -100), ines)).rejects.toThrow('The S/MIME data is damaged.');
    const sealed = tools.cmsEncrypt(ENTITY, 'ines', '-aes-128-gcm');
    // In the tag, the content and the encrypted key.
    for (const at of [-1, -30, 200])
      await expect(open(smimePart(withByteChanged(sealed, at)), ines)).rejects.toThrow(
        'The encrypted data is damaged or was changed, so none of it is shown.'
      );
    const padded = withByteChanged(tools.cmsEncrypt(ENTITY, 'ines', '-des3'), -10);
    await expect(open(smimePart(padded), ines)).rejects.toThrow(/damaged or was changed/);
  });

  test('a GCM tag may have 12 bytes, and no fewer', async () => {
    // Streamed data has open lengths, so the tag can be cut where it stands, before three end marks.
    const sealed = tools.cmsEncrypt(ENTITY, 'ines', '-aes-128-gcm -stream');
    const withTagOf = (length) =>
      sealed.slice(0, -23) +
      String.fromCharCode(length) +
      sealed.slice(-22, -22 + length) +
      sealed.slice(-6);
    expect(textOf(await open(withTagOf(12), ines))).toBe(TEXT);
    for (const data of [withTagOf(4), withByteChanged(withTagOf(12), -7)])
      await expect(open(data, ines)).rejects.toThrow(/damaged or was changed/);
  });

  test('layers come off in any order, up to a limit', async () => {
    const triple = tools.smimeSigned(encrypted(tools.smimeSigned(ENTITY, 'ines')), 'omar');
    const opened = await open(HEAD + triple, [...root, ...ines]);
    expect(opened.signatures).toEqual([valid('omar'), valid('ines')]);
    expect(opened.message.asString()).toBe(HEAD + ENTITY);
    let entity = ENTITY;
    for (let count = 0; count < 8; count++) entity = tools.smimeSigned(entity, 'omar');
    expect(await signaturesOf(entity)).toHaveLength(8);
    await expect(open(tools.smimeSigned(entity, 'omar'))).rejects.toThrow(/limit of 8 levels/);
  });

  test('an encrypted part beside other content stays closed, and opens by itself', async () => {
    const html = (text) => `Content-Type: text/html\r\n\r\n${text}`;
    const parts = [html('<img src="https://example.net/'), encrypted(html('Secret')), html('">')];
    const message = parse(HEAD + multipart('mixed', parts));
    const opened = await openProtected(message, { keys: ines });
    expect(opened.message).toBe(message);
    expect(opened.wasEncrypted).toBe(false);
    expect(
      await checkSignedParts(message, await readKeyFile(bytes(tools.read('ines.key'))))
    ).toEqual([]);
    const alone = await openProtected(message.getPayload(1), { keys: ines });
    expect(alone.message.asString()).toBe(html('Secret'));
  });

  test('a bare smime.p7m opens as bytes, base64 or PEM, and as the only attachment', async () => {
    const der = tools.cmsEncrypt(ENTITY, 'ines');
    const attached = smimePart(der).replace('pkcs7-mime', 'octet-stream; name=smime.p7m');
    const pem = `-----BEGIN CMS-----\n${base64(der)}-----END CMS-----\n`;
    for (const file of [der, base64(der), pem, multipart('mixed', ['\r\n', attached])])
      expect((await open(file, ines)).message.asString()).toBe(ENTITY);
  });

  test.each([
    ['text', 'Dear Ash,\r\nhello.', 'text/plain'],
    ['binary data', '%PDF\0\n\n\xff', 'application/octet-stream']
  ])('%s that is not MIME is kept whole', async (_name, content, type) => {
    const opened = await open(HEAD + encrypted(content), ines);
    expect([opened.message.getContentType(), textOf(opened)]).toEqual([type, content]);
  });

  test('headers protected by RFC 9788 are put in place, without their copy in the text', async () => {
    const inner =
      'Content-Type: text/plain; hp=cipher; hp-legacy-display=1\r\nFrom: ines@example.org\r\n' +
      `Subject: Secret\r\nHP-Outer: Subject: Rota\r\n\r\nSubject: Secret\r\n\r\n${TEXT}`;
    const outer = `Received: by example.org\r\nReply-To: mallory@example.net\r\n${HEAD}`;
    const { message } = await open(outer + encrypted(inner), ines);
    expect(message.items().filter(([name]) => !/^(Content|MIME)-/.test(name))).toEqual([
      ['Received', 'by example.org'],
      ['From', 'ines@example.org'],
      ['Subject', 'Secret']
    ]);
    expect(summarize(message).text).toBe(TEXT.replaceAll('\r', ''));
  });

  test('the copy of protected headers is taken out of HTML', async () => {
    const inner =
      'Content-Type: text/html; hp=cipher; hp-legacy-display=1\r\nSubject: Secret\r\n\r\n' +
      '<body><div class="header-protection-legacy-display"><pre>Subject: Secret</pre></div>Hi</body>';
    expect(textOf(await open(HEAD + encrypted(inner), ines)).trim()).toBe('<body>Hi</body>');
  });

  test('a header inside that is not marked as protected replaces none', async () => {
    const { message } = await open(HEAD + encrypted(`Subject: Other\r\n${ENTITY}`), ines);
    expect(message.getAll('Subject')).toEqual(['Rota']);
  });

  test('another From inside counts only with a trusted signature of that address', async () => {
    const inner = `Content-Type: text/plain; hp=clear\r\nFrom: omar@example.org\r\n\r\n${TEXT}`;
    const mail = HEAD + tools.smimeSigned(inner, 'omar');
    expect((await open(mail, root)).message.getAll('From')).toEqual(['omar@example.org']);
    expect((await open(mail)).message.getAll('From')).toEqual(['ines@example.org']);
  });

  const KEY_FILES = {
    'a new .p12': (password) => pkcs12('', password),
    'an old .p12': (password) => pkcs12('-legacy', password),
    'a .p12 with two-key 3DES and RC2-128': (password) =>
      pkcs12('-legacy -keypbe PBE-SHA1-2DES -certpbe PBE-SHA1-RC2-128 -macalg sha512', password),
    'a .p12 without a check value': (password) => pkcs12('-nomac', password),
    'PKCS #8 in PEM': (password) =>
      tools.run(`openssl pkcs8 -topk8 -in ines.key -passout pass:${password}`),
    'PKCS #8 in DER': (password) =>
      tools.run(
        `openssl pkcs8 -topk8 -in ines.key -v2 des3 -outform DER -passout pass:${password}`
      ),
    'PKCS #1 in PEM': (password) =>
      tools.run(`openssl rsa -in ines.key -traditional -aes128 -passout pass:${password}`),
    'PKCS #1 in PEM with 3DES': (password) =>
      tools.run(`openssl rsa -in ines.key -traditional -des3 -passout pass:${password}`)
  };

  test.each(Object.keys(KEY_FILES))('%s opens with its password alone', async (kind) => {
    const password = 'Grüße-鍵';
    const file = bytes(KEY_FILES[kind](password));
    const keys = await readKeys(file, { password });
    expect(textOf(await open(encrypted(ENTITY), keys))).toBe(TEXT);
    await expect(readKeys(file, { password: 'x' })).rejects.toThrow(/password .* is wrong/);
    await expect(readKeys(file)).rejects.toThrow('The key file needs a password.');
  });

  test('a key and its certificate may come in two DER files, and a key shows no secret', async () => {
    const key = await readKeys(bytes(tools.run('openssl ec -in omar.key -outform DER')));
    const certificate = await readKeys(bytes(tools.run('openssl x509 -in omar.pem -outform DER')));
    const keys = [...key, ...certificate];
    expect(keys).toEqual([
      { scheme: 'S/MIME', addresses: [], isPrivate: true },
      { scheme: 'S/MIME', addresses: ['omar@example.org'], isPrivate: false }
    ]);
    expect(textOf(await open(smimePart(tools.cmsEncrypt(ENTITY, 'omar')), keys))).toBe(TEXT);
  });

  test('a file that is no key, or asks for too much work, is refused with the reason', async () => {
    await expect(readKeys(bytes('Hello'))).rejects.toThrow(/has no key or certificate/);
    await expect(readKeys(bytes(pkcs12('', '').slice(0, 900)))).rejects.toThrow(/is damaged/);
    await expect(tools.keys('dan.key')).rejects.toThrow(/not supported/);
    const file = tools.run(
      'openssl pkcs8 -topk8 -in omar.key -iter 65536 -outform DER -passout pass:x'
    );
    const slow = file.replace('\x02\x03\x01\0\0', '\x02\x03\x7f\0\0');
    await expect(readKeys(bytes(slow))).rejects.toThrow(/5,000,000 password iterations/);
  });

  test('damaged data gives a result or an error of ours, and never other text as valid', async () => {
    const keys = await tools.keys('omar.pem', 'omar.key');
    const samples = [
      tools.cmsSign(ENTITY, 'omar', '-nodetach -stream'),
      tools.cmsSign(ENTITY, 'dan', '-nodetach'),
      tools.cmsEncrypt(ENTITY, 'omar', '-aes-128-gcm'),
      pkcs12('-keypbe NONE -certpbe NONE -nomac', ''),
      tools.read('omar.pem') + tools.read('omar.key')
    ];
    const changes = fc.array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 255 })), {
      minLength: 1,
      maxLength: 3
    });
    const ours = (error) => void expect(error).toBeInstanceOf(MessageError);
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...samples), changes, async (sample, list) => {
        const data = list.reduce(
          (d, [at, mask]) => withByteChanged(d, at % d.length, mask),
          sample
        );
        const read = (await readKeys(bytes(data)).catch(ours)) ?? [];
        await open(smimePart(samples[2]), read).catch(ours);
        const opened = await open(smimePart(data), [...keys, ...root]).catch(ours);
        if (opened?.wasEncrypted || opened?.signatures[0]?.status === 'valid')
          expect(textOf(opened)).toBe(TEXT);
      }),
      { numRuns: 600, seed: 1 }
    );
  });

  describeWith(['certutil', 'cmsutil', 'pk12util'], 'and by NSS', () => {
    beforeAll(() => {
      tools.write('nss.p12', pkcs12('-name ines', 'x'));
      tools.run('certutil -d sql:. -N --empty-password');
      tools.run('certutil -d sql:. -A -n ca -t C,C,C -i ca.pem');
      tools.run('pk12util -d sql:. -i nss.p12 -W x');
    }, 60_000);

    test('its signed and encrypted mail opens with its own .p12', async () => {
      const signed = smimePart(tools.run('cmsutil -d sql:. -S -G -N ines -H SHA256', ENTITY));
      const mail = HEAD + smimePart(tools.run('cmsutil -d sql:. -E -r ines@example.org', signed));
      tools.run('pk12util -d sql:. -o export.p12 -n ines -W Grüße');
      const keys = await readKeys(bytes(tools.read('export.p12')), { password: 'Grüße' });
      const opened = await open(mail, [...keys, ...root]);
      expect(opened).toMatchObject({ wasEncrypted: true, signatures: [valid('ines')] });
      expect(textOf(opened)).toBe(TEXT);
    });

    test('both keys of a .p12 with two are read', async () => {
      const request = tools.run(
        'openssl req -new -newkey rsa:2048 -nodes -keyout second.key -subj /CN=ines'
      );
      tools.run(
        'openssl x509 -req -CA ca.pem -CAkey ca.key -set_serial 9 -out second.pem',
        request
      );
      tools.run(
        'openssl pkcs12 -export -in second.pem -inkey second.key -name ines -passout pass:x -out second.p12'
      );
      tools.run('pk12util -d sql:. -i second.p12 -W x');
      tools.run('pk12util -d sql:. -o both.p12 -n ines -W x');
      const keys = await readKeys(bytes(tools.read('both.p12')), { password: 'x' });
      expect(keys.filter(({ isPrivate }) => isPrivate)).toHaveLength(2);
      for (const name of ['ines', 'second'])
        expect(textOf(await open(smimePart(tools.cmsEncrypt(ENTITY, name)), keys))).toBe(TEXT);
    });
  });
});
