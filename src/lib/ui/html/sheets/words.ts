import { RIGHT_TO_LEFT, type Word } from '../../../formats/pdf/sheet.js';

/** Each run has one direction. The space after it belongs to it. */
const RUN = new RegExp(`(${RIGHT_TO_LEFT}+|(?:(?!${RIGHT_TO_LEFT})\\S)+)(\\s?)`, 'gu');
const UNSEEN = /[\u00ad\u200b\ufeff]|\u034f/g;

/** Hidden text still has boxes where its element is squeezed to nothing, as the first line of many newsletters is. */
function isSqueezed(element: Element): boolean {
  if (element.clientHeight > 1 && element.clientWidth > 1) return false;
  const { overflow, display, opacity } = getComputedStyle(element);
  const clips = overflow !== 'visible' && display !== 'inline' && display !== 'contents';
  return clips || display === 'none' || opacity === '0';
}

function* shownTextsIn(parent: Element): Generator<Text, void> {
  if (isSqueezed(parent)) return;
  for (const node of (parent.shadowRoot ?? parent).childNodes) {
    if (node.nodeType === Node.ELEMENT_NODE) yield* shownTextsIn(node as Element);
    else if (node.nodeType === Node.TEXT_NODE && getComputedStyle(parent).visibility === 'visible')
      yield node as Text;
  }
}

function boxesOf(range: Range, text: Text, start: number, end: number): DOMRect[] {
  range.setStart(text, start);
  range.setEnd(text, end);
  return [...range.getClientRects()].filter(({ width, height }) => width > 0 && height > 0);
}

/** A run that is wrapped, as in a long address or a script without spaces, gives a word for each line. */
function* wordsOfRun(range: Range, text: Text, start: number, run: string): Generator<Word, void> {
  const boxes = boxesOf(range, text, start, start + run.length);
  if (boxes.length > 1) {
    const characters = Array.from(run);
    const half = characters.slice(0, characters.length >> 1).join('');
    if (half !== '') {
      yield* wordsOfRun(range, text, start, half);
      yield* wordsOfRun(range, text, start + half.length, run.slice(half.length));
      return;
    }
  }
  const box = boxes.at(0);
  const seen = run.replace(UNSEEN, '');
  if (box && seen !== '')
    yield { text: seen, left: box.left, top: box.top, width: box.width, height: box.height };
}

/** The words that are drawn in an element and in its shadow roots, with their boxes in pixels. */
export function* wordsIn(root: Element): Generator<Word, void> {
  const range = root.ownerDocument.createRange();
  for (const text of shownTextsIn(root)) {
    for (const { 1: run, 2: space, index } of text.data.matchAll(RUN)) {
      const words = [...wordsOfRun(range, text, index, run)];
      for (const word of words)
        yield space && word === words.at(-1) ? { ...word, text: `${word.text} ` } : word;
    }
  }
}
