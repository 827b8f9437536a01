import { foldsAround } from './hit-ranges.js';

const COLOURS = {
  'search-hit': ['--hit', '--on-hit'],
  'search-current': ['--current-hit', '--on-hit']
} as const;

/** A frame has neither the app's style nor its tokens. */
function sheetFor(view: typeof window): CSSStyleSheet {
  const tokens = getComputedStyle(document.documentElement);
  const sheet = new view.CSSStyleSheet();
  for (const [name, names] of Object.entries(COLOURS)) {
    const [background, colour] = names.map((token) => tokens.getPropertyValue(token));
    sheet.insertRule(`::highlight(${name}) { background-color: ${background}; color: ${colour}; }`);
  }
  return sheet;
}

function paintIn(page: Document, ranges: readonly Range[], current: Range | undefined): () => void {
  const view = page.defaultView;
  if (!view || !('Highlight' in view)) return () => undefined;
  const sheet = sheetFor(view);
  page.adoptedStyleSheets.push(sheet);
  const { highlights } = view.CSS;
  highlights.set('search-hit', new view.Highlight(...ranges.filter((range) => range !== current)));
  highlights.set('search-current', new view.Highlight(...ranges.filter((one) => one === current)));
  return () => {
    highlights.clear();
    page.adoptedStyleSheets = page.adoptedStyleSheets.filter((other) => other !== sheet);
  };
}

/** Highlights leave the mail's own nodes as they are, so nothing moves, and nothing more is copied or printed. Gives the undoing. */
export function paintHits(ranges: readonly Range[], current: Range | undefined): () => void {
  const pageOf = (range: Range): Document => range.startContainer.ownerDocument ?? document;
  const undoings = [...new Set(ranges.map(pageOf))].map((page) =>
    paintIn(
      page,
      ranges.filter((range) => pageOf(range) === page),
      current
    )
  );
  return () => undoings.forEach((undo) => undo());
}

/** The room that is kept between a hit and the edge. */
const MARGIN = 40;

function revealNow(range: Range): void {
  const element = range.startContainer.parentElement;
  const frame = element?.ownerDocument.defaultView?.frameElement;
  const scroller = (frame ?? element)?.closest('.sheet');
  if (!element || !scroller) return;
  const topOf = (): number =>
    range.getBoundingClientRect().top + (frame?.getBoundingClientRect().top ?? 0);
  const { top, bottom, height } = scroller.getBoundingClientRect();
  const { left, right } = range.getBoundingClientRect();
  const isBeside = left < 0 || right > element.ownerDocument.documentElement.clientWidth;
  if (topOf() >= top && topOf() < bottom - MARGIN && !isBeside) return;
  // This lays out a block that was skipped, and scrolls sideways. An element may be far taller than the pane, though.
  element.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  scroller.scrollTop += topOf() - top - height / 3;
}

export function revealHit(range: Range): void {
  const closed = foldsAround(range).filter(({ open }) => !open);
  for (const fold of closed) fold.open = true;
  if (closed.length === 0) return revealNow(range);
  // A frame grows to its content a moment after the fold has opened.
  setTimeout(() => requestAnimationFrame(() => revealNow(range)), 50);
}
