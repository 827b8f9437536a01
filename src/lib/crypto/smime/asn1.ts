import { fromBER, type BaseBlock } from 'asn1js';
import { concatBytes, hexText, type Bytes } from '../../mime/basics/bytes.js';

export const Tag = {
  integer: 0x02,
  octets: 0x04,
  oid: 0x06,
  sequence: 0x10,
  set: 0x11,
  /** `[0]`; add n for `[n]`. */
  context: 0x80
} as const;

/** Mail programs stream content in pieces of a kilobyte or more, each of which is a node. */
const BYTES_PER_NODE = 256;
const BASE_NODES = 50_000;

/** A BER element. Asking it for what it lacks throws a plain error, which callers report as damage. */
export class Element {
  readonly #block: BaseBlock;

  private constructor(block: BaseBlock) {
    this.#block = block;
  }

  static read(bytes: Uint8Array): Element {
    const { offset, result } = fromBER(bytes, {
      copyInput: false,
      maxContentLength: bytes.length,
      maxNodes: BASE_NODES + Math.ceil(bytes.length / BYTES_PER_NODE)
    });
    if (offset < 0) throw new Error(result.error);
    return new Element(result);
  }

  /** Class and number, without the bit for "constructed". */
  get tag(): number {
    const { tagClass, tagNumber } = this.#block.idBlock;
    return (tagClass - 1) * 0x40 + tagNumber;
  }

  /** With its tag and length, as it was read. */
  get encoded(): Uint8Array {
    return this.#block.valueBeforeDecodeView;
  }

  get children(): Element[] {
    if (!this.#block.idBlock.isConstructed) return [];
    const { value } = this.#block.valueBlock as unknown as { value: BaseBlock[] };
    return value.map((block) => new Element(block));
  }

  /** The content, with the pieces of a streamed string joined. */
  get octets(): Uint8Array {
    const { idBlock, lenBlock } = this.#block;
    return idBlock.isConstructed
      ? concatBytes(this.children.map((child) => child.octets))
      : this.encoded.subarray(idBlock.blockLength + lenBlock.blockLength);
  }

  /** The content of a BIT STRING of whole bytes. */
  get bits(): Uint8Array {
    return this.octets.subarray(1);
  }

  get integer(): bigint {
    if (this.tag !== Tag.integer) throw new Error('An integer is missing.');
    return BigInt(`0x${hexText(this.octets)}`);
  }

  get oid(): string {
    if (this.tag !== Tag.oid) throw new Error('An object identifier is missing.');
    return (this.#block as unknown as { getValue(): string }).getValue();
  }

  get date(): Date {
    return (this.#block as unknown as { toDate(): Date }).toDate();
  }

  /** Each index goes one level down. */
  at(...path: number[]): Element {
    return path.reduce<Element>((parent, index) => {
      const child = parent.children.at(index);
      if (!child) throw new Error('An element is missing.');
      return child;
    }, this);
  }

  /** The child that is tagged `[number]`. */
  tagged(number: number): Element | undefined {
    return this.children.find((child) => child.tag === Tag.context + number);
  }

  /** The children that have no such tag, and so keep their places whatever is left out. */
  get untagged(): Element[] {
    return this.children.filter((child) => child.tag < Tag.context);
  }
}

/** Attributes are tagged `[n]` where they stand, but are signed as a SET (RFC 5652 §5.4). */
export function encodedAsSet(attributes: Element): Bytes {
  return concatBytes([Uint8Array.of(0x31), attributes.encoded.subarray(1)]);
}
