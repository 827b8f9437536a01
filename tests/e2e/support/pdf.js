import { execFileSync } from 'node:child_process';
import { findOnPath } from './browser.js';

/** The reason to skip a test of printing, or false. */
export const NO_PDF_READER =
  !findOnPath(['pdftotext']) && 'Install poppler-utils to test printing.';

const run = (program, options, input) =>
  execFileSync(program, options, { input, encoding: 'utf8' });

/** The text of each page. What lies outside the paper is not in it. */
export function pagesOf(pdf) {
  return run('pdftotext', ['-layout', '-', '-'], pdf)
    .split('\f')
    .slice(0, -1)
    .map((page) => page.replace(/\s+/g, ' ').trim());
}

/** How many inches wide each picture is drawn. */
export function pictureWidthsOf(pdf) {
  const rows = run('pdfimages', ['-list', '-'], pdf).trim().split('\n').slice(2);
  return rows
    .map((row) => row.trim().split(/\s+/))
    .filter((cells) => cells[2] === 'image')
    .map((cells) => cells[3] / cells.at(-4));
}
