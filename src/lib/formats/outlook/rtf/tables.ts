import { lengthOf, styleOf, within, type Colours } from './styles.js';

/** HTML allows no wider span, and Word no more than 63 cells. */
const MAX_COLUMNS = 1000;

const SIDES = new Map([
  ['clbrdrt', 'border-top'],
  ['clbrdrb', 'border-bottom'],
  ['clbrdrl', 'border-left'],
  ['clbrdrr', 'border-right']
]);

const LINE_STYLES = new Map([
  ['brdrs', 'solid'],
  ['brdrth', 'solid'],
  ['brdrhair', 'solid'],
  ['brdrdb', 'double'],
  ['brdrdot', 'dotted'],
  ['brdrdash', 'dashed'],
  ['brdrnone', 'none'],
  ['brdrnil', 'none'],
  ['brdrtbl', 'none']
]);

interface Border {
  line: string;
  twips: number;
  colour?: string | undefined;
}

interface CellShape {
  /** Its edges, in twips from the margin. */
  left: number;
  right: number;
  /** The neighbour of which it is a merged part. */
  joins?: 'left' | 'above';
  style: string;
}

/** The words from \trowd on, which shape the cells of a row and of those after it. */
export class RowShape {
  readonly cells: CellShape[] = [];
  attributes = '';
  #left = 0;
  #joins: CellShape['joins'];
  #style: Record<string, string | undefined> = {};
  #borders = new Map<string, Border>();
  #border: Border | undefined;

  #endCell(right: number): void {
    const style: Record<string, string | undefined> = {
      padding: '0 5pt',
      'vertical-align': 'top',
      width: lengthOf(Math.max(0, right - this.#left - 200)),
      ...this.#style
    };
    for (const [side, { line, twips, colour = '' }] of this.#borders)
      if (line !== 'none')
        style[side] = `${within(twips, 15, 150) / 20}pt ${line} ${colour}`.trim();
    if (this.cells.length < MAX_COLUMNS)
      this.cells.push({ left: this.#left, right, joins: this.#joins, style: styleOf(style) });
    this.#left = right;
    this.#joins = undefined;
    this.#style = {};
    this.#borders = new Map();
    this.#border = undefined;
  }

  #describeBorder(border: Border, word: string, number: number, colours: Colours): void {
    if (word === 'brdrw') border.twips = number;
    else if (word === 'brdrcf') border.colour = colours.foreground(number);
    else border.line = LINE_STYLES.get(word) ?? (word === 'brdrsp' ? border.line : 'solid');
  }

  describe(word: string, number: number, colours: Colours): void {
    if (this.#border && word.startsWith('brdr')) {
      this.#describeBorder(this.#border, word, number, colours);
      return;
    }
    const side = SIDES.get(word);
    this.#border = undefined;
    if (side) this.#borders.set(side, (this.#border = { line: 'none', twips: 0 }));
    else if (word === 'cellx') this.#endCell(Math.max(number, this.#left + 1));
    else if (word === 'trleft' && this.cells.length === 0) this.#left = number;
    else if (word === 'clmrg') this.#joins = 'left';
    else if (word === 'clvmrg') this.#joins ??= 'above';
    else if (word === 'clcbpat') this.#style['background-color'] = colours.background(number);
    else if (word === 'clvertalc') this.#style['vertical-align'] = 'middle';
    else if (word === 'clvertalb') this.#style['vertical-align'] = 'bottom';
    else if (word === 'trqc') this.attributes = ' align="center"';
    else if (word === 'rtlrow') this.attributes = ' dir="rtl"';
  }
}

interface Cell {
  html: string;
  readonly left: number;
  right: number;
  rows: number;
  readonly style: string;
}

/** The rows of one table. RTF gives each row its own edges, from which the columns are worked out at the end. */
export class Table {
  readonly #rows: Cell[][] = [];
  #contents: string[] = [];
  /** The cells that reach the last row, by their left edge. */
  #above = new Map<number, Cell>();
  #attributes = '';

  /** Whether a row has cells, and has not ended. */
  get isInRow(): boolean {
    return this.#contents.length > 0;
  }

  addCell(html: string): void {
    this.#contents.push(html);
  }

  endRow(shape: RowShape): void {
    if (!this.isInRow) return;
    const row: Cell[] = [];
    const reaching = new Map<number, Cell>();
    let last: Cell | undefined;
    for (const [index, html] of this.#contents.entries()) {
      const edge = last?.right ?? 0;
      const { left = edge, right = edge + 1, joins, style = '' } = shape.cells.at(index) ?? {};
      const above = joins === 'above' ? this.#above.get(left) : undefined;
      const merged = joins === 'left' ? last : above;
      last = merged ?? { html, left, right, rows: 1, style };
      if (!merged) row.push(last);
      // A merged part has an empty paragraph, which would add a line.
      else if (!/^<div[^<>]*><br><\/div>$/.test(html)) merged.html += html;
      if (above) above.rows++;
      last.right = Math.max(last.right, right);
      reaching.set(last.left, last);
    }
    this.#rows.push(row);
    this.#contents = [];
    this.#above = reaching;
    this.#attributes = shape.attributes;
  }

  html(): string {
    const edges = new Set(this.#rows.flat().flatMap(({ left, right }) => [left, right]));
    const columns = new Map([...edges].sort((a, b) => a - b).map((edge, index) => [edge, index]));
    const span = (name: string, count: number): string =>
      count > 1 ? ` ${name}="${Math.min(count, MAX_COLUMNS)}"` : '';
    const cellHtml = ({ html, left, right, rows, style }: Cell): string => {
      const width = (columns.get(right) ?? 0) - (columns.get(left) ?? 0);
      return `<td${span('colspan', width)}${span('rowspan', rows)}${style}>${html}</td>`;
    };
    const rows = this.#rows.map((row) => `<tr>${row.map(cellHtml).join('')}</tr>`);
    return `<table${this.#attributes} style="border-collapse:collapse">${rows.join('')}</table>`;
  }
}
