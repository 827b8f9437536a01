import { expect, test } from 'vitest';
import { textBytes } from '$lib/mime/basics/bytes.js';
import { searchFor } from '$lib/mime/basics/mark-search.js';

const MARKS = ['begin 6', 'Embedded Content: '];
const holdsMark = searchFor(MARKS);

test.each(MARKS)('“%s” is found at any distance from both ends, and only when whole', (mark) => {
  for (let before = 0; before < 9; before++) {
    for (let after = 0; after < 9; after++) {
      const within = (text: string) => textBytes('\xe9'.repeat(before) + text + ' '.repeat(after));
      expect(holdsMark(within(mark))).toBe(true);
      expect(holdsMark(within(mark.slice(1)))).toBe(false);
      expect(holdsMark(within(mark.slice(0, -2)))).toBe(false);
    }
  }
});

test('only the bytes of a view are searched', () => {
  const bytes = textBytes('a begin 644');
  expect(holdsMark(bytes.subarray(2))).toBe(true);
  expect(holdsMark(bytes.subarray(3))).toBe(false);
  expect(holdsMark(bytes.subarray(0, 0))).toBe(false);
});
