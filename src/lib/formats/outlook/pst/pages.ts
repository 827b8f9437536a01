import { crc32 } from '../../basics/crc32.js';
import { DamageError, uint, uint16, uint32 } from './damage.js';
import type { Layout } from './header.js';

/** The two B-trees of a file, by the type of their pages. */
export const Tree = { blocks: 0x80, nodes: 0x81 } as const;

/** Something that the file stores: a block of data, and a block that lists further nodes inside it. */
export interface Node {
  readonly id: number;
  readonly dataId: number;
  readonly subnodesId: number;
}

export interface TopNode extends Node {
  /** The folder of a message or of a folder. */
  readonly parentId: number;
}

export interface BlockPlace {
  readonly offset: number;
  readonly size: number;
}

/** Pages and blocks have the checksum of ZIP, without its inversions ([MS-PST] §5.3). */
export const checksumOf = (bytes: Uint8Array): number => ~crc32(bytes, -1) >>> 0;

/** [MS-PST] §2.2.2.2: the lowest bit of a block's id means nothing. */
export const blockKeyOf = (id: number): number => id - (id & 1);

export function nodeAt(bytes: Uint8Array, at: number, { idBytes }: Layout): Node {
  return {
    // Outlook leaves other data in the upper half of a node's id.
    id: uint32(bytes, at),
    dataId: uint(bytes, at + idBytes, idBytes),
    subnodesId: uint(bytes, at + 2 * idBytes, idBytes)
  };
}

/** A page of a B-tree ([MS-PST] §2.2.2.7.7). */
export class Page {
  readonly id: number;
  readonly count: number;
  /** 0 for a leaf. */
  readonly level: number;
  readonly #entryBytes: number;
  readonly #trailerAt: number;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly layout: Layout,
    private readonly tree: number
  ) {
    const { countAt, countBytes, idBytes } = layout;
    this.#trailerAt = layout.pageBytes - layout.trailerBytes;
    this.id = uint(bytes, this.#trailerAt + layout.trailerIdAt, idBytes);
    this.count = countBytes === 1 ? bytes[countAt] : uint16(bytes, countAt);
    this.#entryBytes = bytes[countAt + 2 * countBytes];
    this.level = bytes[countAt + 2 * countBytes + 1];
    const fits = this.#entryBytes >= 3 * idBytes && this.count * this.#entryBytes <= countAt;
    if (bytes[this.#trailerAt] !== tree || !fits) throw new DamageError();
  }

  get isIntact(): boolean {
    const stated = uint32(this.bytes, this.#trailerAt + this.layout.trailerCrcAt);
    return checksumOf(this.bytes.subarray(0, this.#trailerAt)) === stated;
  }

  field(index: number, field: number): number {
    const { idBytes } = this.layout;
    return uint(this.bytes, index * this.#entryBytes + field * idBytes, idBytes);
  }

  key(index: number): number {
    return this.tree === Tree.nodes
      ? uint32(this.bytes, index * this.#entryBytes)
      : blockKeyOf(this.field(index, 0));
  }

  /** The last entry whose key is not above `key`, or -1. */
  search(key: number): number {
    let low = 0;
    for (let high = this.count; low < high;) {
      const middle = (low + high) >> 1;
      if (this.key(middle) <= key) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  node(index: number): TopNode {
    const at = index * this.#entryBytes;
    const { id, dataId, subnodesId } = nodeAt(this.bytes, at, this.layout);
    return { id, dataId, subnodesId, parentId: uint32(this.bytes, at + 3 * this.layout.idBytes) };
  }

  block(index: number): BlockPlace {
    const size = uint16(this.bytes, index * this.#entryBytes + 2 * this.layout.idBytes);
    return { offset: this.field(index, 1), size };
  }
}

/** The bytes that a block takes with its padding and its trailer. */
export function blockSpanOf(size: number, { trailerBytes, blockUnit }: Layout): number {
  return Math.ceil((size + trailerBytes) / blockUnit) * blockUnit;
}
