import type { LayoutMode } from './sanitize.js';

/** A change that waits until everything is measured, since each one would have the page laid out again. */
export type Change = () => void;

const TEXT_STYLES =
  'color font-family font-size font-style font-weight line-height text-align'.split(' ');
const BOX_STYLES = 'margin padding border background-color'.split(' ');
/** In quirks mode a table does not inherit these. */
const TABLE_STYLES = 'font-size font-style font-weight line-height text-align white-space'.split(
  ' '
);

/** Has `element` keep the present values of these properties, wherever it is put. */
export function pin(element: HTMLElement, names: readonly string[], target = element): Change {
  const style = getComputedStyle(element);
  const values = names.map((name) => style.getPropertyValue(name));
  return () => names.forEach((name, index) => target.style.setProperty(name, values[index]));
}

const isText = (node: Node): boolean =>
  node.nodeName === '#text' && /[^ \t\r\n]/.test(node.nodeValue ?? '');

function startsLine(lineBreak: Node): boolean {
  let before = lineBreak.previousSibling;
  while (before?.nodeName === '#text' && !isText(before)) before = before.previousSibling;
  if (!before || before.nodeName === 'BR') return true;
  return !isText(before) && !getComputedStyle(before as Element).display.startsWith('inline');
}

/** Outside standards mode, an element adds its line height only to the lines where it has text of its own. */
function lineHeightOf(element: HTMLElement): Change {
  if (!element.firstElementChild || element.localName === 'select')
    return pin(element, ['line-height']);
  const { lineHeight } = getComputedStyle(element);
  const own = [...element.childNodes].filter(
    (node) => isText(node) || (node.nodeName === 'BR' && startsLine(node))
  );
  return () => {
    element.style.setProperty('line-height', '0', 'important');
    for (const node of own) {
      const holder = element.ownerDocument.createElement('mail-text');
      holder.style.cssText = `all: unset; line-height: ${lineHeight}`;
      node.replaceWith(holder);
      holder.append(node);
    }
  };
}

/** Only quirks mode lets a paragraph hold a table, so a saved page would be parsed into another tree. */
function asDivision(paragraph: HTMLElement): Change {
  const division = paragraph.ownerDocument.createElement('div');
  const pinStyles = pin(paragraph, [...TEXT_STYLES, ...BOX_STYLES], division);
  return () => {
    pinStyles();
    division.style.cssText += paragraph.style.cssText;
    division.dir = paragraph.dir;
    while (paragraph.firstChild) division.append(paragraph.firstChild);
    paragraph.replaceWith(division);
  };
}

/** Quirks mode drops the default margins at the top of the body, and at both ends of a cell. */
function edgeMarginsOf(cell: HTMLElement): Change[] {
  const changes: Change[] = [];
  const { top, bottom } = cell.getBoundingClientRect();
  for (const side of ['top', 'bottom'] as const) {
    if (side === 'bottom' && cell.localName === 'body') continue;
    const next = side === 'top' ? 'firstElementChild' : 'lastElementChild';
    for (let edge = cell[next]; edge && edge.localName !== 'table'; edge = edge[next]) {
      const { style } = edge as HTMLElement;
      const box = edge.getBoundingClientRect();
      const gap = side === 'top' ? box.top - top : bottom - box.bottom;
      const margin = parseFloat(getComputedStyle(edge).getPropertyValue(`margin-${side}`));
      if (gap < margin) changes.push(() => style.setProperty(`margin-${side}`, '0'));
    }
  }
  return changes;
}

/**
 * A printed or saved page holds headers and perhaps many messages, so it cannot take one mail's mode.
 * These changes write what that mode did to the layout into styles that mean the same in standards mode.
 */
export function changesForStandardsMode(body: HTMLElement, mode: LayoutMode): Change[] {
  if (mode === 'standard') return [];
  const all = (selector: string): HTMLElement[] => [
    ...body.querySelectorAll<HTMLElement>(selector)
  ];
  const lineHeights = [
    body,
    ...all(':not(style, img, br, svg, svg *, math, math *, optgroup)')
  ].map(lineHeightOf);
  if (mode === 'limited-quirks') return lineHeights;
  return [
    // Lengths without a unit and colours without "#" are written back in full.
    ...all('[style]').map((element) => () => element.setAttribute('style', element.style.cssText)),
    ...all('table').map((table) => pin(table, TABLE_STYLES)),
    ...[body, ...all('td, th')].flatMap(edgeMarginsOf),
    ...lineHeights,
    ...all('p:has(table)').map(asDivision)
  ];
}
