import { brokenSignatures } from '$lib/crypto/broken-signatures.js';
import { parse, verifyDkim } from '$lib/index.js';
import { expect, test } from 'vitest';
import { makeSigner } from '../support/dkim-signer.js';

const { signed, keys } = makeSigner();
const MAIL =
  'Keywords: top\r\nKeywords: middle\r\nKeywords: low\r\nFrom: a@example.org\r\n\r\nHi  you\r\n';

/** The verdict after a change, which the notice of broken signatures must foretell. */
async function holdsAfter(options, from, to) {
  const before = signed(MAIL, options);
  const after = parse(before.replace(from, to));
  const holds = (await verifyDkim(after, keys))[0].signature === 'pass';
  expect(brokenSignatures(parse(before), after)).toHaveLength(holds ? 0 : 1);
  return holds;
}

test.each([
  ['from:keywords', [true, true, false]],
  ['keywords:from:keywords', [true, false, false]]
])('h=%s takes repeated headers from the bottom up', async (h, verdicts) => {
  const words = ['top', 'middle', 'low'];
  expect(await Promise.all(words.map((word) => holdsAfter({ h }, `: ${word}`, ': x')))).toEqual(
    verdicts
  );
});

test('the notice names the header that changed', () => {
  const before = signed(MAIL, { h: 'from:keywords' });
  expect(brokenSignatures(parse(before), parse(before.replace(': low', ': x')))).toEqual([
    'The DKIM signature of example.org is broken by the change to the Keywords header.'
  ]);
});

test('a name that is signed once more than it stands forbids another', async () => {
  const added = ['Keywords: top', 'From: b@example.org\r\nKeywords: top'];
  expect(await holdsAfter({ h: 'from' }, ...added)).toBe(true);
  expect(await holdsAfter({ h: 'from:from' }, ...added)).toBe(false);
});

test('a signature that names DKIM-Signature does not cover itself', async () => {
  expect(await holdsAfter({ h: 'from:dkim-signature' }, ': top', ': x')).toBe(true);
});

test.each([
  ['relaxed', [true, false]],
  ['simple/relaxed', [false, true]]
])('c=%s forgives blanks in the headers and the body: %j', async (c, verdicts) => {
  expect([
    await holdsAfter({ c }, 'From: ', 'From:  '),
    await holdsAfter({ c }, 'Hi  you', 'Hi you')
  ]).toEqual(verdicts);
});

test('l= leaves the rest of the body free', async () => {
  expect(await holdsAfter({ l: 2 }, 'you', 'all')).toBe(true);
  expect(await holdsAfter({ l: 2 }, 'Hi ', 'Ho ')).toBe(false);
});
