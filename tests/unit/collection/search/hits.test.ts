import { findHits, soughtBy } from '$lib/collection/search/query/hits.js';
import { expect, test } from 'vitest';

const marked = (query, text, ...rest) =>
  findHits(soughtBy(query), text, ...rest).reduceRight(
    (done, [start, end]) => `${done.slice(0, start)}[${done.slice(start, end)}]${done.slice(end)}`,
    text
  );

test.each([
  ['rent', 'Rent, rental, parent', '[Rent], [rent]al, parent'],
  ['*rent -al', 'parent al', 'pa[rent] al'],
  ['"a b" "b c"', 'A\n  b c.', '[A\n  b c].'],
  ['strasse creme', 'Große Straße, cre\u0300me', 'Große [Straße], [cre\u0300me]'],
  ['cafe', '😀 ﬁne cafe\u0301!', '😀 ﬁne [cafe\u0301]!'],
  ['marrow', '\u200bmar\u00adrow\u200b é', '\u200b[mar\u00adrow]\u200b é'],
  ['ガー 会館', 'ｶﾞｰﾃﾞﾝ市民会\n館の', '[ｶﾞｰ]ﾃﾞﾝ市民[会\n館]の'],
  ['한 ok', '\u1112\u1161\u11ab글 İİ ok', '[\u1112\u1161\u11ab]글 İİ [ok]'],
  ['"open', 'open', 'open']
])('%s marks %j', (query, text, expected) => {
  expect(marked(query, text)).toBe(expected);
});

test('a field’s words are hits only in that field', () => {
  const query = 'from:ann filename:plan bob';
  expect(marked(query, 'ann plan bob')).toBe('ann plan [bob]');
  expect(marked(query, 'ann plan bob', { header: 'From' })).toBe('[ann] plan [bob]');
  expect(marked(query, 'ann plan bob', 'filename')).toBe('ann [plan] [bob]');
  expect(marked(query, 'ann plan bob', 'filename', 1)).toBe('ann [plan] bob');
});
