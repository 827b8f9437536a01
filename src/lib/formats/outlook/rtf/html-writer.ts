import { TextBuilder, preservingBlanks } from '../../basics/markup.js';
import { attributesOf, type ParagraphFormat } from './paragraphs.js';
import { Table, type RowShape } from './tables.js';

/** What a cell costs beside its content: its tags and borders. */
const CELL_LENGTH = 250;

const BULLETS = new Map([
  ['o', 'circle'],
  ['○', 'circle'],
  ['▪', 'square'],
  ['■', 'square']
]);

/** RTF spells out the marker of each item, so no list needs counting. */
function itemOf(marker: string): { list: 'ul' | 'ol'; type: string; value: string } {
  const number = /^(\d{1,6})\.$/.exec(marker)?.[1];
  if (number) return { list: 'ol', type: '', value: ` value="${number}"` };
  const isBullet = /^[•·*\uf020-\uf0ff]?$/.test(marker);
  const escaped = marker.replace(/[^\w.]/gu, (sign) => `\\${sign.codePointAt(0)?.toString(16)} `);
  return {
    list: /\w[.)]|\d/.test(marker) ? 'ol' : 'ul',
    type: BULLETS.get(marker) ?? (isBullet ? '' : `'${escaped}\\a0 '`),
    value: ''
  };
}

/** The body, or the cell that is being filled. */
class Container {
  readonly blocks = new TextBuilder();
  #list: 'ul' | 'ol' | undefined;

  add(block: string, list?: 'ul' | 'ol'): void {
    if (list !== this.#list) {
      if (this.#list) this.blocks.add(`</${this.#list}>`);
      if (list) this.blocks.add(`<${list} style="margin:0;padding:0">`);
    }
    this.#list = list;
    this.blocks.add(block);
  }

  take(): string {
    this.add('');
    return this.blocks.take();
  }
}

/** Builds paragraphs, lists and tables. RTF says what a paragraph is only at its end, so its text waits. */
export class HtmlWriter {
  #room: number;
  readonly #body = new Container();
  readonly #tables: { table: Table; cell: Container; shape: RowShape }[] = [];
  readonly #line = new TextBuilder();
  #openTags: readonly string[] = [];
  #smallest = Infinity;
  #endsInBreak = true;

  constructor(longest: number) {
    this.#room = longest;
  }

  get hasOpenParagraph(): boolean {
    return this.#line.length > 0;
  }

  get #container(): Container {
    return this.#tables.at(-1)?.cell ?? this.#body;
  }

  /** False once the HTML has outgrown its bound, after which nothing more is kept. */
  #fits(length: number): boolean {
    return (this.#room -= length) >= 0;
  }

  #setTags(tags: readonly string[]): void {
    const open = this.#openTags;
    if (tags === open) return;
    let shared = 0;
    while (shared < open.length && open[shared] === tags[shared]) shared++;
    const closing = open.slice(shared).map((tag) => `</${/\w+/.exec(tag)?.[0] ?? ''}>`);
    const change = closing.reverse().join('') + tags.slice(shared).join('');
    if (change && this.#fits(change.length)) this.#line.add(change);
    this.#openTags = tags;
  }

  /** Adds to the paragraph, inside these opening tags. */
  addInline(html: string, tags: readonly string[], halfPoints: number): void {
    if (!this.#fits(html.length)) return;
    this.#setTags(tags);
    this.#line.add(html);
    this.#smallest = Math.min(this.#smallest, halfPoints);
    this.#endsInBreak = html === '<br>';
  }

  /** Ends or starts tables until `depth` are open. */
  #reach(depth: number, shape?: RowShape): void {
    for (const { table, cell, shape: lastShape } of this.#tables.slice(depth).reverse()) {
      this.#tables.pop();
      if (cell.blocks.length > 0) table.addCell(cell.take());
      table.endRow(lastShape);
      this.#container.add(table.html());
    }
    while (shape && this.#tables.length < depth && this.#fits(CELL_LENGTH))
      this.#tables.push({ table: new Table(), cell: new Container(), shape });
  }

  /** `halfPoints` gives an empty paragraph its height. */
  endParagraph(
    format: ParagraphFormat,
    place: { depth: number; shape: RowShape; halfPoints: number; marker: string | undefined }
  ): void {
    if (this.#room < 0) return;
    const { depth, shape, halfPoints, marker } = place;
    this.#setTags([]);
    const item = marker === undefined ? undefined : itemOf(marker);
    const size = this.#smallest === Infinity ? halfPoints : this.#smallest;
    const attributes = (item?.value ?? '') + attributesOf(format, size, item?.type);
    const content = this.#line.take() + (this.#endsInBreak ? '<br>' : '');
    const name = item ? 'li' : 'div';
    // The mark that ends a cell just after a table inside it takes no line.
    const isBareMark = content === '<br>' && depth > 0 && depth < this.#tables.length;
    this.#smallest = Infinity;
    this.#endsInBreak = true;
    if (!this.#fits(attributes.length + '<div><br></div>'.length)) return;
    this.#reach(depth, shape);
    if (!isBareMark) this.#container.add(`<${name}${attributes}>${content}</${name}>`, item?.list);
  }

  /** Ends the cell that the last paragraph went into. */
  endCell(): void {
    const open = this.#tables.at(-1);
    if (open && this.#fits(CELL_LENGTH)) open.table.addCell(open.cell.take());
  }

  endRow(depth: number, shape: RowShape): void {
    if (this.#room < 0) return;
    this.#reach(depth);
    const open = this.#tables.at(depth - 1);
    if (open && open.cell.blocks.length > 0) this.endCell();
    open?.table.endRow(shape);
  }

  /** Undefined if it outgrew its bound. */
  finish(): string | undefined {
    if (this.#room < 0) return undefined;
    this.#reach(0);
    return preservingBlanks(this.#body.take());
  }
}
