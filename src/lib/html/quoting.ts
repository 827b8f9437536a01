import { scanHtml, type Tag } from './tokens.js';

const setOf = (names: string): Set<string> => new Set(names.split(' '));

const PARAGRAPHS = setOf('p h1 h2 h3 h4 h5 h6 ul ol dl table pre hr');
const LINES = setOf('div li tr dt dd blockquote center address section article header footer');
/** Deeper quotes look the same, and would make the text grow with the square of the HTML. */
const DEEPEST_QUOTE = 10;

/** HTML as plain text with its lines, list marks, quote marks and the targets of its links. */
export function plainTextOf(html: string): string {
  const lines: string[] = [];
  let line = '';
  let endsInBlank = false;
  let depth = 0;
  let link: { target: string; text: string } | undefined;
  const endLine = (): void => {
    lines.push(('> '.repeat(Math.min(depth, DEEPEST_QUOTE)) + line).trimEnd());
    line = '';
  };
  const onTag = ({ kind, name, attributes }: Tag): void => {
    const isOpening = kind === 'open';
    if (name === 'br' || ((PARAGRAPHS.has(name) || LINES.has(name)) && line !== '')) endLine();
    if (PARAGRAPHS.has(name) && /[^> ]/.test(lines.at(-1) ?? '')) endLine();
    if (name === 'blockquote') depth = Math.max(0, depth + (isOpening ? 1 : -1));
    else if (name === 'li' && isOpening) line = '- ';
    else if (name === 'td' || name === 'th') addWords(' ');
    else if (name === 'a') {
      const isHidden = link && /\S/.test(link.text) && !link.target.includes(link.text.trim());
      if (link && isHidden) addWords(` <${link.target}>`);
      const target = attributes.get('href')?.value.trim() ?? '';
      link = /^https?:/i.test(target) ? { target, text: '' } : undefined;
    }
  };
  function addWords(text: string): void {
    const words = text.replace(/[ \t\r\n]+/g, ' ');
    const isAtGap = line === '' || line === '- ' || endsInBlank;
    line += isAtGap ? words.replace(/^ /, '') : words;
    endsInBlank = words.endsWith(' ');
  }

  let isPreformatted = false;
  for (const token of scanHtml(html, { opensConditionals: false, recovers: true })) {
    if (token.kind === 'open' || token.kind === 'close') onTag(token);
    if ('name' in token && token.name === 'pre') isPreformatted = token.kind === 'open';
    if (token.kind !== 'text') continue;
    if (link) link.text += token.text;
    if (!isPreformatted) addWords(token.text);
    else
      token.text.split('\n').forEach((piece, index) => {
        if (index > 0) endLine();
        line += piece;
      });
  }
  if (line !== '') endLine();
  return lines.join('\n').trim();
}

/** These act on the whole document, or swallow whatever follows them. */
const OF_DOCUMENT = setOf(
  'html head body base meta link title style script frameset frame iframe plaintext textarea xmp noembed noframes noscript template'
);
const VOID = setOf('area br col embed hr img input source track wbr');

/**
 * HTML that can stand inside other HTML: without style sheets and scripts, and with every tag closed and none
 * closed twice. It is not sanitised. `addressOf` may give a picture another address.
 */
export function fragmentOf(
  html: string,
  escape: (text: string) => string,
  addressOf: (address: string) => string
): string {
  const open: string[] = [];
  const counts = new Map<string, number>();
  let fragment = '';
  const closeDownTo = (name: string | undefined): void => {
    for (let last = open.pop(); last !== undefined; last = open.pop()) {
      counts.set(last, (counts.get(last) ?? 1) - 1);
      // A paragraph ends by itself, and a browser makes an empty one of an end tag too many.
      if (last === name || last !== 'p') fragment += `</${last}>`;
      if (last === name) return;
    }
  };
  for (const token of scanHtml(html, { opensConditionals: false, recovers: true })) {
    if (token.kind === 'text') fragment += escape(token.text);
    if (token.kind !== 'open' && token.kind !== 'close') continue;
    const { name } = token;
    if (OF_DOCUMENT.has(name) || !/^[a-z][\w:-]*$/.test(name)) continue;
    if (token.kind === 'close') {
      if (counts.get(name)) closeDownTo(name);
      continue;
    }
    fragment += `<${name}`;
    for (const { name: key, value } of token.attributes.values()) {
      const written = key === 'src' || key === 'background' ? addressOf(value) : value;
      if (/^(?!on)[a-z][\w:-]*$/.test(key)) fragment += ` ${key}="${escape(written)}"`;
    }
    fragment += '>';
    if (VOID.has(name)) continue;
    open.push(name);
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  closeDownTo(undefined);
  return fragment;
}
