import { expect, test } from 'vitest';
import { parse } from '../../../src/lib/index.js';
import { partContentOf } from '../../../src/lib/worker/views/content-view.js';

function previewOf(name: string, type: string, content: Buffer, charset?: string) {
  const part = `Content-Type: ${type}\nContent-Transfer-Encoding: base64\n\n${content.toString('base64')}`;
  return partContentOf(parse(part), name, charset).preview;
}

const CSV = 'Prénom;Légume\nZoé;céleri\n';
const CARD = 'BEGIN:VCARD\r\nVERSION:3.0\r\nFN:Zoé Lefèvre\r\nEND:VCARD\r\n';

test.each([
  ['a.dat', 'text/csv', Buffer.from(`\ufeff${CSV}`)],
  ['a.csv', 'text/csv', Buffer.from(`${CSV}Pell\0;ail`)],
  ['a.CSV', 'application/vnd.ms-excel', Buffer.from(CSV, 'latin1')],
  [
    'a.tsv',
    'application/octet-stream',
    Buffer.from(`\ufeff${CSV.replaceAll(';', '\t')}`, 'utf16le')
  ],
  ['a.csv', 'text/plain; charset=iso-8859-1', Buffer.from(CSV, 'latin1')]
])('%s as %s is a table', (name, type, content) => {
  expect(previewOf(name, type, content).form.table.header).toEqual(['Prénom', 'Légume']);
});

test.each([
  ['a.dat', 'text/x-vcard; charset=iso-8859-1', Buffer.from(CARD, 'latin1')],
  ['a.dat', 'text/directory; profile=vCard', Buffer.from(CARD)],
  ['a.vcf', 'application/octet-stream', Buffer.from(`\ufeff${CARD}`, 'utf16le')]
])('%s as %s is a card', (name, type, content) => {
  expect(previewOf(name, type, content).form.cards[0].name).toBe('Zoé Lefèvre');
});

test.each([
  [
    'folded inside a character',
    Buffer.from(CARD.replace('é L', '\xc3\r\n \xa9 L').replace('è', '\xc3\xa8'), 'latin1')
  ],
  ['converted since it was labelled', Buffer.from(CARD.replace('FN', 'FN;CHARSET=ISO-8859-1'))]
])('a card in UTF-8 may be %s', (_, content) => {
  expect(previewOf('a.vcf', 'text/vcard; charset=utf-8', content).form.cards[0].name).toBe(
    'Zoé Lefèvre'
  );
});

test('a card follows the charset that the user chooses', () => {
  const { form } = previewOf('a.vcf', 'text/vcard', Buffer.from(CARD, 'latin1'), 'windows-1251');
  expect(form.cards[0].name).toBe('Zoй Lefиvre');
});

test('a file that is not what its name says is shown as what it is', () => {
  const workbook = Buffer.from('PK\x03\x04\x14\0\x06\0a,b\nc,d');
  expect(previewOf('a.csv', 'application/vnd.ms-excel', workbook)).toEqual({ kind: 'bytes' });
  expect(previewOf('a.vcf', 'text/vcard', Buffer.from('##fileformat=VCFv4.2'))).toMatchObject({
    kind: 'text',
    form: undefined
  });
});

test('a part is listed under its whole name, and a stub tells where its file went', () => {
  const part = parse(`Content-Type: application/pdf; name="Invoice 03/2024.pdf"
X-Mozilla-External-Attachment-URL: file:///home/wren/invoice.pdf

`);
  expect(partContentOf(part, 'Invoice 03_2024.pdf', undefined)).toMatchObject({
    name: 'Invoice 03_2024.pdf',
    listedName: 'Invoice 03/2024.pdf',
    detachedTo: '/home/wren/invoice.pdf'
  });
});
