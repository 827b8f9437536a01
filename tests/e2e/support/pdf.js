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

/** The share of a page whose colour passes a test, which gets its red, green and blue. */
export function shareOf(pdf, page, test) {
  const options = ['-r', '36', '-f', `${page}`, '-l', `${page}`, '-'];
  const picture = execFileSync('pdftoppm', options, { input: pdf });
  const dots = picture.subarray(picture.indexOf('\n255\n') + 5);
  let passed = 0;
  for (let at = 0; at < dots.length; at += 3) if (test(dots.subarray(at, at + 3))) passed++;
  return passed / (dots.length / 3);
}
