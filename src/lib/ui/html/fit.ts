import { textsIn } from './text-nodes.js';

const PAGE_MARGIN = 8;
/** Text that is shrunk further cannot be read, so lines are broken first, and then the frame scrolls. */
export const SMALLEST_ZOOM = 0.5;

const allIn = (page: Document, selector: string): HTMLElement[] => [
  ...page.querySelectorAll<HTMLElement>(selector)
];

function force(element: HTMLElement, styles: Record<string, string>): void {
  for (const [name, value] of Object.entries(styles))
    element.style.setProperty(name, value, 'important');
}

/** Lays out the mail in a frame that has no scrollbars of its own, so that nothing in it is cut off. */
export class Fitter {
  /** Each narrowed picture, with the style that it had. */
  readonly #narrowed = new Map<HTMLElement, string>();

  constructor(
    private readonly frame: HTMLIFrameElement,
    private readonly page: Document
  ) {}

  get #neededWidth(): number {
    return (this.page.scrollingElement ?? this.page.documentElement).scrollWidth;
  }

  /** What takes its height from the frame would hide its content, or grow each time that the frame does. */
  releaseHeights(): void {
    const elements = allIn(this.page, 'body :not(tr, td, th, tbody, thead, tfoot, br)');
    const heightsAt = (height: number): number[] => {
      this.frame.style.height = `${height}px`;
      return elements.map((element) => element.offsetHeight);
    };
    const low = heightsAt(100);
    const high = heightsAt(50_000);
    const pinned = elements.filter((element) => getComputedStyle(element).position === 'fixed');
    this.frame.style.height = '';
    for (const element of pinned) force(element, { position: 'relative', inset: 'auto' });
    elements.forEach((element, index) => {
      if (low[index] === high[index] || Number.isNaN(low[index] - high[index])) return;
      force(element, { height: 'auto', 'min-height': '0', 'max-height': 'none', bottom: 'auto' });
    });
  }

  #restorePictures(): void {
    for (const [picture, style] of this.#narrowed) picture.style.cssText = style;
    this.#narrowed.clear();
  }

  /** A limit in percent would let tables squeeze their pictures to nothing, so each gets one in pixels. */
  #narrowPictures(limit: number): void {
    this.#restorePictures();
    const boxes = allIn(this.page, 'img').map(
      (picture) => [picture, picture.getBoundingClientRect()] as const
    );
    for (const [picture, { left, right, width, height }] of boxes) {
      const indent = left < 0 ? this.frame.clientWidth - right : left;
      const room = Math.max(limit / 2, limit - Math.max(indent, 0) - PAGE_MARGIN);
      if (width <= room || width < limit * 0.8) continue;
      this.#narrowed.set(picture, picture.style.cssText);
      force(picture, {
        'min-width': '0',
        'max-width': `${room}px`,
        'max-height': `${Math.max(1, (height * room) / width)}px`
      });
    }
  }

  /**
   * Breaks long lines and narrows large pictures, as far as that helps, and gives the width that the mail
   * then needs. Mail that fits is left exactly as it is.
   */
  fitWidth(): number {
    const { page } = this;
    const width = this.frame.clientWidth;
    page.body.style.zoom = '';
    this.#restorePictures();
    for (const element of allIn(page, '[data-fit]')) delete element.dataset.fit;
    if (this.#neededWidth <= width) return width;

    const texts = [...textsIn(page.body)];
    const isKeptWhole = texts.map(([, parent]) => getComputedStyle(parent).whiteSpace === 'pre');
    texts.forEach(([text, parent], index) => {
      if (isKeptWhole[index]) parent.dataset.fit = 'lines';
      else if (/\S{32}/.test(text.data)) parent.dataset.fit = 'wrap';
    });
    this.#narrowPictures(width);
    if (this.#neededWidth * SMALLEST_ZOOM > width)
      for (const [, parent] of texts) parent.dataset.fit = 'lines';
    // Where a layout of fixed width has to shrink anyway, its pictures keep their place in it.
    if (this.#neededWidth > width) this.#narrowPictures(this.#neededWidth + PAGE_MARGIN);
    return this.#neededWidth > width ? this.#neededWidth + PAGE_MARGIN : width;
  }

  /** Makes the frame as tall as the mail, with what sticks out of it, and gives that height. */
  fitHeight(): number {
    const { frame, page } = this;
    const root = page.documentElement;
    const scroller = page.scrollingElement ?? root;
    const scrollbar = frame.clientHeight - scroller.clientHeight;
    // The frame is lowered to be measured, and its parent holds the room so that the reader's place is kept.
    const holder = frame.parentElement ?? frame;
    holder.style.minHeight = `${frame.offsetHeight}px`;
    const flowHeight = Math.ceil(root.getBoundingClientRect().height);
    frame.style.height = `${flowHeight}px`;
    const height = Math.max(flowHeight, scroller.scrollHeight) + scrollbar;
    frame.style.height = `${height}px`;
    holder.style.minHeight = '';
    return height;
  }
}
