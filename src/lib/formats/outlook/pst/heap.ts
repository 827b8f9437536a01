import { NO_BYTES } from '../../../mime/basics/bytes.js';
import { DamageError, uint16, uint32, unlessDamaged } from './damage.js';
import type { NodeReader, Subnodes } from './node-reader.js';
import type { Node } from './pages.js';

const HEAP_SIGNATURE = 0xec;
const TREE_SIGNATURE = 0xb5;

/** [MS-PST] §2.3.3.2: a value that is too large for the heap has a subnode, whose id has a type in these bits. */
export const isInHeap = (reference: number): boolean => (reference & 0x1f) === 0;

/** The small values of a node, by their references ([MS-PST] §2.3.1). */
export class Heap {
  readonly #blocks: (Uint8Array | undefined)[];
  /** Where the number of the block starts in a reference. Larger blocks hold more values. */
  readonly #blockShift: number;

  private constructor(
    readonly reader: NodeReader,
    private readonly blockIds: readonly number[],
    private readonly first: Uint8Array,
    readonly subnodes: Subnodes
  ) {
    this.#blocks = [first];
    this.#blockShift = reader.database.header.layout.isCompressed ? 19 : 16;
  }

  /** Reads only the first block, since little is needed of a large folder's table. */
  static async open(reader: NodeReader, node: Node | undefined): Promise<Heap> {
    if (!node) throw new DamageError();
    const ids = await reader.blockIds(node.dataId);
    const first = await reader.join(ids.slice(0, 1));
    if (first[2] !== HEAP_SIGNATURE) throw new DamageError();
    const subnodes = await unlessDamaged(reader.subnodes(node.subnodesId));
    if (!subnodes) reader.isIntact = false;
    return new Heap(reader, ids, first, subnodes ?? new Map());
  }

  /** What the heap is for: properties, or a kind of table. */
  get kind(): number {
    return this.first[3];
  }

  get root(): number {
    return uint32(this.first, 4);
  }

  async #load(index: number): Promise<Uint8Array> {
    return (this.#blocks[index] ??= await this.reader.join(this.blockIds.slice(index, index + 1)));
  }

  async loadAll(): Promise<void> {
    for (let index = 1; index < this.blockIds.length; index++)
      if (!(await unlessDamaged(this.#load(index)))) this.reader.isIntact = false;
  }

  /** Undefined if the value is lost, or its block has not been loaded. */
  loaded(reference: number): Uint8Array | undefined {
    if (reference === 0) return NO_BYTES;
    const block = this.#blocks[reference >>> this.#blockShift];
    if (!block || block.length < 2) return undefined;
    const number = (reference & ((1 << this.#blockShift) - 1)) >> 5;
    const mapAt = uint16(block, 0);
    const at = mapAt + 2 + 2 * number;
    if (number === 0 || at + 4 > block.length || number > uint16(block, mapAt)) return undefined;
    return block.subarray(uint16(block, at), uint16(block, at + 2));
  }

  async value(reference: number): Promise<Uint8Array> {
    if (!isInHeap(reference)) return this.reader.data(this.subnodes.get(reference));
    const value =
      this.loaded(reference) ??
      (await this.#load(reference >>> this.#blockShift).then(() => this.loaded(reference)));
    if (!value) throw new DamageError();
    return value;
  }

  /** Calls `take` for each record of a B-tree in the heap ([MS-PST] §2.3.2). */
  async eachRecord(reference: number, take: (leaf: Uint8Array, at: number) => void): Promise<void> {
    const header = await this.value(reference);
    const [signature, keyBytes, valueBytes, depth] = header;
    if (signature !== TREE_SIGNATURE || keyBytes === 0) throw new DamageError();
    const seen = new Set<number>();
    const waiting = [{ reference: uint32(header, 4), level: depth }];
    for (const { reference, level } of waiting) {
      if (seen.has(reference) || !isInHeap(reference)) throw new DamageError();
      seen.add(reference);
      const records = await this.value(reference);
      const size = keyBytes + (level > 0 ? 4 : valueBytes);
      for (let at = 0; at + size <= records.length; at += size) {
        if (level === 0) take(records, at);
        else waiting.push({ reference: uint32(records, at + keyBytes), level: level - 1 });
      }
    }
  }
}
