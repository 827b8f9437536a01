import { Properties, type StoredValue } from '../item.js';
import { FIRST_NAMED_ID } from '../named-ids.js';
import { DamageError, uint16, uint32, unlessDamaged } from './damage.js';
import { Heap, isInHeap } from './heap.js';
import type { NodeReader } from './node-reader.js';
import type { Node } from './pages.js';

const PROPERTY_HEAP = 0xbc;
/** Integers of 16 and 32 bits, floats, error codes and booleans lie in their record. */
const SHORT_TYPES: readonly number[] = [0x02, 0x03, 0x04, 0x0a, 0x0b];

/** From the id of each named property in a file to its lasting one. */
export type Names = ReadonlyMap<number, number>;

interface PropertyRecord {
  readonly type: number;
  readonly reference: number;
  /** Once it has been fetched from its subnode. */
  value: Uint8Array | undefined;
}

const isLarge = ({ type, reference }: PropertyRecord): boolean =>
  !isInHeap(reference) && !SHORT_TYPES.includes(type);

/** The properties of a message, an attachment or a folder ([MS-PST] §2.3.3). Large values are absent until they are fetched. */
export class PropertyList {
  readonly properties: Properties;
  readonly #records = new Map<number, PropertyRecord>();

  private constructor(
    readonly heap: Heap,
    owner: Properties | undefined
  ) {
    this.properties = new Properties(owner, (id) => this.#lookUp(id));
  }

  static async open(
    reader: NodeReader,
    node: Node | undefined,
    names?: Names,
    owner?: Properties
  ): Promise<PropertyList> {
    const heap = await Heap.open(reader, node);
    if (heap.kind !== PROPERTY_HEAP) throw new DamageError();
    await heap.loadAll();
    const list = new PropertyList(heap, owner);
    await heap.eachRecord(heap.root, (leaf, at) => {
      const fileId = uint16(leaf, at);
      const id = fileId < FIRST_NAMED_ID ? fileId : names?.get(fileId);
      if (id !== undefined)
        list.#records.set(id, {
          type: uint16(leaf, at + 2),
          reference: uint32(leaf, at + 4),
          value: undefined
        });
    });
    return list;
  }

  typeOf(id: number): number | undefined {
    return this.#records.get(id)?.type;
  }

  #lookUp(id: number): StoredValue | undefined {
    const record = this.#records.get(id);
    if (!record) return undefined;
    const { type, reference } = record;
    if (SHORT_TYPES.includes(type))
      return {
        type,
        value: Uint8Array.of(reference, reference >> 8, reference >> 16, reference >> 24)
      };
    const value = isInHeap(reference) ? this.heap.loaded(reference) : record.value;
    return value && { type, value };
  }

  /** Fetches the large values but those in `except`, and gives the ids of those that are lost. */
  async fetch(except: readonly number[] = []): Promise<number[]> {
    const lost: number[] = [];
    for (const [id, record] of this.#records) {
      if (!isLarge(record) || except.includes(id)) continue;
      record.value ??= await unlessDamaged(this.heap.value(record.reference));
      if (!record.value) lost.push(id);
    }
    return lost;
  }
}
