import './iterator.js';
import { readOfficeText } from '$lib/formats/documents/office.js';
import { readPdfText } from '$lib/worker/parts/pdf/read.js';
import { characterMaps } from '$lib/worker/parts/pdf/character-maps.js';
import { readFileSync } from 'node:fs';

/** LibreOffice saved these from short texts written for the tests, and qpdf locked one. */
export const documentFile = (name: string) =>
  new Uint8Array(readFileSync(`tests/fixtures/documents/${name}`));

export const READERS = {
  office: readOfficeText,
  pdf: (bytes: Uint8Array, maps = characterMaps) => readPdfText(bytes, maps)
};

/** One page, in a font that is not embedded. */
export function pdfWith(content: string, font = '/Subtype/Type1/BaseFont/Helvetica') {
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Kids[3 0 R]/Count 1>>',
    `<</Type/Page/Parent 2 0 R/MediaBox[0 0 500 500]/Contents 4 0 R/Resources<</Font<</F<</Type/Font${font}>>>>>>>>`,
    `<</Length ${content.length}>>stream\n${content}\nendstream`
  ];
  const body = objects.map((object, at) => `${at + 1} 0 obj\n${object}\nendobj\n`).join('');
  return new TextEncoder().encode(`%PDF-1.4\n${body}trailer<</Root 1 0 R>>\n%%EOF`);
}
