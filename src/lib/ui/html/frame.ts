import { revealControls } from '../common/format.js';
import { Fitter, SMALLEST_ZOOM } from './fit.js';
import { linkTargetOf } from './sanitize.js';

export interface FitOptions {
  readonly mayShrink: boolean;
  /** Told the zoom that would make the mail fit, whether or not it is applied. */
  readonly onzoom: (zoom: number) => void;
}

export interface FollowedLink {
  readonly address: string;
  readonly text: string;
}

/** Keeps a frame as tall as its mail, and shrinks mail that is too wide, as phone mail apps do. */
export function fitToContent(
  frame: HTMLIFrameElement,
  page: Document,
  { mayShrink, onzoom }: FitOptions
): () => void {
  const fitter = new Fitter(frame, page);
  // The headers take some of the first screen, so mail that fills one gets the rest.
  page.documentElement.style.setProperty('--mail-vh', `${(innerHeight * 0.6) / 100}px`);
  page.documentElement.style.setProperty('overflow', 'auto hidden', 'important');
  let fittedWidth = 0;
  let isReleased = false;
  const fit = (): void => {
    const width = frame.clientWidth;
    if (width === 0) return;
    if (!isReleased) fitter.releaseHeights();
    isReleased = true;
    if (width !== fittedWidth) {
      fittedWidth = width;
      const zoom = Math.max(SMALLEST_ZOOM, width / fitter.fitWidth());
      if (mayShrink && zoom < 1) page.body.style.zoom = String(zoom);
      onzoom(zoom);
    }
    fitter.fitHeight();
  };
  let request = 0;
  const fitSoon = (): void => {
    cancelAnimationFrame(request);
    request = requestAnimationFrame(fit);
  };
  const fitAnew = (): void => {
    fittedWidth = 0;
    fitSoon();
  };
  fit();
  // A picture has no size until it has loaded, nor has a quote until it is unfolded.
  for (const name of ['load', 'toggle']) page.addEventListener(name, fitAnew, true);
  const observer = new ResizeObserver(fitSoon);
  observer.observe(frame);
  observer.observe(page.documentElement);
  return () => {
    cancelAnimationFrame(request);
    observer.disconnect();
  };
}

/** The sender's own tooltip could name any address. */
export function tooltipOf(address: string): string {
  return `${revealControls(address.slice(0, 200))}\nA click only shows where it goes.`;
}

function scrollToAnchor(page: Document, name: string): void {
  const anchor = page.getElementById(name) ?? [...page.getElementsByName(name)].at(0);
  anchor?.closest('details')?.setAttribute('open', '');
  anchor?.scrollIntoView();
}

/** Links have no href, in HTML and in plain text, so the app listens for their use. */
export function listenForLinks(
  root: Document | Element,
  onLink: (link: FollowedLink) => void
): void {
  const follow = (event: Event): void => {
    const link = (event.target as Element).closest('[data-link]');
    if (!link) return;
    event.preventDefault();
    const address = linkTargetOf(link);
    if (address.startsWith('#')) scrollToAnchor(link.ownerDocument, address.slice(1));
    else onLink({ address, text: link.textContent.slice(0, 2000) });
  };
  root.addEventListener('click', follow);
  root.addEventListener('auxclick', follow);
  root.addEventListener('keydown', (event) => {
    if ((event as KeyboardEvent).key === 'Enter') follow(event);
  });
}

/** No script runs in the frame, so the app listens there for clicks on links, and for what is meant for the app. */
export function listenInFrame(page: Document, onLink: (link: FollowedLink) => void): void {
  for (const link of page.querySelectorAll('[data-link]:not([data-link^="%23"])'))
    link.setAttribute('title', tooltipOf(linkTargetOf(link)));
  listenForLinks(page, onLink);
  page.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' && !window.dispatchEvent(new KeyboardEvent('keydown', event)))
      event.preventDefault();
  });
  page.addEventListener('dragenter', ({ dataTransfer }) =>
    window.dispatchEvent(new DragEvent('dragenter', { dataTransfer }))
  );
}
