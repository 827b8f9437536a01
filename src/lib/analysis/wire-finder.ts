import { byteText } from '../mime/basics/bytes.js';
import type { Span } from '../mime/basics/span.js';
import { SEXTETS } from '../mime/codecs/base64.js';
import type { Message } from '../mime/message/message.js';

const QUOTED = /=(?:([\da-f]{2})|[ \t]*(?:\r\n?|\n))/gi;
/** A miss reads the rest of the body, so their number is bounded. */
const MAX_MISSES = 20;

/** Turns offsets in the content, which must not go down, into offsets in the encoded body. */
type OffsetMap = (offset: number) => number;

function base64Map(wire: Uint8Array): OffsetMap {
  let at = 0;
  let sextets = 0;
  return (offset) => {
    for (const wanted = Math.floor((offset * 4) / 3); sextets < wanted && at < wire.length; at++)
      if (SEXTETS[wire[at]] >= 0) sextets++;
    return at;
  };
}

function quotedMap(wire: string): OffsetMap {
  const escapes = wire.matchAll(QUOTED);
  let next = escapes.next().value;
  let shift = 0;
  return (offset) => {
    for (; next && next.index < offset + shift; next = escapes.next().value)
      shift += next[0].length - (next[1] ? 1 : 0);
    return offset + shift;
  };
}

/** Finds pieces of a part's text, in the order in which they stand, among its bytes on the wire. */
export class WireFinder {
  readonly #body: Span;
  readonly #content: string;
  readonly #toWire: OffsetMap = (offset) => offset;
  #searched = 0;
  #misses = 0;

  constructor(part: Message) {
    this.#body = part.spans.body;
    const wire = part.source.subarray(this.#body.start, this.#body.end);
    const encoding = part.getTransferEncoding();
    if (encoding === 'base64') {
      this.#content = byteText(part.getBytes());
      this.#toWire = base64Map(wire);
    } else if (encoding === 'quoted-printable') {
      const text = byteText(wire);
      this.#content = text.replace(QUOTED, (_all, hex?: string) =>
        hex ? String.fromCharCode(parseInt(hex, 16)) : ''
      );
      this.#toWire = quotedMap(text);
    } else {
      this.#content = byteText(wire);
    }
  }

  /** The bytes of the start of `piece`, as far as that is ASCII; the whole body if they are not found. */
  find(piece: string): Span {
    const [needle] = piece.split(/[^ -~]/, 1);
    if (needle === '' || this.#misses >= MAX_MISSES) return this.#body;
    const found = this.#content.indexOf(needle, this.#searched);
    if (found < 0) {
      this.#misses++;
      return this.#body;
    }
    this.#searched = found + needle.length;
    const { start } = this.#body;
    return { start: start + this.#toWire(found), end: start + this.#toWire(this.#searched) };
  }
}
