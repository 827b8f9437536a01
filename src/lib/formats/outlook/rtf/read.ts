import { byteText, hasAt } from '../../../mime/basics/bytes.js';
import type { Budget } from '../../basics/budget.js';
import { DocumentReader, type PictureFile, type Placed } from './document.js';
import { scanRtf } from './scanner.js';
import { unwrapHtml } from './wrapped-html.js';

export interface RtfContent {
  readonly text?: string | undefined;
  readonly html?: string | undefined;
  readonly pictures: readonly PictureFile[];
}

export function isRtf(bytes: Uint8Array): boolean {
  return hasAt(bytes, 0, '{\\rtf');
}

/** [MS-OXRTFEX] §2.2.3.1: RTF that only wraps HTML or plain text says so among its first words. */
function originOf(rtf: Uint8Array): string | undefined {
  return /(?<!\\)\\from(html|text)(?![a-z0])/.exec(byteText(rtf.subarray(0, 4096)))?.[1];
}

/**
 * The HTML or the text that Outlook wrapped in RTF, or else the document as both.
 * `nextAttachment` gives what each \objattph stands for.
 */
export function readRtf(
  rtf: Uint8Array,
  budget: Budget,
  nextAttachment: () => Placed | undefined = () => undefined
): RtfContent {
  const origin = originOf(rtf);
  if (origin === 'html') return { html: unwrapHtml(rtf), pictures: [] };

  const reader = new DocumentReader(rtf.length, budget, nextAttachment);
  scanRtf(rtf, reader);
  const { text, html } = reader.finish();
  const { pictures } = reader;
  if (origin === 'text' || html === undefined) return { text, pictures };
  budget.spend(html.length);
  return { text, html, pictures };
}
