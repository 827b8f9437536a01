import { tokenTypes, tokenize } from 'css-tree/tokenizer';
import { ident, string, url } from 'css-tree/utils';

/** Decides what each address in a style sheet becomes. */
export interface CssReferences {
  /** The address to use in its place; undefined to load nothing. */
  resolve(address: string, how: string): string | undefined;
  /** The clean text of an imported sheet, if the message carries it. */
  importSheet(address: string): string | undefined;
}

interface Token {
  readonly type: number;
  readonly text: string;
}

/** Functions whose strings are addresses. */
const LOADING_FUNCTION = /^(?:url|src|image|(?:-webkit-)?image-set)$/;
const VIEWPORT_HEIGHT = /^[-+\d.]+[dsl]?v(?:h|b|min|max)$/i;
const OPENERS = [tokenTypes.Function, tokenTypes.LeftParenthesis];

/** Names are compared with their escapes undone: `\75rl(` is `url(`. */
const nameOf = ({ text }: Token): string => ident.decode(text.replace(/^@|\($/g, '')).toLowerCase();

function tokensOf(css: string): Token[] {
  const tokens: Token[] = [];
  tokenize(css, (type, start, end) => tokens.push({ type, text: css.slice(start, end) }));
  return tokens;
}

function endOfFunction(tokens: readonly Token[], start: number): number {
  let at = start + 1;
  for (let depth = 1; at < tokens.length && depth > 0; at++) {
    if (OPENERS.includes(tokens[at].type)) depth++;
    else if (tokens[at].type === tokenTypes.RightParenthesis) depth--;
  }
  return at;
}

function endOfStatement(tokens: readonly Token[], start: number): number {
  let at = start;
  while (at < tokens.length && tokens[at].type !== tokenTypes.Semicolon) at++;
  return at + 1;
}

function addressesIn(tokens: readonly Token[]): string[] {
  const found = tokens.flatMap(({ type, text }) =>
    type === tokenTypes.Url
      ? [url.decode(text)]
      : type === tokenTypes.String
        ? [string.decode(text)]
        : []
  );
  // An escaped `url(` is read as a function, whose unquoted address falls apart into tokens.
  const unquoted = tokens
    .slice(1, -1)
    .map(({ text }) => text)
    .join('');
  return found.length > 0 || unquoted.includes('(') ? found : [ident.decode(unquoted.trim())];
}

/** Escapes text that could end the style element, or that the sanitiser would take for markup. */
export const withoutMarkup = (css: string): string => css.replace(/<(?=[/\w!])/g, '\\3c ');

/** Rewrites every address in CSS. It works on tokens, as the browser does, so that broken CSS hides nothing. */
export function cleanCss(css: string, references: CssReferences): string {
  const tokens = tokensOf(css);
  let clean = '';
  let isInFontFace = false;
  for (let at = 0; at < tokens.length;) {
    const token = tokens[at];
    const { type, text } = token;
    let next = at + 1;
    if (type === tokenTypes.AtKeyword && nameOf(token) === 'import') {
      next = endOfStatement(tokens, at);
      clean += references.importSheet(addressesIn(tokens.slice(at, next))[0] ?? '') ?? '';
    } else if (
      type === tokenTypes.Url ||
      (type === tokenTypes.Function && LOADING_FUNCTION.test(nameOf(token)))
    ) {
      if (type === tokenTypes.Function) next = endOfFunction(tokens, at);
      const how = isInFontFace
        ? 'CSS @font-face'
        : `CSS ${type === tokenTypes.Url ? 'url' : nameOf(token)}()`;
      const local = addressesIn(tokens.slice(at, next))
        .map((address) => references.resolve(address, how))
        .find((address) => address !== undefined);
      clean += local === undefined ? 'none' : `url(${string.encode(local)})`;
    } else if (
      type === tokenTypes.Colon &&
      tokens.at(next)?.type === tokenTypes.Ident &&
      /^(?:any-)?link$/.test(nameOf(tokens[next]))
    ) {
      // Links lose their href, and with it this pseudo-class.
      clean += ':is([data-link], [href])';
      next++;
    } else if (type === tokenTypes.Dimension && VIEWPORT_HEIGHT.test(text)) {
      // The frame is as tall as its mail, so mail that is sized by the frame would grow without end.
      clean += `calc(${parseFloat(text)} * var(--mail-vh))`;
    } else if (
      type === tokenTypes.LeftSquareBracket &&
      tokens.at(next)?.text === 'href' &&
      tokens.at(next + 1)?.type === tokenTypes.RightSquareBracket
    ) {
      clean += '[data-link]';
      next += 2;
    } else {
      if (type === tokenTypes.AtKeyword) isInFontFace = nameOf(token) === 'font-face';
      else if (type === tokenTypes.RightCurlyBracket) isInFontFace = false;
      const isDropped = [
        tokenTypes.Comment,
        tokenTypes.CDO,
        tokenTypes.CDC,
        tokenTypes.BadUrl
      ].includes(type);
      clean += isDropped ? ' ' : text;
    }
    at = next;
  }
  return withoutMarkup(clean);
}
