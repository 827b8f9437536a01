/**
 * Which messages have each token. A record is its length and then the steps from one place to the next, all as LEB128.
 * Where that would be no shorter than one bit for each message, it is those bits.
 */
import { TOKENS_PER_BLOCK, type Records, type Segment } from './segment.js';

const bitmapBytesOf = (messageCount: number): number => Math.ceil(messageCount / 8);

function sizeOfNumber(value: number): number {
  let size = 1;
  for (let rest = value; rest >= 0x80; rest >>>= 7) size++;
  return size;
}

/** Gives the end. */
function writeNumber(bytes: Uint8Array, start: number, value: number): number {
  let at = start;
  let rest = value;
  for (; rest >= 0x80; rest >>>= 7) bytes[at++] = rest | 0x80;
  bytes[at] = rest;
  return at + 1;
}

function readNumber(bytes: Uint8Array, start: number): number {
  let value = 0;
  for (let at = start, shift = 0; ; at++, shift += 7) {
    value |= (bytes[at] & 0x7f) << shift;
    if (bytes[at] < 0x80) return value;
  }
}

/** `tokens` has each message's tokens once each, and `starts` says where each message's begin and the last ones end. */
export function writePostings(
  tokenCount: number,
  tokens: Uint32Array,
  starts: Uint32Array
): Records {
  const messageCount = starts.length - 1;
  const bitmapBytes = bitmapBytesOf(messageCount);
  const sizes = new Uint32Array(tokenCount);
  const lastPlaces = new Uint32Array(tokenCount);
  for (let place = 0; place < messageCount; place++) {
    for (let at = starts[place]; at < starts[place + 1]; at++) {
      const token = tokens[at];
      sizes[token] += sizeOfNumber(place - lastPlaces[token]);
      lastPlaces[token] = place;
    }
  }

  const lengths = sizes.map((size) => Math.min(size, bitmapBytes));
  const bytes = new Uint8Array(lengths.reduce((sum, size) => sum + size + sizeOfNumber(size), 0));
  const blockStarts = new Uint32Array(Math.ceil(tokenCount / TOKENS_PER_BLOCK));
  const ends = new Uint32Array(tokenCount);
  for (let token = 0, at = 0; token < tokenCount; at += lengths[token++]) {
    if (token % TOKENS_PER_BLOCK === 0) blockStarts[token / TOKENS_PER_BLOCK] = at;
    ends[token] = at = writeNumber(bytes, at, lengths[token]);
  }

  lastPlaces.fill(0);
  for (let place = 0; place < messageCount; place++) {
    for (let at = starts[place]; at < starts[place + 1]; at++) {
      const token = tokens[at];
      if (lengths[token] === bitmapBytes) bytes[ends[token] + (place >> 3)] |= 1 << (place & 7);
      else ends[token] = writeNumber(bytes, ends[token], place - lastPlaces[token]);
      lastPlaces[token] = place;
    }
  }
  return { bytes, blockStarts };
}

/** For each place, 1 if that message has any of the tokens. */
export function placesWith({ ids, postings }: Segment, tokens: readonly number[]): Uint8Array {
  const { bytes, blockStarts } = postings;
  const places = new Uint8Array(ids.length);
  for (const token of tokens) {
    let start = 0;
    let end = blockStarts[Math.floor(token / TOKENS_PER_BLOCK)];
    for (let left = token % TOKENS_PER_BLOCK; left >= 0; left--) {
      const length = readNumber(bytes, end);
      start = end + sizeOfNumber(length);
      end = start + length;
    }
    if (end - start === bitmapBytesOf(ids.length)) {
      for (let place = 0; place < places.length; place++)
        places[place] |= (bytes[start + (place >> 3)] >> (place & 7)) & 1;
    } else {
      for (let at = start, place = 0; at < end;) {
        const step = readNumber(bytes, at);
        places[(place += step)] = 1;
        at += sizeOfNumber(step);
      }
    }
  }
  return places;
}
