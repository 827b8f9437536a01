import type { TextTest } from '../../collection/search/query/conditions.js';
import { findHits, type TextPlace } from '../../collection/search/query/hits.js';
import { isWithinWord } from '../../html/text.js';

export const MAX_HITS = 1000;

/** An element says with `data-searched` what it shows: `text`, `filename`, or `header:` and a name. */
function placeOf({ dataset }: HTMLElement): TextPlace {
  const { searched = '' } = dataset;
  if (searched.startsWith('header:')) return { header: searched.slice('header:'.length) };
  return searched === 'filename' ? searched : 'text';
}

interface DrawnText {
  text: string;
  readonly nodes: { readonly node: Node; readonly start: number }[];
}

/** The text as it is searched: a word goes on across `<b>`, and ends at `<td>`. */
function drawnTextOf(root: Element): DrawnText {
  const drawn: DrawnText = { text: '', nodes: [] };
  const waiting: (Node | undefined)[] = [root];
  while (waiting.length > 0) {
    const node = waiting.pop();
    if (!node) {
      drawn.text += '\n';
    } else if (node.nodeType === Node.TEXT_NODE) {
      drawn.nodes.push({ node, start: drawn.text.length });
      drawn.text += node.nodeValue ?? '';
    } else if (node.nodeName !== 'STYLE') {
      const endsWords =
        node.nodeType === Node.ELEMENT_NODE && !isWithinWord(node.nodeName.toLowerCase());
      if (endsWords) waiting.push(undefined);
      for (let child = node.lastChild; child; child = child.previousSibling) waiting.push(child);
      if (endsWords) waiting.push(undefined);
    }
  }
  return drawn;
}

function rangesIn(root: Element, place: TextPlace, sought: readonly TextTest[]): Range[] {
  const { text, nodes } = drawnTextOf(root);
  let at = 0;
  const pointAt = (offset: number, character: number): [Node, number] => {
    while (at + 1 < nodes.length && nodes[at + 1].start <= character) at++;
    const { node, start } = nodes[at];
    return [node, Math.max(0, Math.min(offset - start, node.nodeValue?.length ?? 0))];
  };
  return findHits(sought, text, place, MAX_HITS).map(([start, end]) => {
    const range = root.ownerDocument.createRange();
    range.setStart(...pointAt(start, start));
    range.setEnd(...pointAt(end, end - 1));
    return range;
  });
}

export function foldsAround({ startContainer }: Range): HTMLDetailsElement[] {
  const folds: HTMLDetailsElement[] = [];
  let fold = startContainer.parentElement?.closest('details');
  for (; fold; fold = fold.parentElement?.closest('details')) folds.push(fold);
  return folds;
}

/** Newsletters hide a line of text for the previews of mail programs. */
const canBeSeen = (range: Range): boolean =>
  foldsAround(range).some(({ open }) => !open) ||
  range.startContainer.parentElement?.checkVisibility() !== false;

/** The hits in what a pane shows, frames included, in the order of reading. */
export function hitRangesIn(pane: Element, sought: readonly TextTest[]): Range[] {
  const ranges: Range[] = [];
  for (const element of pane.querySelectorAll<HTMLElement>('[data-searched]')) {
    if (ranges.length >= MAX_HITS) break;
    const root = element instanceof HTMLIFrameElement ? element.contentDocument?.body : element;
    if (root) ranges.push(...rangesIn(root, placeOf(element), sought).filter(canBeSeen));
  }
  return ranges.slice(0, MAX_HITS);
}
