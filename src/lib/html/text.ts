import { decodeHTML } from 'entities/decode';
import { tokenize, type Dialect } from './tokenizer.js';

const SEARCHED: Dialect = {
  rawElements: new Set(['style', 'script']),
  opensConditionals: false,
  recovers: false
};
const WITHIN_WORD = new Set(
  'a b i u s em strong span font small big sub sup wbr mark ins del strike abbr code tt'.split(' ')
);

/** Whether a word goes on across a tag of this element. */
export const isWithinWord = (name: string): boolean => WITHIN_WORD.has(name);

/** The words that a reader of the HTML would see. It is for searching, and is never shown. */
export function textOfHtml(html: string): string {
  let text = '';
  let isCode = false;
  const onTag = (start: number, end: number, isOpening: boolean): void => {
    const name = html.slice(start, end).toLowerCase();
    isCode = isOpening && SEARCHED.rawElements.has(name);
    if (!isWithinWord(name)) text += ' ';
  };
  const slices = tokenize(html, SEARCHED, {
    onopentagname: (start, end) => onTag(start, end, true),
    onclosetag: (start, end) => onTag(start, end, false),
    ontext(start, end) {
      if (!isCode && start >= 0) text += html.slice(start, end);
    }
  });
  while (!slices.next().done);
  return decodeHTML(text);
}
