import { lineDiff } from '$lib/editing/line-diff.js';
import { expect, test } from 'vitest';
import { bytes } from '../support/bytes.js';

const diffOf = (old, fresh) => lineDiff(bytes(old), bytes(fresh));

test('a removed line has its number in the original, and any other in the result', () => {
  const { rows } = diffOf('a\nb\nc\nd\n', 'x\ny\na\nb\nd\n');
  expect(rows.map(({ kind, line, text }) => `${kind} ${line} ${text}`)).toEqual([
    'added 1 x',
    'added 2 y',
    'same 3 a',
    'same 4 b',
    'removed 3 c',
    'same 5 d'
  ]);
});

test('a diff says when changes are left out, and still counts them', () => {
  const text = (mark, count) =>
    Array.from({ length: count }, (_, at) => `${mark}${at}\n${`same ${at}\n`.repeat(6)}`).join('');
  expect(diffOf(text('a', 10), text('b', 10))).toMatchObject({ isCut: false, added: 10 });
  const { rows, isCut, added } = diffOf(text('a', 260), text('b', 260));
  expect([rows.length, isCut]).toEqual([2000, true]);
  expect(added).toBe(260);
});

test('a long line is cut, and shows it', () => {
  const shown = (length) => diffOf('', 'a'.repeat(length)).rows[0].text;
  expect([shown(399), shown(500)]).toEqual(['a'.repeat(399), `${'a'.repeat(400)}…`]);
});
