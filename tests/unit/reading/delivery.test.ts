import { factsOfRecipient } from '$lib/ui/common/wording.js';
import { parse, readingOf } from 'mimescope';
import { expect, test } from 'vitest';
import { filePart, multipart, part } from '../support/packed-mail.js';

const reportIn = (source: string) =>
  readingOf(parse(source)).sections.find((section) => section.kind === 'delivery')?.report;
const status = (fields: string) =>
  reportIn(part('message/delivery-status', `Reporting-MTA: dns; mx.example.org\n\n${fields}`));

test('a bounce lists each recipient, and the worst outcome is its title', () => {
  const fields = [
    'Final-Recipient: rfc822; a@example.net\nAction: delivered\nStatus: 2.0.0',
    'Final-Recipient: RFC822;<b@example.net>\nAction: Failed\nStatus: 5.1.1 (bad mailbox)\nDiagnostic-Code: smtp; 550 No\n  one here'
  ];
  expect(status(fields.join('\n\n'))).toEqual({
    title: 'Delivery failed',
    reportedBy: 'mx.example.org',
    recipients: [
      {
        address: 'a@example.net',
        outcome: 'delivered',
        explanation: 'The message reached the mailbox.',
        status: '2.0.0'
      },
      {
        address: 'b@example.net',
        outcome: 'failed',
        explanation: 'There is no mailbox with this address.',
        status: '5.1.1',
        diagnostic: '550 No one here'
      }
    ]
  });
});

test.each([
  [
    'Action: delayed\nStatus: 4.2.2',
    'delayed',
    'The mailbox is full. The server will keep trying.'
  ],
  [
    'Action: failed\nStatus: 4.4.7',
    'failed',
    'The message could not be delivered in the time allowed.'
  ],
  ['Status: 5.7.999', 'failed', 'The message was stopped by a security rule or a policy.'],
  [
    'Status: 5.0.0\nDiagnostic-Code: smtp; [10.5.1.1] said 552 5.2.2 no',
    'failed',
    'The mailbox is full.'
  ],
  [
    'Action: failed\nDiagnostic-Code: smtp; 550 User unknown',
    'failed',
    'There is no mailbox with this address.'
  ],
  [
    'Action: relayed\nStatus: 2.0.0',
    'other',
    'The message was passed on, and no further report may come.'
  ]
])('%j is explained', (fields, outcome, explanation) => {
  expect(status(`Final-Recipient: rfc822; a@example.net\n${fields}`)?.recipients).toMatchObject([
    { outcome, explanation }
  ]);
});

test('recipients with no empty line between them are told apart', () => {
  const fields =
    'Final-Recipient: rfc822; a@x\nAction: failed\nFinal-Recipient: rfc822; b@x\nAction: delayed';
  expect(status(fields)?.recipients).toMatchObject([
    { address: 'a@x', outcome: 'failed' },
    { address: 'b@x', outcome: 'delayed' }
  ]);
});

test('an international report may be encoded', () => {
  const report = filePart(
    'message/global-delivery-status',
    Buffer.from('Final-Recipient: utf-8; zoë@example.org\r\nAction: failed\r\n')
  );
  expect(
    reportIn(multipart('report', part('text/plain', 'Sorry'), report))?.recipients
  ).toMatchObject([{ address: 'zoë@example.org' }]);
});

test('receipts and complaints have titles of their own', () => {
  const receipt = (type: string) =>
    reportIn(
      part(
        'message/disposition-notification',
        `Final-Recipient: rfc822; a@x\nDisposition: manual-action/MDN-sent-manually; ${type}\n`
      )
    );
  expect(receipt('displayed')).toMatchObject({
    title: 'Read receipt',
    recipients: [{ address: 'a@x', outcome: 'delivered' }]
  });
  expect(receipt('deleted')).toMatchObject({
    title: 'Receipt',
    recipients: [{ outcome: 'other' }]
  });
  expect(reportIn(part('message/feedback-report', 'Feedback-Type: abuse\n'))?.title).toBe(
    'Feedback report'
  );
});

test('prose that is labelled as a report is shown as text', () => {
  const { sections } = readingOf(parse(part('message/delivery-status', 'It came back.\n')));
  expect(sections).toMatchObject([{ kind: 'text', decoded: { text: 'It came back.\n' } }]);
});

const recipient = (fields: string) => status(fields)?.recipients[0];

test.each([
  ['5.7.13', '525 5.7.13 Disabled recipient address', 'The mailbox is disabled'],
  ['5.7.13', '525 5.7.13 User account disabled', 'sender’s account is disabled'],
  ['5.2.1', '550 5.2.1 User unknown', 'no mailbox'],
  ['5.1.1', '550 5.7.1 Your address is on our block list', 'block list'],
  ['5.1.3', '553 Sending host is on a block list', 'block list'],
  ['5.5.0', '550 Requested action not taken: mailbox unavailable', 'not available'],
  ['5.2.2', '550 mailbox unavailable', 'full'],
  ['5.1.1', '550 5.7.1 No', 'refused the message'],
  ['5.0.0', '550-5.2.1 The account that you tried to 550-5.2.1 reach does not exist', 'no mailbox'],
  ['4.2.1', '450 4.2.1 The user is receiving mail too quickly', 'Too much mail'],
  ['5.4.5', '550 5.4.5 Daily user sending quota exceeded', 'sender has sent more'],
  ['5.7.27', "550 5.7.27 Blocked because it didn't pass SPF authentication", 'checks of who sent'],
  ['5.7.23', '550 5.7.23 SPF check failed', 'failed the SPF check'],
  ['5.7.0', '552 5.7.0 Its content presents a potential security issue', 'virus'],
  ['5.1.10', '550 5.1.10 RESOLVER.ADR.RecipientNotFound; not found', 'no mailbox'],
  ['5.1.8', '550 5.1.8 Access denied, bad outbound sender', 'sender’s account'],
  ['5.7.133', '550 5.7.133 RESOLVER.RST.SenderNotAuthenticatedForGroup', 'certain senders'],
  ['5.4.1', '550 5.4.1 Recipient address rejected: Access denied', 'no such mailbox'],
  ['5.7.0', '530 5.7.0 Must issue a STARTTLS command first', 'encrypted connection'],
  ['4.4.3', 'Host or domain name not found: Host not found, try again', 'DNS lookup failed'],
  ['5.4.14', '554 5.4.14 Hop count exceeded', 'loop'],
  ['5.1.0', '550 5.1.0 <a@example.org>: Sender address rejected: User unknown', 'sender’s address'],
  ['5.1.8', '550 <a@example.org>: Sender address rejected: Domain not found', 'sender’s domain'],
  ['5.7.1', '550 5.7.1 <pc>: Helo command rejected: Host not found', 'gave for itself'],
  ['5.7.1', '554 5.7.1 <a@example.net>: Relay access denied', 'does not take mail'],
  ['5.7.1', '554 5.7.1 Client host [192.0.2.1] blocked using bl.example.org', 'block list'],
  ['4.2.0', '450 4.2.0 Recipient address rejected: Greylisted', 'greylisting'],
  ['5.0.0', '550 Unrouteable address', 'knows no mailbox'],
  ['5.0.0', "554 delivery error: dd This user doesn't have a example.com account", 'no mailbox'],
  ['5.0.0', '554 This mailbox is disabled (554.30)', 'The mailbox is disabled'],
  ['5.2.2', '552 <blacklist@example.net> no, see https://example.net/rbl', 'full'],
  ['5.1.1', '550 No such user at blacklist.example.net', 'no mailbox']
])('%s with “%s” is explained by “%s”', (code, diagnostic, words) => {
  const fields = `Final-Recipient: rfc822; a@x\nAction: failed\nStatus: ${code}\nDiagnostic-Code: smtp; ${diagnostic}`;
  expect(recipient(fields)).toMatchObject({
    status: code,
    explanation: expect.stringContaining(words)
  });
});

test('the words of a server that took the message are no cause', () => {
  const fields =
    'Final-Recipient: rfc822; a@x\nAction: delivered\nDiagnostic-Code: smtp; 250 no spam';
  expect(recipient(fields)?.explanation).toBe('The message reached the mailbox.');
});

test.each([
  ['sales@example.net', 'u1@example.com', 'sales@example.net'],
  ['<Sales@Example.net>', 'sales@example.net', undefined],
  ['a+2Bnews@example.net', 'a+news@example.net', undefined]
])('%s, delivered to %s, is given as well: %s', (original, final, shown) => {
  const found = recipient(
    `Original-Recipient: rfc822;${original}\nFinal-Recipient: rfc822; ${final}`
  );
  expect([found?.address, found?.originalAddress]).toEqual([final, shown]);
  expect(found && factsOfRecipient(found).map(([, value]) => value)).toEqual(shown ? [shown] : []);
});

test('an original address stays with its recipient where no empty line parts them', () => {
  const fields =
    'Final-Recipient: rfc822; a@x\nAction: failed\nOriginal-Recipient: rfc822; c@x\nFinal-Recipient: rfc822; b@x';
  expect(status(fields)?.recipients.map((each) => each.originalAddress)).toEqual([
    undefined,
    'c@x'
  ]);
});

test.each([
  ['j\\x{F6}rg\\x{2B}\\x{1F331}@x', 'jörg+🌱@x'],
  ['a\\x{0A}\\x{D800}\\x{110000}@x', 'a\\x{0A}\\x{D800}\\x{110000}@x']
])('the international address %s reads as %s', (written, address) => {
  expect(recipient(`Final-Recipient: utf-8; ${written}`)?.address).toBe(address);
});

test.each([
  ['processed/error\nError: Unreadable\nError: Too big', 'failed', 'Unreadable; Too big'],
  ['displayed / Error', 'failed', undefined],
  ['processed/error: decryption-failed', 'failed', 'decryption-failed'],
  ['failed\n\nFailure: Unknown option', 'failed', 'Unknown option'],
  ['displayed/warning\nWarning: No pictures', 'delivered', 'No pictures']
])('the receipt %j has the outcome %s', (disposition, outcome, diagnostic) => {
  const fields = `Final-Recipient: rfc822; a@x\nDisposition: automatic-action/MDN-sent-automatically; ${disposition}\n`;
  const report = reportIn(part('message/disposition-notification', fields));
  expect(report?.title).toBe(outcome === 'failed' ? 'Receipt with an error' : 'Read receipt');
  expect([report?.recipients[0].outcome, report?.recipients[0].diagnostic]).toEqual([
    outcome,
    diagnostic
  ]);
});

test.each([
  ['base64', btoa('Final-Recipient: rfc822; b@example.net\r\nAction: failed\r\n')],
  ['quoted-printable', 'Final-Recipient: rfc822; b=40exam=\nple.net\nAction: failed'],
  ['base64', 'Final-Recipient: rfc822; b@example.net\nAction: failed']
])('recipients are read where a gateway labelled them %s', (encoding, rest) => {
  const text = `Reporting-MTA: dns; mx.example.org\nContent-Transfer-Encoding: ${encoding}\n\n${rest}`;
  expect(reportIn(part('message/delivery-status', text))?.recipients).toMatchObject([
    { address: 'b@example.net', outcome: 'failed' }
  ]);
});

test.each([
  [
    '550-5.1.1 The account that you\n 550-5.1.1 tried does not\n 550 5.1.1 exist.',
    '550 5.1.1 The account that you tried does not exist.'
  ],
  ['552-Over\n 552 quota', '552 Over quota'],
  ['550 Over 550 kB', '550 Over 550 kB']
])('the reply %j has its codes once', (reply, diagnostic) => {
  const source = `Content-Type: message/delivery-status\n\nReporting-MTA: dns; a\n\nFinal-Recipient: rfc822; a@example.org\nAction: failed\nDiagnostic-Code: smtp; ${reply}\n`;
  expect(readingOf(parse(source)).sections[0].report.recipients).toMatchObject([{ diagnostic }]);
});
