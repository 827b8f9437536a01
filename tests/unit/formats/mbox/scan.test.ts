import { scanMbox } from '$lib/formats/mbox/scan.js';
import { findFromWord } from '$lib/mime/codecs/from-lines.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../../support/arbitraries.js';
import { bytes, latin1 } from '../../support/bytes.js';
import { ENVELOPE, PASTED, mailboxSoup } from '../../support/mailbox-soup.js';

class BlobWithoutStreams extends Blob {
  override stream(): never {
    throw new TypeError('No byte streams here.');
  }
}

async function entriesOf(file, options?) {
  const entries = [];
  for await (const batch of scanMbox(file, options))
    for (const { start, end, bytes } of batch) entries.push({ start, end, text: latin1(bytes) });
  return entries;
}

test('the entries are the same for any read size and either way of reading, and are the whole file', async () => {
  const sizes = fc.record({
    readSize: fc.oneof(fc.integer({ min: 40, max: 300 }), fc.integer({ min: 300, max: 9000 })),
    largestHeld: fc.option(fc.integer({ min: 100, max: 6000 }), { nil: undefined })
  });
  await fc.assert(
    fc.asyncProperty(
      mailboxSoup,
      sizes,
      fc.constantFrom(Blob, BlobWithoutStreams),
      async (text, options, Kind) => {
        const { largestHeld } = options;
        const entries = await entriesOf(new Kind([bytes(text)]), options);
        expect(entries).toEqual(await entriesOf(new Blob([bytes(text)]), { largestHeld }));
        for (const { start, end, text: held } of entries)
          expect(held).toBe(text.slice(start, end).slice(0, largestHeld));
        if (/[a-z]/.test(text))
          expect(entries.map(({ start, end }) => text.slice(start, end)).join('')).toBe(text);
      }
    ),
    seeded(400)
  );
});

test('reading a byte at a time finds the same entries', async () => {
  const file = new Blob([`${ENVELOPE}To: t\n${PASTED}`]);
  const entries = await entriesOf(file, { readSize: 1 });
  expect(entries.map(({ text }) => text)).toEqual([`${ENVELOPE}To: t\n\n`, PASTED.slice(1)]);
});

test('a file that has shrunk is an error, and not a shorter mailbox', async () => {
  const file = Object.defineProperty(new Blob([ENVELOPE]), 'size', { value: 1000 });
  await expect(entriesOf(file)).rejects.toThrow('ended early');
});

test('the search by pairs finds what indexOf finds', () => {
  const text = fc
    .array(fc.constantFrom('From ', 'From', 'rom ', 'Fr', 'm ', 'x', 'x'.repeat(17)), {
      maxLength: 30
    })
    .map((pieces) => pieces.join(''));
  fc.assert(
    fc.property(text, fc.nat(40), (haystack, from) => {
      expect(findFromWord(bytes(`_${haystack}`).subarray(1), from)).toBe(
        haystack.indexOf('From ', from)
      );
    }),
    seeded(3000)
  );
});
