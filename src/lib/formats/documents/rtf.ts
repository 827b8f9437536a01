import { textOfHtml } from '../../html/text.js';
import type { Budget } from '../basics/budget.js';
import { readRtf } from '../outlook/rtf/read.js';

export function textOfRtf(bytes: Uint8Array, budget: Budget): string {
  const { text, html = '' } = readRtf(bytes, budget);
  return text ?? textOfHtml(html);
}
