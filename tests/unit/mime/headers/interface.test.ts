import { expect, test } from 'vitest';
import { checkAddresses } from '$lib/mime/headers/address-writer.js';
import * as mime from '$lib/mime/index.js';

const { HeaderRegistry, lookupCharset, parse, policies } = mime;
const latin1 = lookupCharset('latin1');

test.each(['@@', 'ash@@example.org', 'a@b@example.org', '@example.org', 'Ash <ash@>'])(
  '%s is no address',
  (text) => {
    expect(mime.parseAddress(text)).toBeUndefined();
    expect(mime.getAddresses([text, 'b@x.org'])).toEqual([{ name: '', address: 'b@x.org' }]);
    expect(() => checkAddresses(text, 'to')).toThrow(/^to: .* is not an email address/);
  }
);

test.each(['root', '"a@b"@example.org', 'a@[::1]'])('%s is an address', (address) => {
  expect(mime.parseAddress(address)?.address).toBe(address);
  expect(() => checkAddresses({ group: 'G', members: [{ address }] }, 'to')).not.toThrow();
});

test.each([[0xe9], [0x83], [0xd1, 0x81]])(
  '8-bit junk in a base64 word is skipped: %#',
  (...junk) => {
    for (let cut = 0; cut <= 8; cut++) {
      const [head, tail] = ['Wm/DqyBh'.slice(0, cut), 'Wm/DqyBh'.slice(cut)];
      const bytes = [
        ...Buffer.from(`Subject: =?utf-8?b?${head}`),
        ...junk,
        ...Buffer.from(`${tail}?=\n\n`)
      ];
      const subject = parse(Uint8Array.from(bytes)).getHeader('Subject');
      expect(subject.text).toBe('Zoë a');
      expect(subject.defects.map(({ kind }) => kind)).toContain('InvalidBase64CharactersDefect');
    }
  }
);

test('a Charset stands wherever a label does, with its own encodings', () => {
  const charset = { ...latin1, headerEncoding: 'base64' } as const;
  expect(mime.encodeHeader('é', { charset })).toBe('=?iso-8859-1?b?6Q==?=');
  expect(mime.encodeRfc2231('é', { charset })).toBe("iso-8859-1''%E9");
  expect(mime.formatAddress({ name: 'é', address: 'a@x.org' }, { charset: latin1 })).toBe(
    '=?iso-8859-1?q?=E9?= <a@x.org>'
  );
});

test('the fallback charset stands in only for one that is missing or unknown', () => {
  const options = { fallbackCharset: 'iso-8859-7' };
  expect(mime.collapseRfc2231Value(['nonsense', '', '%E9'], options)).toBe('ι');
  expect(mime.collapseRfc2231Value({ value: '%E9' }, options)).toBe('ι');
  expect(mime.collapseRfc2231Value([latin1, '', '%E9'], options)).toBe('é');
});

test('text is written in the output charset', () => {
  mime.addCharset('euc-jp', { outputCharset: 'iso-2022-jp' });
  const written = mime.encodeHeader('庭', { charset: 'euc-jp' });
  mime.addCharset('euc-jp', {});
  expect(written).toBe('=?iso-2022-jp?b?GyRCRG0bKEI=?=');
  expect(lookupCharset('euc-jp')?.outputCharset).toBeUndefined();
});

test('a function as the header factory reads what it wants to', () => {
  const headerFactory = (name, raw) => (name === 'Subject' ? raw.toUpperCase() : undefined);
  const message = parse('Subject: a\nTo: b@x.org\n\n', {
    policy: policies.default.clone({ headerFactory })
  });
  expect(message.get('Subject')).toBe('A');
  expect(message.getHeader('To')?.mailboxes).toHaveLength(1);
  expect(() => message.addHeader('To' as string, 'c@x.org')).toThrow(/only once/);
});

test('a count of 0 is no limit', () => {
  const registry = new HeaderRegistry().with('To', mime.headerGrammars.addresses, { maxCount: 0 });
  expect(registry.maxCount('To')).toBeUndefined();
});

test('formatDate writes the local time on request', () => {
  const date = new Date(0);
  expect(mime.parseDate(mime.formatDate({ date, offsetMinutes: 17 }, { localTime: true }))).toEqual(
    {
      date,
      offsetMinutes: 0 - date.getTimezoneOffset()
    }
  );
});

const circle: Record<string, unknown> = {};
circle.self = circle;
const methodsOf = (owner, names) => names.split(' ').map((name) => [name, owner[name].bind(owner)]);

test.each([
  ...methodsOf(
    mime,
    'parseAddress getAddresses formatAddress parseDate formatDate makeMessageId decodeHeader makeHeader encodeHeader quote unquote encodeRfc2231 decodeRfc2231 collapseRfc2231Value decodeParams lookupCharset addCharset addCharsetAlias'
  ),
  ...methodsOf(
    policies.default,
    'clone add fold foldBinary headerMaxCount headerSourceParse headerStoreParse headerFetchParse handleDefect registerDefect'
  ),
  ...methodsOf(new HeaderRegistry(), 'with grammarOf maxCount'),
  ...methodsOf(latin1, 'encode decode')
])('%s says what it takes', (_name, call) => {
  for (const wrong of [5, null, Symbol(), [5], () => 5, Promise.resolve()])
    expect(() => call(wrong)).toThrow(/ takes .*, and was given /);
});

test('a value that refers to itself is refused', () => {
  expect(() => policies.default.headerStoreParse('To', circle)).toThrow(/To cannot be set/);
});

test('fold takes a folded value, and lets no other line break through', () => {
  expect(policies.default.fold('To', 'a@x.org,\n b@x.org')).toBe('To: a@x.org, b@x.org\n');
  expect(() => policies.default.fold('To', 'a@x.org\nb@x.org')).toThrow(/line break/);
});

test('foldBinary never gives shared memory', () => {
  const policy = policies.default.clone({
    foldBinary: () => new Uint8Array(new SharedArrayBuffer(2))
  });
  expect(policy.foldBinary('A', 'b').buffer).toBeInstanceOf(ArrayBuffer);
});
