import { TextBuilder } from '../basics/markup.js';
import { relatedTextsOf } from './office-runs.js';
import { pathNamedBy, relationshipsOf } from './relationships.js';
import type { Attributes, ZippedXml } from './zipped-xml.js';

interface Workbook {
  readonly strings: readonly string[];
  /** By the number of a cell's style. */
  readonly formats: readonly string[];
  /** The moment that is day 0. */
  readonly epoch: number;
}

const DAY_MS = 86_400_000;
/** Excel counts a 29 February 1900, so its days are right from the March after. */
const EPOCH_1900 = Date.UTC(1899, 11, 30);
const EPOCH_1904 = Date.UTC(1904, 0, 1);
const LAST_DAY = 2_957_003;

/** ECMA-376 part 1, §18.8.30, as far as it tells dates, times and percentages from other numbers. */
function builtInFormat(id: number): string {
  const isIn = (first: number, last: number): boolean => id >= first && id <= last;
  if (isIn(9, 10)) return '%';
  if (isIn(18, 21) || isIn(32, 35) || id === 45 || id === 47) return 'h';
  if (id === 22) return 'd h';
  return isIn(14, 17) || isIn(27, 36) || isIn(50, 58) ? 'd' : '';
}

async function readFormats(zip: ZippedXml, path: string): Promise<string[]> {
  const custom = new Map<string, string>();
  const formats: string[] = [];
  await zip.scan(path, {
    skipped: ['cellStyleXfs', 'dxfs'],
    open(name, { numFmtId = '0', formatCode = '' }) {
      // Quoted text, colours and escaped characters say nothing of the number, and [h] is a duration.
      const code = /\[[hms]+\]/i.test(formatCode) ? '' : formatCode;
      if (name === 'numFmt') custom.set(numFmtId, code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ''));
      if (name === 'xf') formats.push(custom.get(numFmtId) ?? builtInFormat(Number(numFmtId)));
    }
  });
  return formats;
}

/** ECMA-376 part 1, §22.9.2.19: characters that XML cannot hold. */
const unescaped = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

async function readStrings(zip: ZippedXml, path: string): Promise<string[]> {
  const strings: string[] = [];
  const text = new TextBuilder();
  await zip.scan(path, {
    skipped: ['rPh'],
    text(piece, parent) {
      if (parent === 't') text.add(piece);
    },
    close(name) {
      if (name === 'si') strings.push(unescaped(text.take()));
    }
  });
  return strings;
}

/** Excel stores 17 digits and shows 15, so 1.1 is in the file as 1.1000000000000001. */
const shownNumber = (number: number): string => String(Number(number.toPrecision(15)));

function numberText(number: number, format: string, epoch: number): string {
  if (format.includes('%')) return `${shownNumber(number * 100)}%`;
  const hasDay = /[dy]/i.test(format);
  const hasTime = /[hs]/i.test(format);
  if ((!hasDay && !hasTime) || number < 0 || number > LAST_DAY) return shownNumber(number);
  const moment = new Date(epoch + Math.round((number * DAY_MS) / 1000) * 1000).toISOString();
  return moment.slice(hasDay ? 0 : 11, hasTime ? 19 : 10).replace('T', ' ');
}

function cellText(value: string, { t: type = 'n', s: style }: Attributes, book: Workbook): string {
  if (value === '') return '';
  if (type === 's') return book.strings.at(Number(value)) ?? '';
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  if (type !== 'n' || !Number.isFinite(Number(value))) return unescaped(value);
  return numberText(Number(value), book.formats.at(Number(style ?? 0)) ?? '', book.epoch);
}

async function textOfSheet(zip: ZippedXml, path: string, book: Workbook): Promise<string> {
  const text = new TextBuilder();
  const cells: string[] = [];
  let cell: Attributes = {};
  let value = '';
  await zip.scan(path, {
    skipped: ['rPh', 'extLst'],
    open(name, attributes) {
      if (name !== 'c') return;
      cell = attributes;
      value = '';
    },
    text(piece, parent) {
      if (parent === 'v' || parent === 't') value += piece;
    },
    close(name) {
      if (name === 'row' && cells.length > 0) text.add(`${cells.splice(0).join('\t')}\n`);
      const shown = name === 'c' ? cellText(value, cell, book) : '';
      zip.budget.spend(shown.length);
      if (shown !== '') cells.push(shown);
    }
  });
  return text.take();
}

/** Each sheet under its name: a line for a row, and tabs between the cells that have something in them. */
export async function textsOfWorkbook(zip: ZippedXml, path: string): Promise<string[]> {
  const relationships = await relationshipsOf(zip, path);
  const pathOf = (wanted: string): string =>
    relationships.find(({ type }) => type === wanted)?.path ?? '';
  const sheets = new Map<string, string>();
  let epoch = EPOCH_1900;
  await zip.scan(path, {
    open(name, attributes) {
      const { date1904, name: title = '' } = attributes;
      if (date1904 === '1' || date1904 === 'true') epoch = EPOCH_1904;
      if (name === 'sheet') sheets.set(pathNamedBy(attributes, relationships) ?? '', title);
    }
  });
  const strings = await readStrings(zip, pathOf('sharedStrings'));
  const book = { strings, formats: await readFormats(zip, pathOf('styles')), epoch };
  const texts: string[] = [];
  for (const [sheet, title] of sheets)
    texts.push(
      `${title}\n${await textOfSheet(zip, sheet, book)}`,
      ...(await relatedTextsOf(zip, sheet))
    );
  return texts;
}
