import type { AttachmentView } from '../../worker/views/reading-view.js';

/** SVG is left out: a drawing can take any time to draw, so it waits until it is asked for. */
const PHOTO_TYPE = /^image\/(?:p?jpe?g|(?:x-)?png|gif|webp|avif|bmp)$/;
const PHOTO_NAME = /\.(?:jpe?g|jfif|png|gif|webp|avif|bmp)$/i;

/** By its labels alone, so that the list need not move when the bytes turn out to be something else. */
export function isPhoto({ name, contentType, size, detachedTo }: AttachmentView): boolean {
  if (detachedTo !== undefined || size === 0) return false;
  return (
    PHOTO_TYPE.test(contentType) || (!contentType.startsWith('text/') && PHOTO_NAME.test(name))
  );
}
