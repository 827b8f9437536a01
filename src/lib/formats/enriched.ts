import {
  TextBuilder,
  cssFontName,
  escapeHtml,
  longestHtmlFor,
  preservingBlanks
} from './basics/markup.js';

/** A doubled "<", a parameter, a command, line breaks or text. */
const TOKEN = /<<|<param>([^<]*)(?:<\/param>)?|<(\/?)([\w-]{1,60})>|\n+|[^<\n]+|</gi;
const DEEPEST_COMMAND = 40;
const DEEPEST_QUOTE = 10;
/** Either form can be several times as long, and must fit in a string. */
const LONGEST_SOURCE = 2 ** 24;

const styled = (name: 'div' | 'span', style: string): string => `<${name} style="${style}">`;

/** The commands of RFC 1896, and those that only RFC 1341 §7.1.3 has. */
const TAGS = new Map(
  Object.entries({
    bold: '<b>',
    italic: '<i>',
    underline: '<u>',
    fixed: '<tt>',
    smaller: '<small>',
    bigger: '<big>',
    subscript: '<sub>',
    superscript: '<sup>',
    excerpt: '<blockquote type="cite">',
    nofill: '<div>',
    center: styled('div', 'text-align:center'),
    flushleft: styled('div', 'text-align:left'),
    flushright: styled('div', 'text-align:right'),
    flushboth: styled('div', 'text-align:justify'),
    indent: styled('div', 'margin-left:2em'),
    indentright: styled('div', 'margin-right:2em'),
    paragraph: styled('div', 'margin:1em 0')
  })
);

const INDENTS = new Map([
  ['left', 'margin-left:2em'],
  ['right', 'margin-right:2em'],
  ['in', 'text-indent:2em'],
  ['out', 'padding-left:2em;text-indent:-2em']
]);

/** A name, or three levels of sixteen bits. */
function colourOf(parameter: string): string | undefined {
  const levels = /^([\da-f]{2})[\da-f]{2},([\da-f]{2})[\da-f]{2},([\da-f]{2})[\da-f]{2}$/i.exec(
    parameter
  );
  return levels ? `#${levels.slice(1).join('')}` : /^[a-z]{1,20}$/i.exec(parameter)?.[0];
}

function tagOf(command: string, parameter: string): string | undefined {
  if (command === 'paraindent') {
    const sides = new Set(parameter.toLowerCase().split(/\W+/));
    return styled('div', [...sides].flatMap((side) => INDENTS.get(side) ?? []).join(';'));
  }
  const colour = command === 'color' && colourOf(parameter);
  const font = command === 'fontfamily' && cssFontName(parameter);
  if (colour) return styled('span', `color:${colour}`);
  return font ? styled('span', `font-family:${font}`) : TAGS.get(command);
}

const closingOf = (tag = ''): string => tag && `</${/\w+/.exec(tag)?.[0] ?? ''}>`;
const isBlock = (tag = ''): boolean => /^<(?:div|blockquote)/.test(tag);

class EnrichedWriter {
  readonly text = new TextBuilder();
  readonly html = new TextBuilder();
  readonly #open: { command: string; tag: string | undefined }[] = [];
  #isAtLineStart = true;
  /** The end of a block breaks the line, and so stands for a line break that follows it. */
  #isAfterBlock = false;

  isIn(command: string): boolean {
    return this.#open.some((open) => open.command === command);
  }

  #markBlock(): void {
    this.#isAfterBlock ||= !this.#isAtLineStart;
    if (!this.#isAtLineStart) this.text.add('\n');
    this.#isAtLineStart = true;
  }

  addText(text: string): void {
    if (text === '' || this.isIn('comment')) return;
    if (this.#isAtLineStart)
      this.text.add('> '.repeat(Math.min(this.#count('excerpt'), DEEPEST_QUOTE)));
    this.text.add(text);
    this.html.add(escapeHtml(text));
    this.#isAtLineStart = false;
    this.#isAfterBlock = false;
  }

  #count(command: string): number {
    return this.#open.filter((open) => open.command === command).length;
  }

  /** A line break of the wire alone, which only parts words. */
  addSoftBreak(): void {
    if (!this.#isAtLineStart) this.addText(' ');
  }

  addBreaks(count: number): void {
    if (this.isIn('comment')) return;
    const breaks = '\n'.repeat(count - Number(this.#isAfterBlock));
    this.text.add(breaks);
    this.html.add(breaks);
    this.#isAtLineStart = true;
    this.#isAfterBlock = false;
  }

  open(command: string, parameter: string): void {
    const tag = tagOf(command, parameter);
    if (this.#open.length === DEEPEST_COMMAND || !(tag ?? command === 'comment')) return;
    this.#open.push({ command, tag });
    if (isBlock(tag)) this.#markBlock();
    this.html.add(tag ?? '');
  }

  /** Closes the command, and any left open inside it; without a command, all. */
  close(command?: string): void {
    const index = command ? this.#open.findLastIndex((open) => open.command === command) : 0;
    if (index < 0) return;
    for (const { tag } of this.#open.splice(index).reverse()) {
      if (isBlock(tag)) this.#markBlock();
      this.html.add(closingOf(tag));
    }
  }
}

/** Reads text/enriched (RFC 1896), or the text/richtext that it replaced. Takes and gives LF line ends. */
export function readEnriched(
  source: string,
  isRichtext: boolean
): { text: string; html: string | undefined } {
  if (source.length > LONGEST_SOURCE) return { text: source, html: undefined };
  const writer = new EnrichedWriter();
  const tokens = new RegExp(TOKEN);
  const parameters = /\n?<param>([^<]*)<\/param>/iy;
  for (let token = tokens.exec(source); token; token = tokens.exec(source)) {
    const [written, parameter, slash, name] = token as (string | undefined)[];
    const command = name?.toLowerCase();
    if (parameter !== undefined || written === undefined) continue;
    if (written.startsWith('\n')) {
      if (writer.isIn('nofill')) writer.addBreaks(written.length);
      else if (isRichtext || written.length === 1) writer.addSoftBreak();
      else writer.addBreaks(written.length - 1);
    } else if (command === undefined) writer.addText(written === '<<' ? '<' : written);
    else if (slash) writer.close(command);
    else if (isRichtext && command === 'lt') writer.addText('<');
    else if (isRichtext && (command === 'nl' || command === 'np')) writer.addBreaks(1);
    else {
      parameters.lastIndex = tokens.lastIndex;
      writer.open(command, parameters.exec(source)?.[1].trim() ?? '');
    }
  }
  writer.close();
  const fits = writer.html.length <= longestHtmlFor(source.length);
  return {
    text: writer.text.take(),
    html: fits ? preservingBlanks(writer.html.take()) : undefined
  };
}
