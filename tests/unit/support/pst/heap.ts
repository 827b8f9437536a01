import { join, padded, u16, u32 } from '../binary';
import { chunked, type DatabaseWriter, type Node } from './database';

export interface Property {
  id: number;
  type: number;
  data: Uint8Array;
}

const LARGEST_VALUE = 3580;
const SHORT_TYPES = [0x02, 0x03, 0x04, 0x0a, 0x0b];
const VALUE_NODE = 0x1f;

/** [MS-PST] §2.3.1 and §2.3.2. */
class HeapWriter {
  readonly #blocks: Uint8Array[][] = [[]];
  #used = 0;

  constructor(
    private readonly file: DatabaseWriter,
    readonly subnodes: Node[] = []
  ) {}

  add(value: Uint8Array) {
    if (value.length === 0) return 0;
    if (value.length > LARGEST_VALUE) return this.addSubnode(this.file.data(Buffer.from(value)));
    if (
      this.#used + value.length > this.file.format.block - 80 ||
      this.#blocks.at(-1).length > 2000
    ) {
      this.#blocks.push([]);
      this.#used = 0;
    }
    this.#used += value.length + 2;
    const number = this.#blocks.at(-1).push(value);
    return (this.#blocks.length - 1) * 2 ** (this.file.is4k ? 19 : 16) + number * 32;
  }

  addSubnode(data: number) {
    const id = this.file.newNodeId(VALUE_NODE);
    this.subnodes.push({ id, data });
    return id;
  }

  addTree(records: Buffer[], keyBytes: number, valueBytes: number) {
    let root = 0;
    let depth = -1;
    for (let level = records; level.length > 0 && root === 0; depth++) {
      level = chunked(level, 440).map((group) =>
        join(group[0].subarray(0, keyBytes), u32(this.add(Buffer.concat(group))))
      );
      if (level.length === 1) root = level[0].readUInt32LE(keyBytes);
    }
    return this.add(join(Buffer.of(0xb5, keyBytes, valueBytes, Math.max(0, depth)), u32(root)));
  }

  finish(id: number, kind: number, root: number): Node {
    const blocks = this.#blocks.map((values, index) => {
      const fillLevels = Buffer.alloc(index % 128 === 8 ? 64 : 0);
      const head = index === 0 ? join(Buffer.of(0xec, kind), u32(root), u32(0)) : fillLevels;
      let end = 2 + head.length;
      const offsets = [u16(end), ...values.map(({ length }) => u16((end += length)))];
      const body = padded(join(u16(end + (end % 2)), head, ...values), 2);
      return join(body, u16(values.length), u16(0), ...offsets);
    });
    return { id, data: this.file.blocks(blocks), subnodes: this.file.subnodes(this.subnodes) };
  }
}

const byId = (a: { id: number }, b: { id: number }) => a.id - b.id;

/** [MS-PST] §2.3.3. */
export function writeProperties(
  file: DatabaseWriter,
  id: number,
  properties: Property[],
  subnodes?: Node[]
) {
  const heap = new HeapWriter(file, subnodes);
  const records = properties.toSorted(byId).map((property) => {
    const { type, data } = property;
    const value = SHORT_TYPES.includes(type) ? padded(data, 4) : u32(heap.add(data));
    return join(u16(property.id), u16(type), value);
  });
  return heap.finish(id, 0xbc, heap.addTree(records, 2, 6));
}

export interface Row {
  id: number;
  properties: Property[];
}

/** [MS-PST] §2.3.4, for values that take four or eight bytes of a row. The ids of the rows must rise. */
export function writeTable(file: DatabaseWriter, id: number, rows: Row[]) {
  const heap = new HeapWriter(file);
  const types = new Map([
    [0x67f2, 0x03],
    [0x67f3, 0x03]
  ]);
  for (const row of rows) for (const { id, type } of row.properties) types.set(id, type);
  let end = 0;
  const columns = [...types].map(([id, type], bit) => {
    const size = type === 0x40 ? 8 : 4;
    return { id, type, bit, size, at: (end += size) - size };
  });
  const rowBytes = end + Math.ceil(columns.length / 8);
  const matrix = rows.map((row) => {
    const bytes = Buffer.alloc(rowBytes);
    const own = [0x67f2, 0x67f3].map((id) => ({ id, type: 0x03, data: u32(row.id) }));
    for (const { id, type, data } of [...own, ...row.properties]) {
      const { at, bit } = columns.find((column) => column.id === id);
      bytes.set(type === 0x03 || type === 0x40 ? data : u32(heap.add(data)), at);
      bytes[end + (bit >> 3)] |= 0x80 >> (bit & 7);
    }
    return bytes;
  });

  const number = file.isAnsi ? u16 : u32;
  const records = rows.map((row, index) => join(u32(row.id), number(index)));
  const index = heap.addTree(records, 4, number(0).length);
  const blocks = chunked(matrix, Math.floor(file.format.block / rowBytes)).map((group, at, all) =>
    padded(Buffer.concat(group), at < all.length - 1 ? file.format.block : 1)
  );
  const isSmall = rows.length * rowBytes <= LARGEST_VALUE;
  const head = join(
    Buffer.of(0x7c, columns.length),
    ...[end, end, end, rowBytes].map(u16),
    u32(index),
    u32(isSmall ? heap.add(Buffer.concat(matrix)) : heap.addSubnode(file.blocks(blocks))),
    u32(0),
    ...columns
      .toSorted(byId)
      .map(({ id, type, at, size, bit }) => join(u16(type), u16(id), u16(at), Buffer.of(size, bit)))
  );
  return heap.finish(id, 0x7c, heap.add(head));
}
