import { purposeOf } from '$lib/ui/html/replies.js';
import { hasColumns, layOutText } from '$lib/ui/html/text-layout.js';
import { wrapsIn } from '$lib/ui/html/wraps.js';
import { expect, test } from 'vitest';

const quote = (count) => '> Old words\n'.repeat(count);
const foldsOf = (text, purpose = 'reply') =>
  layOutText(text, purpose).flatMap(({ fold }) => fold ?? []);
const depthsOf = (text) =>
  layOutText(text, 'unknown').flatMap(({ runs }) =>
    runs.map(({ depth, lines }) => [depth, ...lines])
  );

test('quote marks become levels, however they are spaced', () => {
  expect(depthsOf('a\r\n> b\n>\n> > c\n>>d\n>   e\n')).toEqual([
    [0, 'a'],
    [1, 'b', ''],
    [2, 'c', 'd'],
    [1, '  e']
  ]);
});

test.each(['>From here on', '>= 5', '>>> import email'])('%s is no quote', (line) => {
  expect(depthsOf(line)).toEqual([[0, line]]);
});

test('marks past twelve levels stay as text', () => {
  expect(depthsOf('>'.repeat(14))).toEqual([[12, '>>']]);
});

test.each([
  ['a long quote at the end', `Yes.\n${quote(5)}`, ['quoted text']],
  ['a short one', `Yes.\n${quote(4)}`, []],
  ['one that is answered below', `${quote(12)}Yes.`, []],
  ['a very long one that is answered below', `${quote(13)}Yes.`, ['quoted text']],
  ['one flowed paragraph', `Yes.\n> ${'word '.repeat(120)}`, ['quoted text']],
  ['only a quote', quote(30), []],
  ['only a quote, introduced and signed', `Ash wrote:\n${quote(30)}-- \nWren`, []],
  ['a quoted forward', `Look.\nBegin forwarded message:\n${quote(30)}`, []],
  [
    'Outlook’s history',
    `Yes.\n-----Original Message-----\na\nb\n-- \n${quote(2)}`,
    ['quoted text']
  ],
  ['a long signature', 'Yes.\n-- \na\nb\nc\nd', ['signature']],
  ['a short one', 'Yes.\n-- \na\nb\nc', []],
  ['a long text after two dashes', `Yes.\n--\n${'More.\n'.repeat(40)}`, []]
])('folding: %s', (_name, text, folds) => {
  expect(foldsOf(text)).toEqual(folds);
});

test('endless changes of level end in plain lines, and none is lost', () => {
  const runs = depthsOf('a\n> b\n'.repeat(10_000));
  expect(runs).toHaveLength(5001);
  expect(runs.at(-1).slice(1).join('\n') + '\n').toBe('a\n> b\n'.repeat(7500));
});

test('nothing in a forward folds', () => {
  expect(foldsOf(`Look.\n${quote(30)}`, 'forward')).toEqual([]);
  expect(foldsOf(`Look.\n-----Original Message-----\n${'a\n'.repeat(30)}`, 'unknown')).toEqual([]);
});

test('the first prefix of the subject tells a reply from a forward', () => {
  expect(
    [
      'Re: Fw: a',
      '[list] AW: a',
      'FW: Re: a',
      'VS: a',
      'Re: a (fwd)',
      'Rest: a',
      '[list] RV: a'
    ].map(purposeOf)
  ).toEqual(['reply', 'reply', 'forward', 'forward', 'forward', 'unknown', 'forward']);
});

test.each([
  ['Bed   Crop\nI     Lilies\nWWW   Marrows', true],
  ['Lilies     11\nMarrows   204\nPeas        3', true],
  ['a\tb\nc\td\ne\tf', true],
  ['> @@ -1,2 +1,2 @@', true],
  ['+----+----+', true],
  ['int width = 2;\n    ^~~~~', true],
  ['It rained.  We left.\nIt snowed.  We came.\nIt hailed.  We ran.', false],
  ['  Indented\n  lines of\n  prose\n----------', false]
])('columns in %j: %s', (text, expected) => {
  expect(hasColumns(text)).toBe(expected);
});

const FULL_LINE = 'The marrows by the north wall have grown so large this year that we';

test.each([
  [`${FULL_LINE}\nneed a barrow.\nBring one.\n`, ['\n']],
  [`  ${FULL_LINE} \n  need a barrow.`, [' \n  ']],
  [`${FULL_LINE}\n    need a barrow.`, []],
  [`${FULL_LINE}\n${FULL_LINE}`, []],
  [`${FULL_LINE}\n\nneed a barrow.`, []],
  [`${FULL_LINE}\n- a barrow`, []],
  [`${FULL_LINE}\n2. a barrow`, []],
  [`${FULL_LINE}\nSent: Monday`, []],
  [`${FULL_LINE.replace(' ', '    ')}\nneed a barrow.`, []],
  [`${FULL_LINE} ${FULL_LINE}\nneed a barrow.`, []]
])('the breaks inside a paragraph of %j are %j', (text, wraps) => {
  expect(wrapsIn(text).map(({ start, end }) => text.slice(start, end))).toEqual(wraps);
});
