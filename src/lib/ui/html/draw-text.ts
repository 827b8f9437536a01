import { mentionsInText } from '../../analysis/mentions.js';
import { createFold, FOLD_STYLE } from './folds.js';
import { tooltipOf } from './frame.js';
import { isOpenable } from './sanitize.js';
import type { Passage, Run } from './text-layout.js';
import { wrapsIn } from './wraps.js';

/** For the app and for the printed page alike. Each paragraph takes its direction from its own text. */
export const TEXT_STYLE = `
.plain-text pre { margin: 0; font: inherit; white-space: pre-wrap; overflow-wrap: anywhere; unicode-bidi: plaintext; }
.plain-text blockquote { margin: 0; padding-inline-start: 10px; border-inline-start: 2px solid #6f93dd; }
.plain-text blockquote blockquote { border-color: #4fa67a; }
.plain-text blockquote blockquote blockquote { border-color: #c9964a; }
.plain-text [data-link] { color: var(--accent, #1a4fc4); text-decoration: underline; cursor: pointer; }`;

/** In characters: what is drawn in one step, and laid out only when it comes into sight. */
const BLOCK_LENGTH = 8000;

export interface TextOptions {
  /** For a file that leaves the app. */
  readonly hasLiveLinks?: boolean;
  /** Whether line breaks inside paragraphs are marked, so that a narrow screen can break the lines anew. */
  readonly marksWraps?: boolean;
}

function linkOf(written: string, address: string, { hasLiveLinks }: TextOptions): HTMLElement {
  const link = document.createElement('a');
  link.textContent = written;
  link.dataset.link = encodeURIComponent(address.replace(/\p{Cs}/gu, '\ufffd'));
  if (hasLiveLinks && isOpenable(address))
    return Object.assign(link, { href: address, target: '_blank', rel: 'noopener noreferrer' });
  return Object.assign(link, { role: 'link', tabIndex: 0, title: tooltipOf(address) });
}

function blockOf(text: string, options: TextOptions): HTMLElement {
  const block = document.createElement('pre');
  // A parser drops a line break that directly follows <pre>, as in a saved page.
  const content = block.appendChild(document.createElement('span'));
  const wraps = options.marksWraps ? wrapsIn(text).reverse() : [];
  let drawn = 0;
  const drawUpTo = (end: number): void => {
    for (let wrap = wraps.at(-1); wrap && wrap.end <= end; wrap = wraps.at(-1)) {
      wraps.pop();
      if (wrap.start < drawn) continue;
      const mark = Object.assign(document.createElement('span'), { className: 'wrap' });
      mark.append(text.slice(wrap.start, wrap.end));
      content.append(text.slice(drawn, wrap.start), mark);
      drawn = wrap.end;
    }
    content.append(text.slice(drawn, end));
  };
  for (const { written, target } of mentionsInText(text)) {
    const start = text.indexOf(written, drawn);
    if (start < 0) continue;
    drawUpTo(start);
    content.append(linkOf(written, target, options));
    drawn = start + written.length;
  }
  drawUpTo(text.length);
  return block;
}

/** Cuts after a line where it can, or else after a word, and never inside a character. */
function* piecesOf({ lines }: Run): Generator<string, void> {
  const text = `${lines.join('\n')}\n`;
  for (let at = 0; at < text.length;) {
    let piece = text.slice(at, at + BLOCK_LENGTH);
    const cut = piece.lastIndexOf('\n') + 1 || piece.lastIndexOf(' ') + 1;
    piece = cut > 0 ? piece.slice(0, cut) : piece.replace(/[\ud800-\udbff]$/, '');
    at += piece.length;
    yield piece;
  }
}

/** Draws text into `host`, and gives each block as it goes, so that the caller can pause between them. */
export function* drawText(
  host: HTMLElement,
  passages: readonly Passage[],
  options: TextOptions = {}
): Generator<HTMLElement, void> {
  host.classList.add('plain-text');
  for (const { runs, fold } of passages) {
    const levels = [fold ? host.appendChild(createFold(document, fold)) : host];
    for (const run of runs) {
      levels.length = Math.min(levels.length, run.depth + 1);
      while (levels.length <= run.depth) {
        const quote = Object.assign(document.createElement('blockquote'), { dir: 'auto' });
        levels.push(levels[levels.length - 1].appendChild(quote));
      }
      for (const piece of piecesOf(run))
        yield levels[run.depth].appendChild(blockOf(piece, options));
    }
  }
}

let sheet: CSSStyleSheet | undefined;

/** Gives the app's own document the styles that plain text needs. */
export function adoptTextStyle(): void {
  if (sheet) return;
  sheet = new CSSStyleSheet();
  sheet.replaceSync(TEXT_STYLE + FOLD_STYLE);
  document.adoptedStyleSheets.push(sheet);
}
