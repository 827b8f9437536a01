import { tokenTypes, tokenize } from 'css-tree/tokenizer';
import { ident, string, url } from 'css-tree/utils';
import type { Span } from '../mime/basics/span.js';

/** What a style sheet holds that its author chose freely. The span takes in quotes and `url()`. */
export interface CssPiece extends Span {
  /** A sheet is the address of an import, text is the value of `content`, and a name is a class or an id. */
  readonly kind: 'address' | 'sheet' | 'text' | 'comment' | 'name';
  /** With its escapes undone. */
  readonly value: string;
}

/** Functions whose strings are addresses. */
const LOADING_FUNCTION = /^(?:url|src|image|(?:-webkit-)?image-set)$/;

const nameOf = (token: string): string => ident.decode(token.replace(/^@|\($/g, '')).toLowerCase();

export function cssPiecesOf(css: string): CssPiece[] {
  const pieces: CssPiece[] = [];
  let firstWord: string | undefined;
  let loadingDepth = 0;
  tokenize(css, (type, start, end) => {
    const add = (kind: CssPiece['kind'], value: string): void => {
      pieces.push({ kind, value, start, end });
    };
    const token = css.slice(start, end);
    const loaded = firstWord === 'import' ? 'sheet' : 'address';
    switch (type) {
      case tokenTypes.Url:
      case tokenTypes.BadUrl:
        return add(loaded, url.decode(token));
      case tokenTypes.String:
        if (loadingDepth > 0 || loaded === 'sheet') add(loaded, string.decode(token));
        else if (firstWord === 'content') add('text', string.decode(token));
        return;
      case tokenTypes.Comment:
        return add('comment', token);
      case tokenTypes.Hash:
        return add('name', token);
      case tokenTypes.Ident:
      case tokenTypes.AtKeyword:
        if (css[start - 1] === '.' || token.startsWith('--')) add('name', token);
        firstWord ??= nameOf(token);
        return;
      case tokenTypes.Function:
      case tokenTypes.LeftParenthesis:
        if (loadingDepth > 0 || LOADING_FUNCTION.test(nameOf(token))) loadingDepth++;
        return;
      case tokenTypes.RightParenthesis:
        loadingDepth = Math.max(0, loadingDepth - 1);
        return;
      case tokenTypes.Semicolon:
      case tokenTypes.LeftCurlyBracket:
      case tokenTypes.RightCurlyBracket:
        firstWord = undefined;
    }
  });
  return pieces;
}
