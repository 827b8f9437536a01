/** How a CSV or TSV text is laid out. It holds no cells, so that a file of any size costs little. */
export interface TableIndex {
  readonly delimiter: string;
  /** Lines of one cell above the table. */
  readonly titles: readonly string[];
  /** Undefined where the first row looks like data. */
  readonly header: readonly string[] | undefined;
  /** Without the titles, the header and empty rows. */
  readonly rowCount: number;
  /** Of the longest row, which may be more than `MAX_COLUMNS`. */
  readonly columnCount: number;
  /** Where in the text each run of `ROWS_PER_PAGE` rows starts. */
  readonly pageStarts: readonly number[];
}

export const ROWS_PER_PAGE = 200;
/** One line of a million commas must not become a million cells. */
export const MAX_COLUMNS = 200;
const MAX_TITLES = 5;
const SAMPLED_ROWS = 60;
const SAMPLED_LENGTH = 256 * 1024;
/** A tie goes to the first: commas are common inside cells, as in "1,50;2,75", and tabs are not. */
const DELIMITERS = ['\t', ';', ',', '|'];

interface Row {
  /** The first `MAX_COLUMNS`. */
  readonly cells: string[];
  readonly cellCount: number;
  readonly filledCount: number;
  /** Up to its last cell that is not empty. */
  readonly width: number;
  readonly start: number;
  /** Whether a quote stands where RFC 4180 allows none, which tells against the delimiter. */
  readonly hasStrayQuote: boolean;
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** RFC 4180, as loosely as spreadsheets read it. A quote that is never closed is text. Empty rows are left out. */
function* readRows(text: string, delimiter: string, from: number): Generator<Row, undefined> {
  const delimiterCode = delimiter.charCodeAt(0);
  const endsCell = (code: number): boolean =>
    code === delimiterCode || code === 0x0a || code === 0x0d;
  for (let at = from; at < text.length;) {
    const row = {
      cells: [] as string[],
      cellCount: 0,
      filledCount: 0,
      width: 0,
      start: at,
      hasStrayQuote: false
    };
    do {
      let opening = at;
      while (text[opening] === ' ') opening++;
      const closing = text[opening] === '"' ? closingQuote(text, opening) : -1;
      const quoted = closing < 0 ? '' : text.slice(opening + 1, closing).replaceAll('""', '"');
      const restStart = closing < 0 ? at : closing + 1;
      for (at = restStart; at < text.length && !endsCell(text.charCodeAt(at));) at++;
      const rest = text.slice(restStart, at).trim();
      row.hasStrayQuote ||= closing < 0 ? rest.includes('"') : rest !== '';
      const cell = closing >= 0 && rest ? quoted + text.slice(restStart, at) : quoted + rest;
      row.cellCount++;
      if (cell !== '') {
        row.filledCount++;
        row.width = row.cellCount;
      }
      if (row.cellCount <= MAX_COLUMNS)
        row.cells.push(cell.includes('\r') ? cell.replace(/\r\n?/g, '\n') : cell);
    } while (text.charCodeAt(at++) === delimiterCode);
    // DOS programs end a file with Ctrl-Z.
    if (row.filledCount > 0 && !(row.cellCount === 1 && row.cells[0] === '\x1a')) yield row;
  }
}

function firstRows(text: string, delimiter: string, from: number, count: number): Row[] {
  const rows: Row[] = [];
  for (const row of readRows(text, delimiter, from)) if (rows.push(row) >= count) break;
  return rows;
}

/** How many of the first rows the delimiter cuts into the same number of cells, less those it cuts badly. */
function scoreOf(sample: string, delimiter: string): number {
  const rows = firstRows(sample, delimiter, 0, SAMPLED_ROWS);
  const scores = new Map<number, number>();
  for (const { cellCount, hasStrayQuote } of rows)
    if (cellCount > 1)
      scores.set(cellCount, (scores.get(cellCount) ?? 0) + (hasStrayQuote ? 0.5 : 1));
  const best = Math.max(0, ...scores.values()) / Math.max(1, rows.length);
  // Where most lines lack it, it is punctuation in a single column.
  const cutCount = rows.filter(({ cellCount }) => cellCount > 1).length;
  return cutCount * 2 >= rows.length ? best : 0;
}

function likeliestDelimiter(sample: string, fallback: string): string {
  const scores = DELIMITERS.map((delimiter) => scoreOf(sample, delimiter));
  const best = Math.max(...scores);
  return best > 0 ? DELIMITERS[scores.indexOf(best)] : fallback;
}

/** An amount, in any country's spelling. */
export function isNumeric(cell: string): boolean {
  return cell.length < 40 && /^[-+−(]?\p{Sc}?\s?[-−]?\d[\d.,'’\s]*(?:\p{Sc}|%|\))?$/u.test(cell);
}

/** `fallback` is the delimiter that the file's type or name implies; what the text shows counts for more. */
export function indexTable(text: string, fallback = ','): TableIndex {
  // Excel's own way to name the delimiter.
  const lead = /^\ufeff?(?:"?sep=([^\r\n"])"?[\r\n])?/i.exec(text);
  const from = lead?.[0].length ?? 0;
  const delimiter =
    lead?.[1] ?? likeliestDelimiter(text.slice(from, from + SAMPLED_LENGTH), fallback);

  const top = firstRows(text, delimiter, from, MAX_TITLES + 1);
  const firstWide = top.findIndex(({ filledCount, cells }) => filledCount > 1 || cells[0] === '');
  const titles = top.slice(0, Math.max(0, firstWide)).map(({ cells }) => cells[0]);
  const first = top.at(titles.length);
  const hasHeader = top.length > titles.length + 1 && first?.cells.some(isNumeric) === false;
  const header = hasHeader ? first.cells : undefined;

  const pageStarts: number[] = [];
  let rowCount = 0;
  let columnCount = first?.width ?? 0;
  for (const { start, width } of readRows(text, delimiter, first?.start ?? text.length)) {
    if (hasHeader && start === first.start) continue;
    if (rowCount++ % ROWS_PER_PAGE === 0) pageStarts.push(start);
    columnCount = Math.max(columnCount, width);
  }
  return { delimiter, titles, header, rowCount, columnCount, pageStarts };
}

export function readTablePage(text: string, table: TableIndex, page: number): string[][] {
  const from = table.pageStarts.at(page) ?? text.length;
  return firstRows(text, table.delimiter, from, ROWS_PER_PAGE).map(({ cells }) => cells);
}
