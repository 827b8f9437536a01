import { parse } from '$lib/index.js';
import { decodingOf } from '$lib/worker/views/decoding-view.js';
import { findInSource } from '$lib/worker/views/source-find.js';
import { SourceIndex } from '$lib/worker/views/source-view.js';
import { partBoxesOf } from '$lib/worker/views/structure-view.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';

function indexOf(mail) {
  const message = parse(mail);
  return new SourceIndex(message, message.source);
}
const allRows = (index, unfolded = []) => index.rows(0, Infinity, unfolded);
const multipart = (subtype, ...parts) =>
  `Content-Type: multipart/${subtype}; boundary=${subtype}\n\n${parts.map((part) => `--${subtype}\n${part}\n`).join('')}--${subtype}--`;

test('each kind of syntax is told apart, and each row knows its part', () => {
  const rows = allRows(
    indexOf(
      'Subject: a =?utf-8?q?b?=\nContent-Type: multipart/mixed; x="y z=1";\n boundary=b\n\npre\n--b\n\ntext\n--b--\npost'
    )
  );
  expect(
    rows.map(({ part, pieces }) => [part, ...pieces.map(({ kind, text }) => `${kind} ${text}`)])
  ).toEqual([
    [0, 'name Subject', 'value : a ', 'encoded =?utf-8?q?b?='],
    [0, 'name Content-Type', 'value : multipart/mixed; ', 'parameter x=', 'value "y z=1";'],
    [0, 'value  ', 'parameter boundary=', 'value b'],
    [0],
    [0, 'outside pre'],
    [0, 'boundary --b'],
    [1],
    [1, 'body text'],
    [0, 'boundary --b--'],
    [0, 'outside post']
  ]);
});

test('the rows of any bytes spell those bytes, and each offset is found in its row', () => {
  const piece = fc.constantFrom(
    '\n',
    '\r',
    '\r\n',
    'A: b',
    '\xc3\xa9',
    '\x80',
    'x'.repeat(399),
    '\n'.repeat(70)
  );
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1 }), fc.nat(), (pieces, pick) => {
      const bytes = Buffer.from(pieces.join(''), 'latin1');
      const index = indexOf(bytes);
      const rows = allRows(index);
      const spelled = rows.flatMap(({ pieces, ending = '' }) => [
        ...pieces.map(({ hex, text }) =>
          hex ? Buffer.from(hex.replaceAll(' ', ''), 'hex') : Buffer.from(text)
        ),
        Buffer.from(ending)
      ]);
      expect(Buffer.concat(spelled).equals(bytes)).toBe(true);
      const offset = pick % bytes.length;
      expect(index.locate(offset, []).row).toBe(rows.findIndex(({ end }) => offset < end));
    })
  );
});

test('a long line goes on in further rows, which keep its number', () => {
  const rows = allRows(indexOf(`A: ${'x'.repeat(97)}\r\n\r\n${'y'.repeat(250)}\r\nz`));
  expect(rows.map(({ line, isContinued }) => `${line}${isContinued ? '+' : ''}`).join(' ')).toBe(
    '1 2 3 3+ 3+ 4'
  );
});

test('bytes inside a line are marked in each of its rows, and whole lines are left to their rows', () => {
  const index = indexOf(`\n${'y'.repeat(250)}\nz`);
  const markedLengths = (start, end) =>
    index
      .rows(0, Infinity, [], { start, end })
      .flatMap(({ pieces }) =>
        pieces.filter(({ isMarked }) => isMarked).map(({ text }) => text.length)
      );
  expect(markedLengths(91, 211)).toEqual([10, 100, 10]);
  expect(markedLengths(101, 201)).toEqual([100]);
  for (const end of [251, 252, 253]) expect(markedLengths(1, end)).toEqual([]);
});

test('long encoded bodies fold, and open for an offset inside them', () => {
  const file = `Content-Transfer-Encoding: base64\n\n${'AAAA\n'.repeat(99)}AAAA`;
  const mail = multipart('mixed', file, `\n${'plain\n'.repeat(50)}`, file);
  const index = indexOf(mail);
  const rows = allRows(index);
  expect(rows.filter(({ folded }) => folded).map(({ part, folded }) => [part, folded])).toEqual([
    [1, 92],
    [3, 92]
  ]);
  expect(rows.slice(1).map(({ start }) => start)).toEqual(rows.slice(0, -1).map(({ end }) => end));
  expect(index.locate(mail.length - 1, [])).toEqual({
    row: rows.length - 1,
    rowCount: rows.length,
    unfolded: []
  });

  const { row, unfolded } = index.locate(mail.lastIndexOf('AAAA') - 100, []);
  expect(unfolded).toEqual([3]);
  expect(allRows(index, unfolded)[row].start).toBe(mail.lastIndexOf('AAAA') - 100);
});

test.each([
  [0, false, 1, 1],
  [2, false, 5, 2],
  [6, false, 1, 1],
  [5, true, 1, 1],
  [1, true, 5, 2]
])(
  'find from %i, backwards %s, ignores case and wraps round',
  (from, isBackwards, start, number) => {
    expect(findInSource(Buffer.from('aaaB AAb'), 'aab', from, isBackwards)).toEqual({
      span: { start, end: start + 3 },
      number,
      count: 2
    });
  }
);

test('the picture marks the form that is shown, and where each cid points', () => {
  const related = multipart(
    'related',
    'Content-Type: text/html\n\n<img src="cid:a%40b"><img src=cid:gone>',
    'Content-Type: image/gif\nContent-ID: <a@b>\n\nGIF89a'
  );
  const message = parse(
    multipart('alternative', '\nplain', related, 'Content-Type: text/x-amp-html\n\nx')
  );
  const shown = (prefer) =>
    partBoxesOf(message, prefer).flatMap(({ choice }) => choice?.isShown ?? []);
  expect([shown('html'), shown('text')]).toEqual([
    [false, true, false],
    [true, false, false]
  ]);
  const boxes = partBoxesOf(message, 'html');
  expect(boxes[3].references).toMatchObject([
    { id: 'a@b', to: 4 },
    { id: 'gone', to: undefined }
  ]);
  expect(boxes[4].usedAs).toEqual({ id: 'a@b', from: 3 });
});

test('a body and a header are decoded step by step', () => {
  const message = parse(
    'Subject: A\n =?latin1?q?caf=E9?=\nContent-Type: text/plain; charset=utf-8\nContent-Transfer-Encoding: base64\n\nY2Fmw6k='
  );
  expect(decodingOf(message, undefined, undefined).steps).toMatchObject([
    { sample: 'Y2Fmw6k=' },
    { pairs: [['Y2Fm', '63 61 66']], sample: expect.stringContaining('63 61 66 C3 A9') },
    { title: 'Charset: utf-8', pairs: [['C3 A9', 'é']] },
    { sample: 'café' }
  ]);
  expect(decodingOf(message, { start: 3, end: 4 }, undefined).steps).toMatchObject([
    { title: 'Wire bytes' },
    { sample: 'A =?latin1?q?caf=E9?=' },
    { sample: expect.stringContaining('63 61 66 E9') },
    { pairs: [['E9', 'é']] },
    { sample: 'A café' }
  ]);
});
