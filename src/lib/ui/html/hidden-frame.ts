/** In pixels: A4 inside the page's margins, which is a little narrower than Letter. */
export const PAPER_WIDTH = 700;

export interface HiddenFrame {
  readonly frame: HTMLIFrameElement;
  readonly page: Document;
  readonly release: () => void;
}

/** A new frame costs as much as laying out a small mail, so one is kept for a moment for the next of many. */
const KEPT_MS = 300;
const spares = new Map<HTMLIFrameElement, ReturnType<typeof setTimeout>>();

function newFrame(): HTMLIFrameElement {
  const holder = document.createElement('div');
  holder.style.cssText = 'position: fixed; top: 0; left: -200vw; visibility: hidden';
  const frame = holder.appendChild(document.createElement('iframe'));
  frame.sandbox.add('allow-same-origin');
  document.body.append(holder);
  return frame;
}

function keep(frame: HTMLIFrameElement): void {
  frame.contentDocument?.documentElement.replaceChildren();
  const drop = (): void => {
    spares.delete(frame);
    frame.parentElement?.remove();
  };
  spares.set(frame, setTimeout(drop, KEPT_MS));
}

/** An empty, sandboxed frame as wide as paper, for laying mail out where nobody sees it. */
export function takeHiddenFrame(): HiddenFrame {
  const frame = [...spares.keys()].at(0) ?? newFrame();
  clearTimeout(spares.get(frame));
  spares.delete(frame);
  // Lines are rounded to the dots of the screen. Paper and pictures have one for each pixel, so the frame must too.
  frame.style.cssText = `width: ${PAPER_WIDTH}px; border: 0; zoom: ${1 / devicePixelRatio}`;
  const page = frame.contentDocument;
  if (page) return { frame, page, release: () => keep(frame) };
  frame.parentElement?.remove();
  throw new Error('The browser gave no frame in which to lay out the message.');
}
