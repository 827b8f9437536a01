import { addressesInSrcset } from '../../html/addresses.js';
import { cssPiecesOf } from '../../html/css-pieces.js';
import { isWithinWord } from '../../html/text.js';
import { scanHtml, type Attribute, type Tag } from '../../html/tokens.js';
import type { Span } from '../../mime/basics/span.js';
import { MappedText, type Escapes } from './mapped-text.js';
import { HTML_TEXT_ESCAPES, TEXT_ESCAPES, type Passage, type Passages } from './passages.js';

const wordsOf = (list: string): Set<string> => new Set(list.trim().split(/\s+/));

/** Attributes whose values are keywords, sizes, colours or fonts. */
const SYNTAX_ATTRIBUTES = wordsOf(`
  align alink bgcolor border bordercolor cellpadding cellspacing charset clear color cols colspan
  coords d dir enctype face fill fillcolor font-family frame height hspace http-equiv lang language
  link loading media method points rel role rows rowspan rules scope scrolling shape size sizes
  stroke strokecolor target text transform type valign viewbox vlink vspace width wrap xml:lang`);
/** Attributes that style sheets and other elements refer to. */
const LABEL_ATTRIBUTES = wordsOf(
  'class id name for headers usemap aria-labelledby aria-describedby'
);
const ADDRESS_ATTRIBUTES = wordsOf(
  'src href xlink:href o:href background poster data lowsrc dynsrc'
);

const REFERENCES: Escapes = { ...TEXT_ESCAPES, pattern: /&#?[a-z\d]{1,32};/gi };
const CSS_ESCAPES: Escapes = {
  pattern: new RegExp(String.raw`\\[\da-f]{1,6}\s?|${TEXT_ESCAPES.pattern.source}`, 'gi'),
  decode: (escape) =>
    escape.startsWith('\\')
      ? String.fromCodePoint(Math.min(parseInt(escape.slice(1), 16), 0x10ffff))
      : TEXT_ESCAPES.decode(escape)
};

/** Without its quotes, or its `url(` and `)`. */
function contentOf(css: string, { start, end }: Span): Span {
  const token = css.slice(start, end);
  const opener = /^(?:["']|url\(\s*)?/i.exec(token)?.[0] ?? '';
  return { start: start + opener.length, end: /.["')]/s.test(token.slice(-2)) ? end - 1 : end };
}

export function* cssPassages(css: MappedText): Passages {
  for (const piece of cssPiecesOf(css.text)) {
    const text = yield* css.decoded(contentOf(css.text, piece), CSS_ESCAPES);
    if (piece.kind === 'name') yield { role: 'label', text };
    else if (piece.kind === 'comment' || piece.kind === 'text') yield { role: 'text', text };
    else yield addressPassage(text, piece.value);
  }
}

/** An address that starts with # is the id of an element. */
const addressPassage = (text: MappedText, address: string): Passage =>
  address.startsWith('#') ? { role: 'label', text } : { role: 'text', text, address };

function isSyntax({ name: element, attributes }: Tag, { name }: Attribute): boolean {
  if (element !== 'meta') return SYNTAX_ATTRIBUTES.has(name) || name.startsWith('xmlns');
  const subject = attributes.get('name') ?? attributes.get('http-equiv');
  return (
    name !== 'content' ||
    /^(?:viewport|format-detection|content-|x-ua-|.*color)/i.test(subject?.value ?? '')
  );
}

function* attributePassages(html: MappedText, tag: Tag, attribute: Attribute): Passages {
  const { name, value } = attribute;
  if (name === 'style') {
    // Most styles are only properties and keywords.
    if (/[(&]|\/\*|--|content/i.test(value))
      yield* cssPassages(yield* html.decoded(attribute, REFERENCES));
  } else if (name === 'srcset') {
    const list = yield* html.decoded(attribute, REFERENCES);
    let end = 0;
    for (const address of addressesInSrcset(list.text)) {
      const start = list.text.indexOf(address, end);
      end = start + address.length;
      yield addressPassage(yield* list.decoded({ start, end }, TEXT_ESCAPES), address);
    }
  } else if (value !== '' && !isSyntax(tag, attribute)) {
    const text = yield* html.decoded(attribute, TEXT_ESCAPES);
    if (ADDRESS_ATTRIBUTES.has(name)) yield addressPassage(text, value);
    else yield { role: LABEL_ATTRIBUTES.has(name) ? 'label' : 'text', text };
  }
}

function* tagPassages(html: MappedText, tag: Tag): Passages {
  // Text such as <Marsh>, whose brackets the sender did not escape, is a tag to a browser.
  if (tag.attributes.size === 0 && /^\p{Lu}\p{Ll}/u.test(html.text.slice(tag.start, tag.end)))
    yield { role: 'label', text: yield* html.decoded(tag, TEXT_ESCAPES) };
  for (const attribute of [...tag.attributes.values(), ...tag.repeated])
    yield* attributePassages(html, tag, attribute);
}

/** All the text between tags is one passage, so that a word is found where tags cut it. */
export function* htmlPassages(html: MappedText): Passages {
  const shown = new MappedText(html);
  const tokenCost = 20;
  for (const token of scanHtml(html.text, { recovers: true })) {
    yield tokenCost;
    if (token.kind === 'text') {
      yield* shown.read(token, HTML_TEXT_ESCAPES);
    } else if (token.kind === 'open' || token.kind === 'close') {
      // Word puts elements of its own, such as st1:PersonName, round pieces of words.
      if (!isWithinWord(token.name) && !token.name.includes(':'))
        shown.add('\n', token.start, token.start);
      yield* tagPassages(html, token);
    } else if (token.kind === 'raw' && token.element === 'style') {
      const css = new MappedText(html);
      css.copy(token.start, token.end);
      yield* cssPassages(css);
    } else if (!/^(?:--)?\[(?:if|endif)\b/i.test(html.text.slice(token.start, token.start + 10))) {
      yield { role: 'text', text: yield* html.decoded(token, HTML_TEXT_ESCAPES) };
    }
  }
  yield { role: 'text', text: shown };
}
