import { Message, MessageError, compose, mimeMessage, mimeText, parse, policies } from 'mimescope';
import { describe, expect, test } from 'vitest';

const utf8 = (text) => new TextEncoder().encode(text);
const sevenBit = policies.smtp.clone({ cteType: '7bit' });
const holding = (content, options, policy) => {
  const part = new Message({ policy });
  part.setContent(content, options);
  return part;
};
const attached = (file) =>
  parse(
    compose({ from: 'a@x.org', to: 'b@x.org', subject: '', attachments: [file] }).asBytes()
  ).getPayload(1);

describe('a file name that needs filename*', () => {
  test('is in name= too, as an encoded word', () => {
    const part = attached({ filename: 'Übersicht.pdf', content: '%PDF' });
    expect(part.asString()).toContain('name="=?utf-8?q?=C3=9Cbersicht=2Epdf?="');
    expect(part.asString()).toContain("filename*=utf-8''%C3%9Cbersicht.pdf");
  });

  test.each([
    '会議.pdf',
    'é "a"; b\\.txt',
    '=?utf-8?q?a?=.txt',
    `${'x'.repeat(66)}`,
    `${'長'.repeat(90)}.txt`
  ])('reads back from name alone: %s', (filename) => {
    const part = attached({ filename, content: 'x' });
    part.deleteHeader('Content-Disposition');
    expect(part.asString()).toContain(' name="=?utf-8?');
    expect(part.getFilename()).toBe(filename);
  });

  test('is not doubled for a plain name, or over a name that was given', () => {
    expect(holding('x', { filename: 'a.txt' }).getParam('name')).toBeUndefined();
    expect(holding('x', { filename: 'é', params: { name: 'e' } }).getParam('name')).toBe('e');
  });

  test('does not outlive a change of the file name', () => {
    const header = 'Content-Disposition';
    const part = holding('x', { filename: 'Kündigung.txt' });
    part.setParam('filename', 'Grüße.txt', { header });
    expect(part.getParam('name')).toBe('Grüße.txt');
    part.delParam('filename', { header });
    expect(part.getFilename()).toBeUndefined();
  });
});

describe('a calendar', () => {
  const calendar = (lines) => `BEGIN:VCALENDAR\r\n${lines}\r\nEND:VCALENDAR\r\n`;

  test.each([
    ['METHOD:REQUEST', 'REQUEST'],
    ['method;X-A=b:can\r\n cel', 'CANCEL'],
    ['DESCRIPTION:a\r\n METHOD:REPLY', undefined],
    ['METHOD:REPLY\r\nEND:VCALENDAR\r\nBEGIN:VCALENDAR\r\nMETHOD:CANCEL', undefined],
    ['METHOD:a"; b=c', undefined]
  ])('with %j is labelled with the method %s', (lines, method) => {
    const content = calendar(lines);
    const parts = [
      attached({ filename: 'invite.ics', content }),
      holding(content, { subtype: 'calendar' }),
      mimeText(content, { subtype: 'calendar' })
    ];
    expect(parts.map((part) => part.getParam('method'))).toEqual([method, method, method]);
  });

  test('keeps a method that was given', () => {
    const part = holding(calendar('METHOD:REQUEST'), { contentType: 'text/calendar; method=X' });
    expect(part.getParam('method')).toBe('X');
  });
});

describe('a message with UTF-8 headers', () => {
  const GREETING = 'Subject: Grüße\r\n\r\nhi\r\n';
  const NO_ASCII_FORM = 'To: zoë@example.org\r\n\r\nhi\r\n';
  const IN_A_PART =
    'Content-Type: multipart/mixed; boundary=b\r\n\r\n--b\r\nX: é\r\n\r\n\r\n--b--\r\n';
  const labels = (part) => [part.getContentType(), part.getTransferEncoding()];

  test.each([GREETING, NO_ASCII_FORM, IN_A_PART])('is message/global, unchanged: %j', (source) => {
    for (const part of [holding(parse(source)), mimeMessage(parse(source))]) {
      expect(labels(part)).toEqual(['message/global', '8bit']);
      expect(parse(part.asBytes()).getBytes()).toEqual(utf8(source));
    }
  });

  test('gets 7-bit headers, on a copy, where message/rfc822 is asked for', () => {
    const message = parse(GREETING);
    const part = holding(message, { contentType: 'message/rfc822' });
    expect(labels(part)).toEqual(['message/rfc822', '7bit']);
    expect(part.asString()).toMatch(/^[\0-\x7f]+$/);
    expect(parse(part.asBytes()).getContent().get('Subject')).toBe('Grüße');
    expect(message.asString()).toBe(GREETING);
  });

  test.each([NO_ASCII_FORM, `DKIM-Signature: v=1\r\n${GREETING}`])(
    'stays message/global where that cannot be had: %j',
    (source) => {
      expect(holding(parse(source), { subtype: 'rfc822' }).getContentType()).toBe('message/global');
    }
  );

  test('is told by how new headers will be written', () => {
    const typeUnder = (policy) => {
      const message = new Message();
      message.setHeader('Subject', 'Grüße');
      return holding(message, {}, policy).getContentType();
    };
    expect(typeUnder(policies.smtp)).toBe('message/rfc822');
    expect(typeUnder(policies.smtpUtf8)).toBe('message/global');
  });

  test('passes 7 bits as base64', () => {
    const asked = holding(parse(NO_ASCII_FORM), { subtype: 'global', cte: 'base64' }).asBytes();
    for (const bytes of [asked, holding(parse(NO_ASCII_FORM)).asBytes({ policy: sevenBit })]) {
      expect(labels(parse(bytes))).toEqual(['message/global', 'base64']);
      expect(parse(bytes).getBytes()).toEqual(utf8(NO_ASCII_FORM));
    }
  });
});

describe('the option headers', () => {
  test.each(['base64', 'Quoted-Printable', '8bit'])('is honoured for the encoding %s', (name) => {
    const part = parse(
      holding('é=41', { headers: { 'content-transfer-encoding': name } }).asBytes()
    );
    expect([part.getTransferEncoding(), part.getContent()]).toEqual([name.toLowerCase(), 'é=41']);
  });

  test('is honoured for the charset', () => {
    const part = holding('é', { headers: { 'Content-Type': 'text/html; charset=latin1' } });
    expect([part.getContentType(), ...part.getBytes()]).toEqual(['text/html', 0xe9]);
  });

  test.each([['7bit'], ['x-uuencode'], ['rot13'], ['base64', '8bit']])(
    'is refused for %s, and nothing changes',
    (name, cte) => {
      const part = parse('A: b\n\nold');
      const options = { cte, headers: { 'Content-Transfer-Encoding': name } };
      expect(() => part.setContent('é', options)).toThrow(MessageError);
      expect(part.asString()).toBe('A: b\n\nold');
    }
  );

  test('may be pairs, in which a name can repeat', () => {
    const headers = [
      ['X-A', '1'],
      ['x-a', '2']
    ];
    expect(holding('x', { headers }).getAll('X-A')).toEqual(['1', '2']);
  });
});
