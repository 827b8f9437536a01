import { inspect, parse, verifyDkim } from '$lib/index.js';
import { describe, expect, test } from 'vitest';
import { makeSigner } from '../support/dkim-signer.js';

const MAIL =
  'From: Zoë <zoe@example.org>\r\nTo:  ash@example.net,\r\n\tpell@example.net \r\nSubject: Rota\r\n\r\n See  you \t\r\n\r\nat nine.\r\n\r\n\r\n';
const rsa = makeSigner();
const withRecord = (record) => ({ 'june._domainkey.example.org': record });
const outcome = async (mail, keys = rsa.keys) =>
  (await verifyDkim(parse(mail), keys))
    .map(({ bodyHash, signature }) => `${bodyHash} ${signature}`)
    .join();
const codes = async (mail) =>
  (await inspect(parse(mail), { keys: rsa.keys })).findings
    .filter(({ topic }) => topic === 'dkim')
    .map(({ code }) => code);

describe.each([
  ['RSA', rsa],
  ['Ed25519', makeSigner('ed25519')]
])('%s', (_name, { signed, keys }) => {
  test.each(['simple/simple', 'simple/relaxed', 'relaxed/simple', 'relaxed/relaxed', 'relaxed'])(
    '%s passes with any line ending, and fails after a change',
    async (c) => {
      const mail = signed(MAIL, { c });
      for (const ending of ['\r\n', '\n', '\r'])
        expect(await outcome(mail.replaceAll('\r\n', ending), keys)).toBe('pass pass');
      expect(await outcome(mail.replace('Rota', 'Rote'), keys)).toBe('pass fail');
      expect(await outcome(mail.replace('nine', 'ten'), keys)).toBe('fail fail');
    }
  );
});

test('without a key the body hash is still checked', async () => {
  expect(await verifyDkim(parse(rsa.signed(MAIL)))).toEqual([
    { domain: 'example.org', selector: 'june', bodyHash: 'pass', signature: 'no-key' }
  ]);
  expect(await outcome(`${rsa.signed(MAIL)}more`, {})).toBe('fail no-key');
  expect(await verifyDkim(parse(MAIL))).toEqual([]);
});

test('only relaxed forgives changed blanks', async () => {
  const respaced = (mail) =>
    mail.replace('Subject: Rota', 'SUBJECT:\r\n Rota').replace('See  you', 'See you');
  expect(await outcome(respaced(rsa.signed(MAIL)))).toBe('pass pass');
  expect(await outcome(respaced(rsa.signed(MAIL, { c: 'simple/relaxed' })))).toBe('pass fail');
  expect(await outcome(respaced(rsa.signed(MAIL, { c: 'relaxed/simple' })))).toBe('fail fail');
});

test.each(['', '\r\n', 'no ending ', 'bare\nfeed\rand return\r\n'])(
  'the body %j passes',
  async (body) => {
    for (const c of ['simple/simple', 'relaxed/relaxed'])
      expect(await outcome(rsa.signed(`From: a@example.org\r\n\r\n${body}`, { c }))).toBe(
        'pass pass'
      );
  }
);

test('an edit counts, and an envelope line does not', async () => {
  const message = parse(`From zoe Mon Jan  5 10:00:00 2026\r\n${rsa.signed(MAIL)}`);
  message.addHeader('Keywords', 'june');
  expect((await verifyDkim(message, rsa.keys))[0].signature).toBe('pass');
  message.setHeader('Subject', 'Other');
  expect((await verifyDkim(message, rsa.keys))[0].signature).toBe('fail');
});

test('text after l= passes with a warning, and a body shorter than l= fails', async () => {
  const mail = rsa.signed('From: a@example.org\r\n\r\nHello\r\n', { l: 7 });
  expect(await codes(`${mail}Pay me\r\n`)).toEqual(['dkim-partial-body', 'dkim-passed']);
  expect(await outcome(rsa.signed(MAIL, { l: 999 }))).toBe('fail fail');
});

test('a header put above a signed one is pointed out, and fails where the name is signed twice', async () => {
  expect(await codes(`Subject: Pay\r\n${rsa.signed(MAIL)}`)).toContain('dkim-added-header');
  expect(await outcome(`Subject: Pay\r\n${rsa.signed(MAIL, { h: 'from:subject:subject' })}`)).toBe(
    'pass fail'
  );
});

test('a signature may sign an earlier one, and SHA-1 passes with a note', async () => {
  const twice = rsa.signed(rsa.signed(MAIL, { hash: 'sha1' }), { h: 'from:dkim-signature' });
  expect(await outcome(twice)).toBe('pass pass,pass pass');
  expect(await codes(twice)).toContain('dkim-sha1');
});

test.each([
  { h: 'subject' },
  { more: ' i=@notexample.org;' },
  { more: ' s=may;' },
  { c: 'loose/simple' }
])('a signature with %j is malformed', async (options) => {
  expect(await outcome(rsa.signed(MAIL, options))).toBe('pass fail');
  expect(await codes(rsa.signed(MAIL, options))).toEqual(['dkim-malformed']);
});

test('a record is read as dig prints it, and with a bare RSA key', async () => {
  const { record, publicKey } = rsa;
  const printed = `key.example.net.\n"${record.slice(0, 90).replaceAll(';', '\\;')}" "${record.slice(90)}"\n`;
  const bare = `p=${publicKey.export({ type: 'pkcs1', format: 'der' }).toString('base64')}`;
  for (const text of [printed, bare])
    expect(await outcome(rsa.signed(MAIL), withRecord(text))).toBe('pass pass');
});

test.each([
  ['v=DKIM1; p=', /withdrawn/],
  ['v=spf1 -all', /not a DKIM key/],
  [rsa.record.slice(0, 80), /not a usable key/],
  [makeSigner('ed25519').record, /needs an rsa key/],
  [makeSigner().record, /not the key/],
  [makeSigner('rsa', 512).record, /only 512 bits/],
  [`${rsa.record}; h=sha1`, /does not allow SHA-256/],
  [`${rsa.record}; s=other`, /not for mail/],
  [`${rsa.record}; t=s`, /subdomains/]
])('record %# fails with its reason', async (record, reason) => {
  const mail = rsa.signed(MAIL, { more: ' i=@news.example.org;' });
  const [check] = (await inspect(parse(mail), { keys: withRecord(record) })).signatures;
  expect(check).toMatchObject({ signature: 'fail', problem: expect.stringMatching(reason) });
});

test('the command to copy never holds shell syntax from the mail', async () => {
  const commandOf = async (mail) => (await inspect(parse(mail))).signatures[0].command;
  expect(await commandOf(rsa.signed(MAIL))).toBe('dig +short TXT june._domainkey.example.org');
  for (const selector of ['$(id)', '-f', '@host'])
    expect(await commandOf(rsa.signed(MAIL).replace('s=june', `s=${selector}`))).toBeUndefined();
});
