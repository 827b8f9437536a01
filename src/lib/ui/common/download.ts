import type { Download } from '../../formats/basics/blobs.js';

/** Long enough for the browser to take hold of the blob, also behind a "Save as" dialog. */
const URL_LIFETIME_MS = 60_000;

export function save({ name, blob }: Download): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFETIME_MS);
}
