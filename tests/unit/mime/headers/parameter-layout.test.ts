import { expect, test } from 'vitest';
import { Message, lookupCharset, parse, policies } from '$lib/mime/index.js';
import { writtenValue } from '$lib/mime/headers/parameter-layout.js';
import { withParams, writeParameterized } from '$lib/mime/headers/parameter-writer.js';
import { readParameters } from '$lib/mime/headers/parameters.js';

const changed = (name, raw, params, options?) =>
  writeParameterized(name, withParams(readParameters(raw), params), options);

test.each([
  ['Final-Recipient', 'rfc822; zoe@example.org', 'rfc822; zoe@example.org; x="1"'],
  ['Final-Recipient', 'rfc822; "a;b"@example.org', 'rfc822; "a;b"@example.org; x="1"'],
  ['Final-Recipient', 'rfc822; Zoe', 'rfc822; Zoe; x="1"'],
  ['X-Check', 'mx (a); spf=pass (b) ip=::1; x=0', 'mx (a); spf=pass (b) ip=::1; x="1"'],
  ['Content-Type', 'text/plain; bér="two"; a=b', 'text/plain; bér="two"; a="b"; x="1"'],
  ['Content-Type', 'text/plain; Flag; =v', 'text/plain; Flag; =v; x="1"'],
  ['Content-Type', 'text/plain; a="b" (c);', 'text/plain; a="b"; x="1"'],
  ['Content-Type', 'text/plain; bér="open; a=b', 'text/plain; a="b"; x="1"; bér="open'],
  ['Content-Type', '; a=b', '; a="b"; x="1"'],
  ['Autocrypt', 'addr=a@example.org; keydata=QQ QQ==', 'addr=a@example.org; keydata=QQ QQ==; x=1']
])('setting a parameter of %s: %s keeps the other items', (name, raw, expected) => {
  expect(changed(name, raw, { x: 1 })).toBe(expected);
});

test('a leading name=value is a parameter, and is changed in place', () => {
  const message = parse('Autocrypt: addr=a@example.org; keydata=QQ==\n\n');
  expect(message.getParam('addr', { header: 'Autocrypt' })).toBe('a@example.org');
  message.setParam('addr', 'b@example.org', { header: 'Autocrypt' });
  expect(message.asString()).toBe('Autocrypt: addr=b@example.org; keydata=QQ==\n\n');
  message.delParam('addr', { header: 'Autocrypt' });
  expect(message.asString()).toBe('Autocrypt: keydata=QQ==\n\n');
});

test('refolding keeps an item that cannot be read, escaped only for a 7-bit wire', () => {
  const message = parse('Content-Type: text/plain; bér="two"; a=é\n\n');
  const written = (changes) => message.asString({ policy: policies.default.clone(changes) });
  expect(written({ refoldSource: 'all' })).toContain(`text/plain; bér="two"; a*=utf-8''%C3%A9\n`);
  expect(written({ cteType: '7bit' })).toContain('text/plain; b%C3%A9r="two";');
});

test('a parameter can be a name alone, a triple, or in a Charset', () => {
  const message = new Message();
  const charset = lookupCharset('latin1');
  const params = {
    a: true,
    b: null,
    c: ['latin1', 'fr', 'é'],
    d: { value: 'é', charset }
  } as const;
  message.setHeader('Content-Disposition', 'inline', params);
  expect(message.asString()).toContain(`inline; a; b; c*=iso-8859-1'fr'%E9; d*=iso-8859-1''%E9`);
  expect(() => changed('X', 'a', { b: ['latin1', 'é'] })).toThrow(/takes a string/);
});

test('without requote, quotes are neither added nor taken', () => {
  expect(changed('Content-Type', 'a/b; c=d; e="f"', { g: 'h', i: 'j k' }, { requote: false })).toBe(
    'a/b; c=d; e="f"; g=h; i="j k"'
  );
  expect(writtenValue(readParameters('a/b; C="d\\"e"; f=g'), 'c')).toBe('"d\\"e"');
});
