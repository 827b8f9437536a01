import { revealControls } from '../common/format.js';
import { linkTargetOf } from './sanitize.js';

/** Mail that is sized by its viewport grows each time the frame does, so the frame follows only so far. */
const MOST_RESIZES = 6;
const SMALLEST_ZOOM = 0.5;

export interface FitOptions {
  readonly mayShrink: boolean;
  /** Told the zoom that would make the mail fit, whether or not it is applied. */
  readonly onzoom: (zoom: number) => void;
}

export interface FollowedLink {
  readonly address: string;
  readonly text: string;
}

/** Makes a frame as tall as its mail, and shrinks mail that is too wide, as phone mail apps do. */
export function fitToContent(
  frame: HTMLIFrameElement,
  page: Document,
  { mayShrink, onzoom }: FitOptions
): () => void {
  const root = page.documentElement;
  let width = 0;
  let resizes = 0;
  const fit = (): void => {
    if (frame.clientWidth !== width) {
      [width, resizes] = [frame.clientWidth, 0];
      frame.style.setProperty('--measured-width', `${width}px`);
      page.body.style.zoom = '';
      const zoom =
        root.scrollWidth > width ? Math.max(SMALLEST_ZOOM, width / (root.scrollWidth + 14)) : 1;
      if (mayShrink && zoom < 1) page.body.style.zoom = String(zoom);
      onzoom(zoom);
    }
    const scrollbar = root.scrollWidth > root.clientWidth ? 16 : 0;
    const overflows = root.scrollHeight > root.clientHeight;
    const height = `${(overflows ? root.scrollHeight : Math.ceil(root.getBoundingClientRect().height)) + scrollbar}px`;
    if (frame.style.height === height || (overflows && ++resizes > MOST_RESIZES)) return;
    // Content that sticks out of the root must not be cut off again on the next round.
    if (overflows || resizes === 0) frame.style.height = height;
  };
  fit();
  const observer = new ResizeObserver(() => requestAnimationFrame(fit));
  observer.observe(frame);
  observer.observe(root);
  return () => observer.disconnect();
}

/** No script runs in the frame, so the app listens there for clicks on links, and for what is meant for the app. */
export function listenInFrame(page: Document, onLink: (link: FollowedLink) => void): void {
  // The sender's own tooltip could name any address.
  for (const link of page.querySelectorAll('[data-link]:not([data-link^="%23"])'))
    link.setAttribute(
      'title',
      `${revealControls(linkTargetOf(link).slice(0, 200))}\nA click only shows where it goes.`
    );
  const follow = (event: Event): void => {
    const link = (event.target as Element).closest('[data-link]');
    if (!link) return;
    event.preventDefault();
    const address = linkTargetOf(link);
    if (!address.startsWith('#')) onLink({ address, text: link.textContent.slice(0, 2000) });
    else
      (
        page.getElementById(address.slice(1)) ?? [...page.getElementsByName(address.slice(1))].at(0)
      )?.scrollIntoView();
  };
  page.addEventListener('click', follow);
  page.addEventListener('auxclick', follow);
  page.addEventListener('keydown', (event) => {
    if (event.key === 'Enter') follow(event);
    else if (!window.dispatchEvent(new KeyboardEvent('keydown', event))) event.preventDefault();
  });
  page.addEventListener('dragenter', ({ dataTransfer }) =>
    window.dispatchEvent(new DragEvent('dragenter', { dataTransfer }))
  );
}
