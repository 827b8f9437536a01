import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HeaderParseError, Message, parse, policies, setHeader } from '$lib/mime/index.js';

test('a Subject that hides a line break can be tagged', () => {
  const tag = setHeader('Subject', (message) => `[garden] ${message.get('Subject')}`);
  expect(tag(parse('Subject: =?utf-8?q?Rota=0A?=\n\n')).asString()).toBe(
    'Subject: [garden] Rota\n\n'
  );
  expect(parse('Subject: =?utf-8?q?a=0D=0ABcc:_b?=\n\n').get('Subject')).toBe('a Bcc: b');
});

test('a file name that hides a line break can be set again', () => {
  const part = parse("Content-Disposition: inline; filename*=utf-8''a%0D%0Ab.txt\n\n");
  expect(part.getFilename()).toBe('a b.txt');
});

test('a typed value keeps its spelling, and a changed copy of it does not', () => {
  const to = parse('To: =?latin1?q?Zo=EB?= <z@x.org> (home)\n\n').getHeader('To');
  const message = new Message({ policy: policies.default });
  message.setHeader('Cc', to);
  message.setHeader('To', { ...to, text: 'a@x.org' });
  message.setHeader('Subject', to);
  expect(message.asString()).toContain('Cc: =?latin1?q?Zo=EB?= <z@x.org> (home)\nTo: a@x.org\n');
  expect(message.get('Subject')).toBe('Zoë <z@x.org> (home)');
});

test('a control character in an address is copied from mail, and refused from a program', () => {
  const cc = parse('Cc: "\x06"@x.org\n\n').getHeader('Cc');
  const message = new Message();
  message.setHeader('Cc', cc);
  expect(message.get('Cc')).toBe('"\x06"@x.org');
  expect(() => message.setHeader('Cc', cc.text)).toThrow(HeaderParseError);
});

test('an id with blanks in quotes can be set from a list', () => {
  const message = new Message();
  message.setHeader('References', ['"a b"@x.org']);
  expect(message.getHeader('References')?.ids).toEqual(['"a b"@x.org']);
});

const pieces = fc.constantFrom(
  ...'a é " \\ ( ) < > , ; : @ = \r \n \r\n \0 \x1b \x85 \u2028 Bcc:'.split(' '),
  ' '
);
const word = fc
  .array(pieces, { minLength: 1, maxLength: 6 })
  .map((list) => `=?utf-8?b?${Buffer.from(list.join('')).toString('base64')}?=`);

test.each([
  ['Subject', 'a # #'],
  ['X-Note', '#'],
  ['Received', 'from a (#) by b'],
  ['List-Id', '# <a.x.org>'],
  ['To', '# <a@x.org>, b@x.org (#), # : "#" <c@x.org>;'],
  ['Sender', '# <a@x.org>'],
  ['Date', '5 Jan 2026 10:00 +0100 (#)'],
  ['Message-ID', '<a@x.org> (#)'],
  ['Content-ID', '<a> (#)'],
  ['References', '<a@x.org> # <b@x.org>'],
  ['Keywords', 'a, # , #'],
  ['MIME-Version', '1.0 (#)'],
  ['Content-Type', 'text/plain; name="#"'],
  ['Content-Disposition', 'inline; filename="#"; a=b'],
  ['Content-Transfer-Encoding', '7bit (#)']
])('whatever a getter gives for %s can be set, and adds no header', (name, shape) => {
  fc.assert(
    fc.property(word, (encoded) => {
      const read = parse(`${name}: ${shape.replaceAll('#', encoded)}\n\n`);
      const typed = read.getHeader(name);
      for (const value of [typed, read.get(name), read.fields()[0], structuredClone(typed)]) {
        const message = new Message();
        message.setHeader(name, value);
        const written = message.asString();
        expect(written).toMatch(/^[^\r\n\0]+(?:\r\n[ \t][^\r\n\0]+)*\r\n\r\n$/);
        const again = parse(written).getHeader(name);
        if (name === 'Date' && value === typed) expect(again['date']).toEqual(typed['date']);
        else if (value === typed) expect(again.text).toBe(typed.text);
        if (name === 'To') expect(again['mailboxes']).toEqual(typed['mailboxes']);
      }
    }),
    { numRuns: 150 }
  );
});
