import { hasAt, textBytes } from '../../mime/basics/bytes.js';
import { enforceLimit } from '../../mime/basics/limits.js';
import { Cursor } from '../basics/binary.js';
import type { Budget } from '../basics/budget.js';

const HEADER_BYTES = 16;
const WINDOW_BYTES = 4096;
/** Seventeen bytes of input give at most eight runs of seventeen bytes. */
const BEST_RATIO = 8;

/** [MS-OXRTFCP] §2.1.2.1: what the window holds at the start. */
const PRESET =
  '{\\rtf1\\ansi\\mac\\deff0\\deftab720{\\fonttbl;}{\\f0\\fnil \\froman \\fswiss \\fmodern \\fscript ' +
  '\\fdecor MS Sans SerifSymbolArialTimes New RomanCourier{\\colortbl\\red0\\green0\\blue0\r\n' +
  '\\par \\pard\\plain\\f0\\fs20\\b\\i\\u\\tab\\tx';

/** Expands Outlook's RTF body, as far as it goes; undefined if it is in no known form. */
export function decompressRtf(input: Uint8Array, budget: Budget): Uint8Array | undefined {
  if (hasAt(input, 8, 'MELA')) return input.subarray(HEADER_BYTES);
  if (!hasAt(input, 8, 'LZFu')) return undefined;
  const size = Math.min(new Cursor(input, '').seek(4).uint32(), (input.length + 1) * BEST_RATIO);
  budget.spend(size);
  enforceLimit(budget.limits, 'messageBytes', size);

  const output = new Uint8Array(size);
  const window = new Uint8Array(WINDOW_BYTES);
  window.set(textBytes(PRESET));
  let written = 0;
  const put = (byte: number): void => {
    window[(PRESET.length + written) % WINDOW_BYTES] = output[written++] = byte;
  };
  // The bit above the eight flags tells when they are used up.
  for (let at = HEADER_BYTES, flags = 1; at < input.length && written < size; flags >>= 1) {
    if (flags === 1) flags = input[at++] | 0x100;
    if (at + (flags & 1) >= input.length) break;
    if ((flags & 1) === 0) {
      put(input[at++]);
      continue;
    }
    const reference = (input[at++] << 8) | input[at++];
    const start = reference >> 4;
    if (start === (PRESET.length + written) % WINDOW_BYTES) break;
    const length = Math.min((reference & 15) + 2, size - written);
    for (let index = 0; index < length; index++) put(window[(start + index) % WINDOW_BYTES]);
  }
  return output.subarray(0, written);
}
