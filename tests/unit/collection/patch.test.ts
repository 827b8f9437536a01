import { KeptBytes } from '$lib/collection/store/kept-bytes.js';
import { applyPatch, extendPatch } from '$lib/collection/store/patch.js';
import fc from 'fast-check';
import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { seeded } from '../support/arbitraries.js';

const place = fc.double({ min: 0, max: 1, noNaN: true });
const chunk = fc.oneof(fc.tuple(place, place), fc.constantFrom(0, 1, 30, 20_000));

test('a patch gives the bytes of the last edit, whatever was cut, moved, repeated or added', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.array(chunk, { maxLength: 6 }), { maxLength: 6 }),
      async (edits) => {
        // New bytes may lie in the same buffer as the message, as its neighbours in a mailbox do.
        const buffer = new Uint8Array(randomBytes(400));
        const original = buffer.subarray(100, 300);
        let current = original;
        let patch;
        for (const edit of edits) {
          const chunks = edit.map((each) =>
            each === 30
              ? buffer.subarray(85, 115)
              : typeof each === 'number'
                ? new Uint8Array(randomBytes(each))
                : current.subarray(
                    ...each.map((at) => Math.round(at * current.length)).sort((a, b) => a - b)
                  )
          );
          patch = extendPatch(patch, current, chunks, (bytes) => new KeptBytes(bytes));
          current = new Uint8Array(Buffer.concat(chunks));
          expect(Buffer.compare(await applyPatch(original, patch), current)).toBe(0);
        }
      }
    ),
    seeded(300)
  );
});
