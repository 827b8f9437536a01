import { PAPER_WIDTH } from '../hidden-frame.js';
import { loadPicture } from '../message-views.js';
import type { Band } from './page-breaks.js';

/** A part of a message's page that is drawn alone, so that its styles reach no other. */
export interface Layer extends Band {
  readonly markup: string;
}

const important = (style: string): string => style.replaceAll(';', ' !important;');
/** Without `geometricPrecision`, Linux rounds the lines of a frame and of a picture differently on a dense screen. */
const PLAIN_BOX = 'all: initial; display: block; text-rendering: geometricPrecision;';
/** The mail's rules for `*` would also match the picture that it is drawn in. */
const FRAME_STYLE = important(
  'display: block; margin: 0; padding: 0; border: 0; background: none; opacity: 1; visibility: visible; transform: none; font-size: 16px; max-width: none; max-height: none;'
);

function markupOf(element: Element): string {
  const markup = new XMLSerializer().serializeToString(element);
  // XML allows none of these, and a picture with one is not drawn at all.
  return markup.toWellFormed().replace(/[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g, '\u200b');
}

function boxOf(page: Document, style: string, children: Iterable<Node>): HTMLElement {
  const box = page.createElement('sheet-box');
  box.setAttribute('style', important(PLAIN_BOX + style));
  for (const child of children) box.append(child.cloneNode(true));
  return box;
}

/** Shrinks a mail that is too wide for the paper, and gives its block the height that it then takes. */
function fitBlock(block: HTMLElement, host: HTMLElement): { style: string; scale: number } {
  const width = Math.max(PAPER_WIDTH, Number(block.dataset.neededWidth), block.scrollWidth);
  const scale = PAPER_WIDTH / width;
  const style = `width: ${width}px; transform: scale(${scale}); transform-origin: 0 0;`;
  host.setAttribute('style', important(PLAIN_BOX + style));
  block.style.minHeight = '0';
  block.style.height = `${Math.ceil(host.scrollHeight * scale)}px`;
  return { style, scale };
}

function bandOf(element: Element): Band {
  const { top, bottom } = element.getBoundingClientRect();
  return { top, bottom };
}

/**
 * Settles the layout of a page from `pageOf`, and takes it apart: a picture can hold no shadow root, and no
 * photo by its address. `scale` is that of the mail that is shrunk most.
 */
export function layersOf(content: HTMLElement): { layers: Layer[]; scale: number } {
  const page = content.ownerDocument;
  const mails = Array.from(content.querySelectorAll<HTMLElement>('.mail'), (block) => {
    const host = block.firstElementChild as HTMLElement;
    return { block, host, ...fitBlock(block, host) };
  });
  const frame = content.cloneNode(true) as HTMLElement;
  const photos = content.querySelectorAll('img');
  for (const [index, copy] of frame.querySelectorAll('img').entries()) {
    const gap = page.createElement('div');
    gap.style.height = `${photos[index].getBoundingClientRect().height}px`;
    copy.replaceWith(gap);
  }
  const mailLayers = mails.map(({ block, host, style }) => {
    const copy = boxOf(page, style, host.shadowRoot?.childNodes ?? []);
    const outer = boxOf(page, 'container-type: inline-size; contain: layout;', []);
    outer.append(copy);
    return { ...bandOf(block), markup: markupOf(outer) };
  });
  return {
    layers: [{ ...bandOf(content), top: 0, markup: markupOf(frame) }, ...mailLayers],
    scale: Math.min(1, ...mails.map(({ scale }) => scale))
  };
}

/** A picture of a stretch of the page with only this layer in it. As a picture, it can load nothing and run nothing. */
export async function pictureOf(layer: Layer, stretch: Band): Promise<HTMLImageElement> {
  const size = `width="${PAPER_WIDTH}" height="${Math.ceil(stretch.bottom - stretch.top)}"`;
  const place = important(
    `${PLAIN_BOX} position: absolute; top: ${layer.top - stretch.top}px; width: ${PAPER_WIDTH}px; height: ${layer.bottom - layer.top}px; overflow: clip;`
  );
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size} style="${FRAME_STYLE}"><foreignObject ${size} style="${FRAME_STYLE}"><sheet-box xmlns="http://www.w3.org/1999/xhtml" style="${place}">${layer.markup}</sheet-box></foreignObject></svg>`;
  // A blob's address would make the canvas unreadable, and could be opened as a document of the app's.
  const picture = await loadPicture(`data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`);
  if (!picture) throw new Error('The browser could not make a picture of its page.');
  return picture;
}
