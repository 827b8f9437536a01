import { inspect } from 'node:util';
import {
  Message,
  bodyLines,
  lookupCharset,
  mimeMultipart,
  mimeText,
  parse,
  policies,
  structure
} from 'mimescope';
import { describe, expect, test } from 'vitest';

const SOURCE = 'Content-Type: multipart/mixed; boundary=x\n\n--x\n\nb\n--x\n\na\n--x--\n';
const textsOf = (message) =>
  [...parse(message.asBytes()).iterParts()].map((part) => part.getContent());

describe('the list from getPayload', () => {
  test.each([
    [(list) => list.push(mimeText('c')), ['b', 'a', 'c']],
    [(list) => list.unshift(mimeText('c')), ['c', 'b', 'a']],
    [(list) => list.pop(), ['b']],
    [(list) => list.shift(), ['a']],
    [(list) => list.splice(0, 1), ['a']],
    [(list) => (list[1] = mimeText('c')), ['b', 'c']],
    [(list) => ([list[0], list[1]] = [list[1], list[0]]), ['a', 'b']],
    [(list) => (list.length = 1), ['b']]
  ])('passes %s on to the message', (edit, texts) => {
    const message = parse(SOURCE);
    const list = message.getPayload();
    edit(list);
    expect(textsOf(message)).toEqual(texts);
    message.setPayload(list);
    expect(textsOf(message)).toEqual(texts);
  });

  test('can be sorted, sliced and read without changing the message', () => {
    const message = parse(SOURCE);
    const list = message.getPayload().sort((a, b) => a.getContent().localeCompare(b.getContent()));
    expect(list.map((part) => part.getContent())).toEqual(['a', 'b']);
    expect(list.slice().pop()).toBe(message.getPayload(0));
    expect(message.asString()).toBe(SOURCE);
  });

  test.each([(list) => list.push('a'), (list) => delete list[0]])(
    'refuses %s, and nothing changes',
    (edit) => {
      const message = parse(SOURCE);
      const list = message.getPayload();
      expect(() => edit(list)).toThrow(TypeError);
      expect([list.length, message.asString()]).toEqual([2, SOURCE]);
    }
  );

  test('does not undo a later edit of the message', () => {
    const message = parse(SOURCE);
    const list = message.getPayload();
    message.removePart(0);
    expect(() => list.push(mimeText('c'))).toThrow(/call getPayload again/);
  });
});

describe('parameters of other headers', () => {
  test('leave an address that is no parameter', () => {
    const message = parse('Final-Recipient: rfc822; zoe@example.org\n\n');
    message.setParam('a', 'b', { header: 'Final-Recipient' });
    expect(message.get('Final-Recipient')).toBe('rfc822; zoe@example.org; a="b"');
  });

  test('may come first', () => {
    const header = 'Autocrypt';
    const message = parse('Autocrypt: addr=a@example.org; keydata=QQ==\n\n');
    message.setParam('addr', 'b@example.org', { header });
    expect(message.getParam('addr', { header })).toBe('b@example.org');
    expect(message.getParams({ header }).flat()).toEqual([
      'addr',
      'b@example.org',
      'keydata',
      'QQ=='
    ]);
  });

  test('keep their spelling on request, and unreadable ones always', () => {
    const message = parse('Content-Type: text/plain; a=1; x@y; c="3"\n\n');
    message.setType('text/html', { requote: false });
    expect(message.asString()).toContain('text/html; a=1; x@y; c="3"');
    expect(['a', 'c'].map((name) => message.getParam(name, { unquote: false }))).toEqual([
      '1',
      '"3"'
    ]);
  });
});

describe('an argument may be', () => {
  test('a Charset', () => {
    const charset = lookupCharset('latin1');
    const parts = [mimeText('é', { charset }), mimeText('é'), new Message(), new Message()];
    parts[1].setCharset(charset);
    parts[2].setPayload('é', { charset });
    parts[3].setContent('é', { charset });
    for (const part of parts)
      expect([...part.getBytes(), part.getText({ charset }).text]).toEqual([0xe9, 'é']);
  });

  test('[charset, language, value]', () => {
    const part = new Message();
    part.setParam('title', ['latin1', 'fr', 'é']);
    expect(part.asString()).toContain("title*=iso-8859-1'fr'%E9");
  });

  test('undefined or a Set for a payload', () => {
    const message = mimeMultipart({ parts: new Set([mimeText('a'), mimeText('b')]) });
    message.getPayload(0).setPayload(undefined);
    expect(textsOf(message)).toEqual(['', 'b']);
  });

  test('null for an option, or the index that map passes', () => {
    expect(parse('A: b\n\n', { policy: null }).get('A')).toBe('b');
    expect(['A: b\n\n'].map(parse).map(structure)).toEqual(['text/plain\n']);
  });
});

test.each([
  [(message) => message.get(5), 'get takes a header name as a string, and was given a number.'],
  [(message) => message.asBytes(policies.smtp), 'pass the policy as { policy }'],
  [(message) => message.asString({ policy: 'smtp' }), 'a policy, such as policies.smtp'],
  [(message) => message.getPayload('0'), 'getPayload takes an object of options'],
  [(message) => message.movePart('0', 1), 'movePart takes an index as a number'],
  [(message) => message.addAttachment('a', { filename: {} }), '“filename” of addAttachment'],
  [(message) => message.setPayload(5), 'a list of parts or undefined'],
  [() => parse('', { limits: { depth: NaN } }), 'The limit “depth” takes a number'],
  [() => bodyLines('text'), 'bodyLines takes a Message']
])('%s says what to pass', (call, sentence) => {
  const message = parse(SOURCE);
  expect(() => call(message)).toThrow(TypeError);
  expect(() => call(message)).toThrow(sentence);
  expect(message.asString()).toBe(SOURCE);
});

describe('console.log', () => {
  test('shows the headers and the structure', () => {
    expect(inspect(parse(`Subject: =?utf-8?q?Caf=C3=A9?=\n${SOURCE}`)).split('\n')).toEqual([
      'Message {',
      '  Subject: Café',
      '  Content-Type: multipart/mixed; boundary=x',
      '',
      '  multipart/mixed',
      '    text/plain (1 byte)',
      '    text/plain (1 byte)',
      '}'
    ]);
  });

  test('lets no control character through', () => {
    const mail =
      "A: \x1b[2J\u009b\u202e =?utf-8?q?=07=0D?=\nContent-Type: a/b; name*=utf-8''%1B%07\n\n";
    const shown = inspect(parse(mail));
    expect(shown).toContain('"\\u001b\\u0007"');
    expect(shown).toMatch(/^[\n -~]+$/);
  });

  test('stays short for huge mail', () => {
    const headers = `A: ${'a'.repeat(9000)}\n`.repeat(200);
    const shown = inspect(
      parse(headers + SOURCE.replace('--x\n', '--x\n\nc\n'.repeat(5000) + '--x\n'))
    );
    expect(shown.length).toBeLessThan(12_000);
    expect(shown).toMatch(/141 more headers[^]*4,963 more parts/);
  });
});
