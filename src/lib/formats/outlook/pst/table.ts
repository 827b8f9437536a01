import { Properties, Type, type StoredValue } from '../item.js';
import { DamageError, uint16, uint32 } from './damage.js';
import { Heap, isInHeap } from './heap.js';
import type { NodeReader } from './node-reader.js';
import type { Node } from './pages.js';

const TABLE_HEAP = 0x7c;
/** Some folders of an .ost have this kind. It keeps its columns elsewhere, and the ids of its rows as the other does. */
const WIDE_TABLE_HEAP = 0xac;
/** Offsets in the head of a table ([MS-PST] §2.3.4.1). */
const At = {
  columnCount: 1,
  presence: 6,
  rowBytes: 8,
  rowIndex: 10,
  rows: 14,
  columns: 22
} as const;
const COLUMN_BYTES = 8;

/** Values of up to eight bytes lie in the row, and the others are referred to. */
const isReferred = (type: number): boolean =>
  type > Type.time || type === Type.ansi || type === Type.unicode || type === Type.object;

/** The ids of a table's rows, which are those of the nodes that it lists. */
export async function readRowIds(reader: NodeReader, node: Node | undefined): Promise<number[]> {
  const heap = await Heap.open(reader, node);
  if (heap.kind !== TABLE_HEAP && heap.kind !== WIDE_TABLE_HEAP) throw new DamageError();
  const ids: number[] = [];
  const index = uint32(await heap.value(heap.root), At.rowIndex);
  if (index !== 0) await heap.eachRecord(index, (leaf, at) => ids.push(uint32(leaf, at)));
  return ids;
}

/** No row crosses from one block into the next. */
async function blocksOfRows(heap: Heap, reference: number): Promise<Uint8Array[]> {
  if (isInHeap(reference)) return [await heap.value(reference)];
  const node = heap.subnodes.get(reference);
  if (!node) throw new DamageError();
  const blocks: Uint8Array[] = [];
  for (const id of await heap.reader.blockIds(node.dataId))
    blocks.push(await heap.reader.join([id]));
  return blocks;
}

/** The rows of a small table, such as that of a message's recipients. `count` is called for each. */
export async function readRows(
  reader: NodeReader,
  node: Node | undefined,
  count: () => void,
  owner?: Properties
): Promise<Properties[]> {
  const heap = await Heap.open(reader, node);
  await heap.loadAll();
  const head = await heap.value(heap.root);
  const rowBytes = uint16(head, At.rowBytes);
  const columnsEnd = At.columns + head[At.columnCount] * COLUMN_BYTES;
  if (heap.kind !== TABLE_HEAP || rowBytes < 4 || columnsEnd > head.length) throw new DamageError();

  const large = new Map<number, Uint8Array>();
  const rowsReference = uint32(head, At.rows);
  for (const id of heap.subnodes.keys())
    if (id !== rowsReference) large.set(id, await heap.value(id));

  const cellOf = (row: Uint8Array, id: number): StoredValue | undefined => {
    let at: number = At.columns;
    while (at < columnsEnd && uint16(head, at + 2) !== id) at += COLUMN_BYTES;
    if (at === columnsEnd) return undefined;
    const bit = head[at + 7];
    if (!(row[uint16(head, At.presence) + (bit >> 3)] & (0x80 >> (bit & 7)))) return undefined;
    const type = uint16(head, at);
    const start = uint16(head, at + 4);
    const cell = row.subarray(start, start + head[at + 6]);
    if (!isReferred(type) || cell.length !== 4) return { type, value: cell };
    const reference = uint32(cell, 0);
    const value = isInHeap(reference) ? heap.loaded(reference) : large.get(reference);
    return value && { type, value };
  };

  const rows: Properties[] = [];
  for (const block of await blocksOfRows(heap, rowsReference)) {
    for (let at = 0; at + rowBytes <= block.length; at += rowBytes) {
      count();
      const row = block.subarray(at, at + rowBytes);
      rows.push(new Properties(owner, (id) => cellOf(row, id)));
    }
  }
  return rows;
}
