import { viewOf } from '$lib/mime/basics/bytes.js';
import { approachLineEnd, findLineEnd } from '$lib/mime/basics/lines.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../../support/arbitraries.js';

test('the search by words passes over no line end', () => {
  const byte = fc.oneof(
    { arbitrary: fc.integer({ min: 14, max: 255 }), weight: 9 },
    fc.constantFrom(0, 9, 10, 13)
  );
  fc.assert(
    fc.property(fc.array(byte, { size: 'medium' }), fc.nat(7), (values, start) => {
      const bytes = Uint8Array.from(values);
      const near = approachLineEnd(viewOf(bytes), start, bytes.length);
      expect(findLineEnd(bytes, near, bytes.length)).toBe(findLineEnd(bytes, start, bytes.length));
    }),
    seeded(2000)
  );
});
