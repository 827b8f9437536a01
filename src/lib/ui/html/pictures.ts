import { addressesInSrcset } from '../../html/addresses.js';
import type { References } from './references.js';

/** A picture with one side this short is taken for a square: a spacer, a bullet or an icon. */
const LARGEST_ICON = 48;
const MODEST_SIDE = 24;
/** A thinner one is a spacer or a rule, and tinting those would stripe the mail. */
const THINNEST_PICTURE = 16;
/** What browsers leave for a picture of which nothing is known. */
const UNKNOWN_SIDE = 16;
/** A blank of this size says why it is there, or mail that is all pictures would look broken. */
const LABELLED = { width: 180, height: 90 };

function labelOf(text: string): string {
  return `<svg x="50%" y="50%" overflow="visible"><rect x="-80" y="-13" width="160" height="26" rx="13" fill="#fff" opacity=".85"/><text y="4.5" text-anchor="middle" font-family="sans-serif" font-size="13" fill="#565f6e">${text}</text></svg>`;
}

/** Word gives the size of every picture in inches. An em is taken at the browser's usual size. */
const PIXELS_IN = new Map(
  Object.entries({ in: 96, cm: 37.8, mm: 3.78, pt: 4 / 3, pc: 16, em: 16, rem: 16 })
);

/** In pixels, and Infinity for a share of the room. */
function statedSide(image: HTMLElement, side: 'width' | 'height'): number | undefined {
  const stated = [image.style[side], image.getAttribute(side) ?? ''].find((text) =>
    /^\s*\d/.test(text)
  );
  if (stated === undefined) return undefined;
  if (stated.includes('%')) return Infinity;
  // An attribute is in pixels, whatever follows its number.
  const unit = stated === image.style[side] ? stated.replace(/^[\d.]+/, '') : 'px';
  return Math.round(parseFloat(stated) * (PIXELS_IN.get(unit) ?? 1));
}

/** A tint in the picture's own proportions, where the mail gives them. */
function tintOf(
  width: number | undefined,
  height: number | undefined,
  unknown: number,
  label: string
): string {
  const opposite = (side: number | undefined): number =>
    side === undefined ? unknown : side <= LARGEST_ICON ? side : MODEST_SIDE;
  const size = Object.entries({
    width: width ?? opposite(height),
    height: height ?? opposite(width)
  }).map(([name, side]) => (side < Infinity ? ` ${name}="${side}"` : ''));
  const isThin = Math.min(width ?? Infinity, height ?? Infinity) < THINNEST_PICTURE;
  const isLabelled = (width ?? 0) >= LABELLED.width && (height ?? 0) >= LABELLED.height;
  return `data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg"${size.join('')}><rect width="100%" height="100%" fill="#8893a5" opacity="${isThin ? 0 : 0.14}"/>${isLabelled ? labelOf(label) : ''}</svg>`)}`;
}

/** Each SVG picture is a document of its own to the browser, and older mail has hundreds of spacers. */
const CLEAR_DOT =
  'data:image/gif;base64,R0lGODlhAQABAIAAAAAAAAAAACH5BAEAAAAALAAAAAABAAEAAAICRAEAOw==';

const isSpacer = (width = Infinity, height = Infinity): boolean =>
  width + height < Infinity && Math.min(width, height) < THINNEST_PICTURE;

/** Without a source, the browser writes the alt text in the style that the sender chose for it. */
function leavePlaceholder(image: HTMLElement, isRemote: boolean): void {
  const reason = isRemote
    ? 'remote picture, not loaded'
    : 'this picture is missing from the message';
  const label = isRemote ? 'Remote picture blocked' : 'Picture missing';
  const alt = image.getAttribute('alt')?.trim();
  const width = statedSide(image, 'width');
  const height = statedSide(image, 'height');
  image.title = alt ? `${alt}: ${reason}` : reason;
  if (!alt && isSpacer(width, height)) {
    image.style.aspectRatio ||= `${width ?? 1} / ${height ?? 1}`;
    return image.setAttribute('src', CLEAR_DOT);
  }
  if (!alt)
    return image.setAttribute('src', tintOf(width, height, alt === '' ? 0 : UNKNOWN_SIDE, label));
  image.removeAttribute('src');
  // A low box would show only the tops of the letters.
  if (height !== undefined && height < THINNEST_PICTURE) image.style.fontSize = `${height * 0.8}px`;
  if (width === undefined && height === undefined) image.dataset.blocked = 'no-size';
  else image.dataset.blocked = height === undefined ? 'no-height' : 'sized';
}

export function disarmImage(image: HTMLElement, references: References): void {
  const written = image.getAttribute('src') ?? '';
  const alternatives = addressesInSrcset(image.getAttribute('srcset') ?? '').map((address) =>
    references.resolve(address, '<img srcset>')
  );
  const address = references.resolve(written, '<img src>') ?? alternatives.find(Boolean);
  image.removeAttribute('srcset');
  // A picture that waits to be scrolled to would be missing on paper.
  image.removeAttribute('loading');
  if (address === undefined || address.startsWith('#')) {
    const isRemote = /^(?:https?|ftp):/i.test(references.absolute(written));
    return leavePlaceholder(image, isRemote);
  }
  image.setAttribute('src', address);
  const rareFormat = /^data:image\/(?:x-)?(tiff|hei[cf]|[ew]mf)\b/i.exec(address)?.[1];
  if (rareFormat && !image.getAttribute('alt'))
    image.setAttribute('alt', `${rareFormat.toUpperCase()} picture: see the attachments`);
}
