import type { Budget } from '../../basics/budget.js';
import { TextBuilder, escapeHtml, longestHtmlFor } from '../../basics/markup.js';
import { Field } from './fields.js';
import type { Font } from './fonts.js';
import {
  DEFAULT_HALF_POINTS,
  characterChange,
  isVisible,
  tagsOf,
  type CharacterFormat
} from './characters.js';
import { depthOf, paragraphChange, type ParagraphFormat } from './paragraphs.js';
import { Colours } from './styles.js';
import { HtmlWriter } from './html-writer.js';
import { Picture } from './picture.js';
import type { RtfListener } from './scanner.js';
import { RowShape } from './tables.js';

/** What stands in the text at an \objattph, or for a \pict: a picture if it has an id, and else its name. */
export interface Placed {
  readonly filename: string | undefined;
  readonly contentId?: string | undefined;
}

export interface PictureFile extends Placed {
  readonly contentType: string;
  readonly content: Uint8Array;
}

interface Group {
  /** Where its text goes. A shape's properties have none to show, but may hold a picture. */
  target: 'body' | 'colours' | 'marker' | 'instruction' | 'nowhere' | Picture;
  character: CharacterFormat;
  paragraph: ParagraphFormat;
  field?: Field;
  /** The field whose result this is, if that is a link. */
  link?: Field;
  isNestedRow?: boolean;
}

const MARKED_GROUP = /^(?:fldinst|shppict|shpinst|nesttableprops|listtext|pntext)$/;
const LONGEST_MARKER = 40;

/** Follows an RTF document, and writes it as HTML and as plain text. */
export class DocumentReader implements RtfListener {
  readonly mapsSymbols = true;
  readonly pictures: PictureFile[] = [];
  readonly #text = new TextBuilder();
  readonly #html: HtmlWriter;
  readonly #budget: Budget;
  readonly #nextAttachment: () => Placed | undefined;
  readonly #colours = new Colours();
  readonly #outerGroups: Group[] = [];
  #group: Group = { target: 'body', character: {}, paragraph: {} };
  /** The format at the last text, for a last paragraph that has no mark. */
  #lastParagraph: ParagraphFormat = {};
  #lastRun: (Pick<Group, 'character' | 'link'> & { font?: Font; tags: string[] }) | undefined;
  #marker: string | undefined;
  #shape = new RowShape();
  #outerShape = this.#shape;
  #isAfterCell = false;
  #showsFiles = false;

  constructor(rtfLength: number, budget: Budget, nextAttachment: () => Placed | undefined) {
    this.#html = new HtmlWriter(longestHtmlFor(rtfLength));
    this.#budget = budget;
    this.#nextAttachment = nextAttachment;
  }

  get #isShown(): boolean {
    const { target, character } = this.#group;
    return target === 'body' && isVisible(character);
  }

  #addPlain(text: string): void {
    this.#text.add(this.#isAfterCell ? `\t${text}` : text);
    this.#isAfterCell = false;
  }

  #addInline(html: string, text: string, font?: Font): void {
    const { character, link, paragraph } = this.#group;
    let run = this.#lastRun;
    if (run?.character !== character || run.link !== link || run.font !== font) {
      const tags = tagsOf(character, font?.family);
      run = { character, link, font, tags: link ? [link.tag, ...tags] : tags };
    }
    this.#html.addInline(html, run.tags, character.halfPoints ?? DEFAULT_HALF_POINTS);
    this.#addPlain(text);
    this.#lastRun = run;
    this.#lastParagraph = paragraph;
    link?.addToResult(text);
  }

  #place({ filename = 'attachment', contentId }: Placed, width?: number): void {
    const name = escapeHtml(filename);
    const size = width ? ` width="${width}"` : '';
    const html = contentId
      ? `<img src="cid:${escapeHtml(contentId)}" alt="${name}"${size} style="max-width:100%">`
      : `[${name}]`;
    this.#addInline(html, '', this.#lastRun?.font);
    this.#showsFiles = true;
  }

  #endPicture(picture: Picture): void {
    const file = picture.file();
    if (!file) return;
    const { content, contentType, extension } = file;
    this.#budget.countPart();
    this.#budget.spend(content.length);
    const filename = `picture${this.pictures.length + 1}.${extension}`;
    const isDrawn = !/^(?:[ew]mf|bin)$/.test(extension);
    const contentId = isDrawn ? `${filename}@${content.length}.rtf.invalid` : undefined;
    this.pictures.push({ filename, contentType, contentId, content });
    this.#place({ filename, contentId }, picture.width);
  }

  #endParagraph(format: ParagraphFormat, depth = depthOf(format)): void {
    const halfPoints = this.#group.character.halfPoints ?? DEFAULT_HALF_POINTS;
    const isItem = format.isListed && this.#html.hasOpenParagraph;
    const marker = this.#marker?.trim() ?? (isItem ? '' : undefined);
    this.#html.endParagraph(format, { depth, shape: this.#shape, halfPoints, marker });
    this.#marker = undefined;
  }

  #endField(field: Field): void {
    const { symbol, hiddenAddress } = field;
    if (symbol) this.#addInline(escapeHtml(symbol), symbol);
    else if (hiddenAddress) this.#addPlain(` <${hiddenAddress}>`);
  }

  /** False for a word that starts no kind of group. */
  #startGroup(word: string): boolean {
    const group = this.#group;
    if (word === 'colortbl') group.target = 'colours';
    else if (word === 'pict') group.target = new Picture();
    else if (word === 'field') group.field = new Field();
    else if (word === 'fldinst') group.target = 'instruction';
    else if (word === 'fldrslt' && group.field?.tag) group.link = group.field;
    else if (word === 'sp' || (word === 'fldrslt' && group.field?.symbol)) group.target = 'nowhere';
    else if (word === 'nesttableprops') group.isNestedRow = true;
    else if (word === 'listtext' || word === 'pntext') group.target = 'marker';
    else return false;
    return true;
  }

  /** A cell ends whether or not its mark is hidden, or the row would lose its shape. */
  #tableWord(word: string): void {
    const { paragraph } = this.#group;
    const depth = word.startsWith('nest') ? Math.max(2, depthOf(paragraph)) : 1;
    if (word.endsWith('cell')) {
      this.#endParagraph(paragraph, depth);
      this.#html.endCell();
      this.#addPlain('');
      this.#isAfterCell = true;
      return;
    }
    this.#html.endRow(depth, this.#shape);
    this.#shape = this.#outerShape;
    this.#isAfterCell = false;
    this.#addPlain('\n');
  }

  #bodyWord(word: string): void {
    if (word === 'objattph') {
      const attachment = this.#nextAttachment();
      if (attachment && this.#isShown) this.#place(attachment);
    } else if (!this.#isShown) {
      return;
    } else if (word === 'line') {
      this.#addInline('<br>', '\n', this.#lastRun?.font);
    } else if (
      word === 'par' ||
      ((word === 'sect' || word === 'page') && this.#html.hasOpenParagraph)
    ) {
      this.#endParagraph(this.#group.paragraph);
      this.#addPlain('\n');
    }
  }

  reads(word: string, isMarked: boolean): boolean {
    return !isMarked || MARKED_GROUP.test(word);
  }

  open(): void {
    this.#outerGroups.push({ ...this.#group });
  }

  close(): void {
    const { target, field, character } = this.#group;
    this.#group = this.#outerGroups.pop() ?? this.#group;
    if (target instanceof Picture && target !== this.#group.target && isVisible(character))
      this.#endPicture(target);
    if (field && field !== this.#group.field && this.#isShown) this.#endField(field);
  }

  word(word: string, number: number | undefined): void {
    const group = this.#group;
    if (group.target instanceof Picture) group.target.describe(word, number);
    else if (group.target === 'colours') this.#colours.describe(word, number);
    else if (word === 'plain') group.character = {};
    else if (word === 'pard') group.paragraph = {};
    else if (/^(?:nest)?(?:cell|row)$/.test(word)) this.#tableWord(word);
    else if (word === 'trowd') {
      this.#shape = new RowShape();
      if (!group.isNestedRow) this.#outerShape = this.#shape;
    } else if (!this.#startGroup(word)) {
      const character = characterChange(word, number, this.#colours);
      const paragraph = paragraphChange(word, number, this.#colours);
      if (character) group.character = { ...group.character, ...character };
      if (paragraph) group.paragraph = { ...group.paragraph, ...paragraph };
      this.#shape.describe(word, number ?? 0, this.#colours);
      this.#bodyWord(word);
    }
  }

  text(text: string, font: Font | undefined): void {
    const { target, field, character } = this.#group;
    if (target instanceof Picture) target.addHex(text);
    else if (target === 'colours') this.#colours.addText(text);
    else if (target === 'instruction') field?.addToInstruction(text);
    else if (target === 'marker' && isVisible(character)) {
      this.#marker = ((this.#marker ?? '') + text).slice(0, LONGEST_MARKER);
      this.#addPlain(text);
    } else if (text && this.#isShown) this.#addInline(escapeHtml(text), text, font);
  }

  binary(bytes: Uint8Array): void {
    if (this.#group.target instanceof Picture) this.#group.target.addBytes(bytes);
  }

  /** The HTML is undefined if it has nothing to show, or grew out of all proportion to the document. */
  finish(): { text: string; html: string | undefined } {
    if (this.#html.hasOpenParagraph) this.#endParagraph(this.#lastParagraph);
    const text = this.#text.take();
    return { text, html: this.#showsFiles || /\S/.test(text) ? this.#html.finish() : undefined };
  }
}
