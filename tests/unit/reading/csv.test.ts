import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_COLUMNS, indexTable, readTablePage } from '../../../src/lib/reading/csv.js';

function read(text: string, fallback?: string) {
  const table = indexTable(text, fallback);
  const rows = table.pageStarts.flatMap((_, page) => readTablePage(text, table, page));
  return { ...table, rows, all: table.header ? [table.header, ...rows] : rows };
}

test.each([
  ['commas', 'Name,Plot\nZoë,4\n'],
  ['semicolons', 'Name;Plot\r\nZoë;4'],
  ['tabs', 'Name\tPlot\rZoë\t4\r'],
  ['bars', 'Name|Plot\nZoë|4'],
  ['a byte order mark before a quote', '\ufeff"Name","Plot"\n"Zoë","4"'],
  ['Excel’s sep line', 'sep=:\r\nName:Plot\r\nZoë:4'],
  ['blanks round the cells', 'Name , "Plot" \n Zoë, 4 '],
  ['the end mark of DOS', 'Name,Plot\r\nZoë,4\r\n\x1a'],
  ['empty rows', '\nName,Plot\n\n,\nZoë,4\n,\n']
])('a table is read with %s', (_, text) => {
  expect(read(text)).toMatchObject({
    header: ['Name', 'Plot'],
    rows: [['Zoë', '4']],
    rowCount: 1,
    columnCount: 2
  });
});

test.each([
  ['decimal commas', '1,50;2,75\n3,10;4,20', ';'],
  ['commas in the cells of a TSV', 'Ash, Pell\t4\nVenn, Orla\t5', '\t'],
  ['semicolons in quotes', '"a;b;c",x\n"d;e;f",y', ','],
  ['semicolons in some cells', 'Name,Crops\nZoë,beans;peas\nPell,leeks;kale', ','],
  ['commas in the header alone', 'Fee, net;Plot\n4;5\n6;7', ';']
])('the delimiter is found in spite of %s', (_, text, delimiter) => {
  expect(read(text).delimiter).toBe(delimiter);
});

test('a single column is not cut at its punctuation', () => {
  expect(read('Note\nDig; then sow\nWater\nWait').rows).toEqual([
    ['Dig; then sow'],
    ['Water'],
    ['Wait']
  ]);
  expect(read('Name\nAsh, Pell\nWren\nOrla', '\t').columnCount).toBe(1);
});

test('quotes hold delimiters, quotes and line breaks', () => {
  expect(read('1,"a,""b""\r\nc",""\n2,x,y').rows).toEqual([
    ['1', 'a,"b"\nc', ''],
    ['2', 'x', 'y']
  ]);
});

test('stray and unclosed quotes lose no text and swallow no row', () => {
  expect(read('1,6" nails\n2,"Big" box\n3,"open\n4,x').rows).toEqual([
    ['1', '6" nails'],
    ['2', 'Big box'],
    ['3', '"open'],
    ['4', 'x']
  ]);
});

test('a title above the header is kept apart', () => {
  expect(read('Fees, spring;;\n\nName;Plot;Fee\nZoë;4;12,50')).toMatchObject({
    titles: ['Fees, spring'],
    header: ['Name', 'Plot', 'Fee'],
    rows: [['Zoë', '4', '12,50']]
  });
});

test('a first row with an amount in it is data', () => {
  expect(read('Zoë,€12.50\nPell,€3')).toMatchObject({ header: undefined, rowCount: 2 });
});

test('every row of a long file is on one page, and a long row is counted but not kept', () => {
  const rows = Array.from({ length: 1001 }, (_, row) => [`${row}`, 'two\nlines']);
  expect(read(`No,Note\n${rows.map(([no, note]) => `${no},"${note}"\n`).join('')}`).rows).toEqual(
    rows
  );
  const wide = read('1,'.repeat(100_000));
  expect([wide.columnCount, wide.rows[0].length]).toEqual([100_000, MAX_COLUMNS]);
});

test('whatever is written with quotes reads back the same', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab1 ,;\t|"\né'), minLength: 1 });
  const rows = fc.array(fc.tuple(cell, cell, cell), { minLength: 1 });
  fc.assert(
    fc.property(rows, fc.constantFrom(',', ';', '\t'), (written, delimiter) => {
      const quoted = (text: string) => `"${text.replaceAll('"', '""')}"`;
      const text = written.map((row) => row.map(quoted).join(delimiter)).join('\r\n');
      expect(read(text).all).toEqual(written);
    })
  );
});
