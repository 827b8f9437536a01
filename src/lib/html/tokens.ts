import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import type { TokenizerCallbacks } from 'htmlparser2';
import type { Span } from '../mime/basics/span.js';
import { tokenize, type Dialect } from './tokenizer.js';

/** Its span is that of the value, without the quotes. */
export interface Attribute extends Span {
  /** In lower case. */
  readonly name: string;
  readonly value: string;
  /** The name and the value as they are written. */
  readonly written: string;
}

/** Its span is that of the name. */
export interface Tag extends Span {
  readonly kind: 'open' | 'close';
  readonly name: string;
  /** The first of each name, which is the one that counts. */
  readonly attributes: ReadonlyMap<string, Attribute>;
  readonly repeated: readonly Attribute[];
}

/** The span of a comment is that of its content. Raw text is the content of an element such as `style`. */
export type HtmlToken =
  | Tag
  | (Span & { readonly kind: 'text'; readonly text: string })
  | (Span & { readonly kind: 'raw'; readonly element: string })
  | (Span & { readonly kind: 'comment' });

const RAW_ELEMENTS = new Set('style script title textarea xmp noembed noframes'.split(' '));

type Unfinished<Whole> = { -readonly [Key in keyof Whole]: Whole[Key] };

/** Puts the pieces that htmlparser2 reports together. */
class TokenBuilder {
  readonly tokens: HtmlToken[] = [];
  #text: Unfinished<Span> | undefined;
  #tag: (Tag & { attributes: Map<string, Attribute>; repeated: Attribute[] }) | undefined;
  #attribute: Unfinished<Span & { name: string; nameStart: number }> | undefined;
  #rawElement: string | undefined;

  constructor(
    private readonly html: string,
    private readonly recovers: boolean
  ) {}

  readonly callbacks: Partial<TokenizerCallbacks> = {
    ontext: (start, end) => {
      // The rest of a tag that is cut short is reported as text from -1.
      if (start >= 0) this.#text = { start: this.#text?.start ?? start, end };
    },
    oncomment: (start, end, closerLength) => {
      this.#endText();
      this.tokens.push({ kind: 'comment', start, end: Math.max(start, end - closerLength) });
    },
    ondeclaration: () => this.#endText(),
    onopentagname: (start, end) => this.#startTag('open', start, end),
    onclosetag: (start, end) => {
      this.#startTag('close', start, end);
      this.#endTag();
    },
    onattribname: (nameStart, end) => {
      const name = this.html.slice(nameStart, end).toLowerCase();
      this.#attribute = { name, nameStart, start: end, end };
    },
    onattribdata: (start, end) => {
      if (!this.#attribute) return;
      if (this.#attribute.start === this.#attribute.end) this.#attribute.start = start;
      this.#attribute.end = end;
    },
    onattribend: (_quote, end) => this.#endAttribute(end),
    onopentagend: () => this.#endTag(),
    onselfclosingtag: () => this.#endTag(),
    onend: () => {
      this.#endAttribute(this.html.length);
      this.#endTag();
      this.#endText();
    }
  };

  #endText(isClosed = false): void {
    if (!this.#text) return;
    const { start, end } = this.#text;
    this.#text = undefined;
    const element = this.#rawElement;
    let rawEnd = element === undefined ? start : end;
    // Of an element that is left open, only the rules of a style sheet are its own.
    if (element !== undefined && this.recovers && !isClosed)
      rawEnd =
        element === 'style' ? start + this.html.slice(start, end).lastIndexOf('}') + 1 : start;
    if (element !== undefined && rawEnd > start)
      this.tokens.push({ kind: 'raw', element, start, end: rawEnd });
    if (rawEnd === end) return;
    const text = decodeHTML(this.html.slice(rawEnd, end));
    this.tokens.push({ kind: 'text', text, start: rawEnd, end });
  }

  #startTag(kind: Tag['kind'], start: number, end: number): void {
    const name = this.html.slice(start, end).toLowerCase();
    this.#endText(kind === 'close' && name === this.#rawElement);
    this.#tag = { kind, name, start, end, attributes: new Map(), repeated: [] };
  }

  #endAttribute(writtenEnd: number): void {
    if (!this.#attribute || !this.#tag) return;
    const { name, nameStart, start, end } = this.#attribute;
    const value = decodeHTMLAttribute(this.html.slice(start, end));
    const attribute = { name, value, written: this.html.slice(nameStart, writtenEnd), start, end };
    if (this.#tag.attributes.has(name)) this.#tag.repeated.push(attribute);
    else this.#tag.attributes.set(name, attribute);
    this.#attribute = undefined;
  }

  #endTag(): void {
    if (!this.#tag) return;
    const { kind, name } = this.#tag;
    this.#rawElement = kind === 'open' && RAW_ELEMENTS.has(name) ? name : undefined;
    this.tokens.push(this.#tag);
    this.#tag = undefined;
  }
}

/**
 * The tags, text and comments of HTML, in one pass. By default, what is never closed runs to the end,
 * as in a browser, and conditional comments are read as markup, since Outlook shows them.
 */
export function* scanHtml(
  html: string,
  { opensConditionals = true, recovers = false }: Partial<Omit<Dialect, 'rawElements'>> = {}
): Generator<HtmlToken, void> {
  const builder = new TokenBuilder(html, recovers);
  const dialect = { rawElements: RAW_ELEMENTS, opensConditionals, recovers };
  const slices = tokenize(html, dialect, builder.callbacks);
  for (let isDone = false; !isDone;) {
    isDone = slices.next().done === true;
    yield* builder.tokens.splice(0);
  }
}
