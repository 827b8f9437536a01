import { checkArc } from '$lib/crypto/dkim/arc.js';
import { parse } from 'mimescope';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

/** Sealed twice by dkimpy. The second forwarder added a footer first. */
const SEALED = readFileSync('tests/fixtures/arc/two-forwarders.eml', 'latin1');
const KEYS = JSON.parse(readFileSync('tests/fixtures/arc/keys.json', 'utf8'));
const [FIRST, LAST] = Object.keys(KEYS);

test.each([
  ['CRLF', SEALED],
  ['LF', SEALED.replaceAll('\r\n', '\n')]
])('a chain from another program passes, saved with %s', async (_, text) => {
  expect(await checkArc(parse(text), KEYS)).toEqual({
    status: 'pass',
    problem: undefined,
    sealers: ['lists.example.com', 'forward.example.net'],
    recordNames: [LAST, FIRST]
  });
});

test.each([[{}], [{ [FIRST]: KEYS[FIRST] }], [{ [LAST]: KEYS[LAST] }]])(
  'it does not pass while a key is missing (%#)',
  async (keys) => expect((await checkArc(parse(SEALED), keys)).status).toBe('no-key')
);

test('the wrong key for an early seal fails it', async () => {
  const { problem } = await checkArc(parse(SEALED), { ...KEYS, [FIRST]: KEYS[LAST] });
  expect(problem).toContain('The seal of forwarder 1 fails');
});

test.each([
  ['is ready', 'is off', 'The body is not'],
  ['Subject: Rota', 'Subject: Rent', 'The last forwarder’s signature fails'],
  [
    /(ARC-Authentication-Results: i=1;[^]*?)spf=pass/,
    '$1spf=fail',
    'The seal of forwarder 1 fails'
  ],
  ['cv=pass', 'cv=fail', 'Forwarder 2 found the chain before it broken'],
  ['cv=none', 'cv=pass', 'The seal of forwarder 1 breaks'],
  ['ARC-Seal: i=1', 'X-Was-Seal: i=1', 'Forwarder 1 does not have'],
  [/^/, 'ARC-Authentication-Results: i=1; x; dmarc=pass\r\n', 'Forwarder 1 does not have'],
  [/^/, 'ARC-Seal: i=9\r\n'.repeat(50), 'more than 50']
])('changing %s breaks it', async (old, changed, problem) => {
  expect(await checkArc(parse(SEALED.replace(old, changed)), KEYS)).toMatchObject({
    status: 'fail',
    problem: expect.stringContaining(problem)
  });
});
