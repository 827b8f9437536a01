import { compose, parse, policies, toSmtp } from 'mimescope';
import { expect, test } from 'vitest';
import { bytes, latin1 } from '../support/bytes.js';
import { multipart, part } from '../support/packed-mail.js';

const HEAD = 'From: z@x.org\nTo: a@x.org\n';
const crlf = (text) => text.replaceAll('\n', '\r\n');
const envelopeOf = (head, options?) => toSmtp(parse(`${head}\n\n`), options).envelope;

test('Bcc is in the envelope and not in the bytes, and the message keeps it', () => {
  const message = parse(
    `From z Mon Jan  5 10:00:00 2026\n${HEAD}BCC: b@x.org,\n c@x.org\nBcc: d@x.org\n\nFrom here`
  );
  const { envelope, bytes, needsSmtpUtf8, needs8BitMime } = toSmtp(message);
  expect(envelope).toEqual({ from: 'z@x.org', to: ['a@x.org', 'b@x.org', 'c@x.org', 'd@x.org'] });
  expect(latin1(bytes)).toBe(crlf(`${HEAD}\nFrom here\n`));
  expect([needsSmtpUtf8, needs8BitMime, message.has('Bcc')]).toEqual([false, false, true]);
  expect(toSmtp(parse(message.asBytes(), { policy: policies.mbox })).bytes).toEqual(bytes);
});

test.each([
  ['From: y@x.org, z@x.org\nSender: s@x.org\nTo: a@x.org', 's@x.org', 'a@x.org'],
  [
    'From: z@x.org\nTo: None:;\nCc: G: A <a@x.org>, a@X.ORG;, A@x.org',
    'z@x.org',
    'a@x.org A@x.org'
  ],
  [
    'From: z@bücher.example\nTo: a@bücher.example, a@xn--bcher-kva.example',
    'z@xn--bcher-kva.example',
    'a@xn--bcher-kva.example'
  ],
  [
    `Resent-From: r@x.org\nResent-To: b@x.org\nResent-Bcc: c@x.org\n${HEAD}Bcc: d@x.org`,
    'r@x.org',
    'b@x.org c@x.org'
  ],
  [
    `Resent-From: r@x.org\nResent-To: b@x.org\nResent-From: q@x.org\nResent-Cc: c@x.org\n${HEAD}`,
    'r@x.org',
    'b@x.org'
  ],
  [
    `Resent-To: b@x.org\nResent-From: r@x.org\nReceived: by x\nResent-Cc: c@x.org\n${HEAD}`,
    'r@x.org',
    'b@x.org'
  ]
])('%j goes from %s to %s', (head, from, to) => {
  expect(envelopeOf(head)).toEqual({ from, to: to.split(' ') });
  expect(latin1(toSmtp(parse(`${head}\n\n`)).bytes)).not.toMatch(/bcc/i);
});

test.each([
  ['To: a@x.org', {}, /no sender/],
  ['From: z@x.org\nTo: None:;', {}, /no recipient/],
  [`${HEAD}Cc: b@@x.org`, {}, /b@@x.org.* is not an address/],
  [`${HEAD}Cc: Pell`, {}, /Pell.* is not an address/],
  [HEAD, { to: ['a@x.org>\r\nRCPT TO:<b@x.org'] }, /is not an address/],
  [
    `Resent-From: r@x.org\nResent-To: b@x.org\nResent-To: c@x.org\nResent-From: q@x.org`,
    {},
    /where the newest block/
  ]
])('%j with the envelope %j is refused', (head, envelope, reason) => {
  expect(() => envelopeOf(head, { envelope })).toThrow(reason);
});

test('a given envelope wins', () => {
  expect(envelopeOf(HEAD, { envelope: { from: '' } })).toEqual({ from: '', to: ['a@x.org'] });
  expect(envelopeOf(`${HEAD}Cc: Pell`, { envelope: { to: ['b@x.org'] } }).to).toEqual(['b@x.org']);
});

test.each([
  [`${HEAD}\né`, {}, false, true],
  [`${HEAD}Subject: é\n\n`, {}, true, true],
  [`${HEAD}Bcc: é@x.org\n\n`, {}, true, false],
  [`${HEAD}Subject: é\n\né`, { cteType: '7bit' }, false, false]
])(
  '%j with %j needs SMTPUTF8: %s, and 8BITMIME: %s',
  (mail, options, needsSmtpUtf8, needs8BitMime) => {
    expect(toSmtp(parse(mail), options)).toMatchObject({ needsSmtpUtf8, needs8BitMime });
  }
);

test('nothing that a signature may cover is refolded, whatever the policy', () => {
  const long = `X-Long: ${'word '.repeat(40)}end`;
  const signed = multipart(
    'signed',
    part('text/plain', 'a', long),
    part('application/pgp-signature', 'x')
  );
  const mail = `${HEAD}${long}\n${signed}`;
  expect(latin1(toSmtp(parse(mail, { policy: policies.default })).bytes)).toBe(crlf(mail));
});

test('a binary file is encoded, unless it is signed', () => {
  const file = part('application/pdf', 'a\nb\r\0', 'Content-Transfer-Encoding: binary');
  const sent = parse(toSmtp(parse(HEAD + multipart('mixed', '\na', file))).bytes).getPayload(1);
  expect([sent.getTransferEncoding(), sent.getBytes()]).toEqual(['base64', bytes('a\nb\r\0')]);
  expect(() => toSmtp(parse(HEAD + multipart('signed', file, '\nx')))).toThrow('signed content');
});

test('a composed message is sent as it would be written, but for its Bcc', () => {
  const message = compose({ from: 'z@x.org', to: [], bcc: 'b@x.org', subject: 'é', text: 'é\n' });
  expect(latin1(toSmtp(message).bytes)).toBe(message.asString().replace('Bcc: b@x.org\r\n', ''));
});
