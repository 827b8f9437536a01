import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { NO_PDF_READER } from '../../../e2e/support/pdf.js';
import { writeZip } from '../../support/archives.js';
import { READERS, documentFile, pdfWith } from '../../support/documents.js';

const read = (name, bytes = documentFile(name)) =>
  READERS[name.endsWith('.pdf') ? 'pdf' : 'office'](bytes);
const wordsOf = (text) => text.match(/[\p{L}&]+/gu).sort();

const BODY =
  'The rhubarb beds need mulch & water Crème brûlée Привет Leeks Onions See the rota today';

test.each(['docx', 'odt', 'doc', 'pdf'])(
  'a .%s gives its body, table, page header and footnote, and no address of a link',
  async (type) => {
    const { text } = await read(`letter.${type}`);
    expect(wordsOf(text)).toEqual(wordsOf(`${BODY} Allotment society Bring spoons`));
  }
);

test('an .rtf gives its body and table', async () => {
  const { text } = await read('letter.rtf');
  expect(wordsOf(text)).toEqual(expect.arrayContaining(wordsOf(BODY)));
  expect(text).not.toMatch(/\\|Liberation/);
});

test.skipIf(NO_PDF_READER)('a PDF gives the words that pdftotext finds', async () => {
  const theirs = execFileSync('pdftotext', ['tests/fixtures/documents/letter.pdf', '-']);
  expect(wordsOf((await read('letter.pdf')).text)).toEqual(wordsOf(theirs.toString()));
});

test.each(['xlsx', 'ods'])('a .%s gives its rows, with numbers and dates', async (type) => {
  const { text } = await read(`harvest.${type}`);
  expect(text).toMatch(/Crop\s+Weight\s+Sown\s+Parsnip\s+12\.5\s+2024-03-31\s+Crème\s+1200/);
});

test('a .pptx gives its slides in order', async () => {
  expect((await read('talk.pptx')).text).toMatch(/^Compost first\s+Seedlings second$/);
});

const JAPANESE = pdfWith(
  'BT /F 12 Tf 20 400 Td <8e7396af> Tj ET',
  '/Subtype/Type0/BaseFont/M/Encoding/90ms-RKSJ-H/DescendantFonts[<</Type/Font/Subtype/CIDFontType0/BaseFont/M/FontDescriptor<</Type/FontDescriptor/FontName/M/Flags 4>>/CIDSystemInfo<</Registry(Adobe)/Ordering(Japan1)/Supplement 2>>>>]'
);

test('a PDF that names a Japanese character map is read with it', async () => {
  expect(await READERS.pdf(JAPANESE)).toEqual({ text: '市民' });
  expect(await READERS.pdf(JAPANESE, () => undefined)).toEqual({ reason: 'unsupported' });
});

test.each([
  ['locked.pdf', 'password', undefined],
  ['harvest.xls', 'unsupported', undefined],
  ['scan.pdf', 'empty', pdfWith('0 0 9 9 re f')],
  ['junk.pdf', 'damaged', new TextEncoder().encode('%PDF-1.4 and no more')],
  ['cut.doc', 'damaged', documentFile('letter.doc').subarray(0, 2000)],
  ['cut.docx', 'damaged', documentFile('letter.docx').subarray(0, 300)],
  ['photos.docx', 'unsupported', writeZip([{ name: 'a.txt', content: 'x' }])]
])('%s gives no text, as %s', async (name, reason, bytes) => {
  expect(await read(name, bytes)).toEqual({ reason });
});
