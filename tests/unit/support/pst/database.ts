import { decodeBlock } from '$lib/formats/outlook/pst/encodings.js';
import { checksumOf } from '$lib/formats/outlook/pst/pages.js';
import { deflateSync } from 'node:zlib';
import { join, u16, u32, u64 } from '../binary';

export const FORMATS = {
  ansi: { version: 14, id: 4, page: 512, countAt: 496, trailer: 12, unit: 64, block: 8180 },
  unicode: { version: 23, id: 8, page: 512, countAt: 488, trailer: 16, unit: 64, block: 8176 },
  '4k': { version: 36, id: 8, page: 4096, countAt: 4056, trailer: 24, unit: 512, block: 65_512 }
};
export const ENCODINGS = ['none', 'permuted', 'cyclic'] as const;

export interface Piece {
  kind: 'data' | 'block list' | 'subnode list' | 'node page' | 'block page';
  id: number;
  offset: number;
  /** Of a page. */
  level?: number;
}

export interface DatabaseOptions {
  format?: keyof typeof FORMATS;
  encoding?: (typeof ENCODINGS)[number];
  isOst?: boolean;
  /** Sees each block and page, and may change it before it is encoded and gets its checksum. */
  tamper?: (bytes: Buffer, piece: Piece) => void;
}

export interface Node {
  id: number;
  data: number;
  subnodes?: number;
}

const FIRST_OFFSET = 0x5000;
const roundUp = (value: number, unit: number) => Math.ceil(value / unit) * unit;
const signatureOf = (offset: number, id: number) => ((offset ^ id) >>> 16) ^ (offset ^ id);

const DECODED = Uint8Array.from({ length: 256 }, (_, byte) => byte);
decodeBlock(DECODED, 1, 0);
const PERMUTED = DECODED.map((_, byte) => DECODED.indexOf(byte));

export function chunked<List extends { length: number; slice(start: number, end: number): List }>(
  list: List,
  size: number
) {
  return Array.from({ length: Math.ceil(list.length / size) }, (_, index) =>
    list.slice(index * size, (index + 1) * size)
  );
}

/** Writes its leaves as they fill, so that they lie all over the file as Outlook's do. Keys must rise. */
class Tree {
  #entries: Buffer[] = [];
  #pages: Buffer[] = [];

  constructor(
    private readonly file: DatabaseWriter,
    private readonly kind: 'node page' | 'block page'
  ) {}

  add(entry: Buffer) {
    if ((this.#entries.length + 1) * entry.length > this.file.format.countAt) this.#flush();
    this.#entries.push(entry);
  }

  #flush() {
    this.#pages.push(this.file.page(this.kind, 0, this.#entries));
    this.#entries = [];
  }

  /** The id and the offset of the root. */
  finish() {
    this.#flush();
    const { countAt, id } = this.file.format;
    let pages = this.#pages;
    for (let level = 1; pages.length > 1; level++)
      pages = chunked(pages, Math.floor(countAt / (3 * id))).map((entries) =>
        this.file.page(this.kind, level, entries)
      );
    return pages[0].subarray(id);
  }
}

/** The blocks and B-trees of [MS-PST] §2.2. It writes no allocation maps, and its header says so. */
export class DatabaseWriter {
  readonly format;
  readonly wide: (value: number) => Buffer;
  readonly #nodes = new Tree(this, 'node page');
  readonly #blocks = new Tree(this, 'block page');
  #end = FIRST_OFFSET;
  #lastId = 0;
  #lastIndex = 0x400;

  constructor(
    readonly options: DatabaseOptions,
    private readonly write: (bytes: Uint8Array, offset: number) => void
  ) {
    this.format = FORMATS[options.format ?? 'unicode'];
    this.wide = this.format.id === 8 ? u64 : u32;
  }

  get isAnsi() {
    return this.format.id === 4;
  }

  get is4k() {
    return this.format.page === 4096;
  }

  get #encoding() {
    return ENCODINGS.indexOf(this.options.encoding ?? 'permuted');
  }

  newNodeId(kind: number) {
    return this.#lastIndex++ * 32 + kind;
  }

  #put(content: Uint8Array, size: number, piece: Piece, first: number, last = join()) {
    const checked = [u32(checksumOf(content)), this.wide(piece.id)];
    if (this.isAnsi) checked.reverse();
    const whole = Buffer.alloc(size);
    whole.set(content);
    whole.set(
      join(u16(first), u16(signatureOf(piece.offset, piece.id)), ...checked, last),
      size - this.format.trailer
    );
    this.write(whole, piece.offset);
    this.#end = piece.offset + size;
  }

  /** Gives the entry for the page above. */
  page(kind: 'node page' | 'block page', level: number, entries: Buffer[]) {
    const { page, countAt, trailer, id } = this.format;
    const piece = { kind, level, id: (this.#lastId += 4), offset: roundUp(this.#end, page) };
    const bytes = Buffer.alloc(page - trailer);
    const count = (value: number) => (this.is4k ? u16(value) : Buffer.of(value));
    const size = entries[0].length;
    bytes.set(Buffer.concat(entries));
    bytes.set(
      join(count(entries.length), count(Math.floor(countAt / size)), Buffer.of(size, level)),
      countAt
    );
    this.options.tamper?.(bytes, piece);
    this.#put(bytes, page, piece, kind === 'node page' ? 0x8181 : 0x8080);
    return join(entries[0].subarray(0, id), this.wide(piece.id), this.wide(piece.offset));
  }

  #block(kind: Piece['kind'], content: Uint8Array) {
    const id = (this.#lastId += 4) + (kind === 'data' ? 0 : 2);
    const piece = { kind, id, offset: this.#end };
    const bytes = Buffer.from(content);
    this.options.tamper?.(bytes, piece);
    if (kind === 'data' && this.#encoding === 1)
      for (let at = 0; at < bytes.length; at++) bytes[at] = PERMUTED[bytes[at]];
    if (kind === 'data' && this.#encoding === 2) decodeBlock(bytes, 2, id);
    const packed = this.is4k && kind === 'data' ? deflateSync(bytes, { level: 1 }) : bytes;
    const stored = packed.length < bytes.length ? packed : bytes;
    const size = roundUp(stored.length + this.format.trailer, this.format.unit);
    this.#put(
      stored,
      size,
      piece,
      stored.length,
      join(this.is4k ? u32(bytes.length * 65_536 + 2) : '')
    );
    const rest = this.is4k ? [u16(bytes.length), u32(2)] : [u16(2), this.isAnsi ? '' : u32(0)];
    this.#blocks.add(join(this.wide(id), this.wide(piece.offset), u16(stored.length), ...rest));
    return id;
  }

  /** Stores these blocks as one node's data, and gives its id. */
  blocks(blocks: Uint8Array[]) {
    let parts = blocks.map((block) => ({ id: this.#block('data', block), size: block.length }));
    for (let level = 1; parts.length > 1; level++)
      parts = chunked(parts, Math.floor((8176 - 8) / this.format.id)).map((listed) => {
        const size = listed.reduce((total, part) => total + part.size, 0);
        const head = join(Buffer.of(1, level), u16(listed.length), u32(size));
        const list = join(head, ...listed.map(({ id }) => this.wide(id)));
        return { id: this.#block('block list', list), size };
      });
    return parts[0].id;
  }

  data(bytes: Buffer) {
    return this.blocks(chunked(bytes, this.format.block));
  }

  #entry({ id, data, subnodes = 0 }: Node) {
    return join(this.wide(id), this.wide(data), this.wide(subnodes));
  }

  subnodes(nodes: Node[]) {
    const list = (level: number, entries: Buffer[]) =>
      this.#block(
        'subnode list',
        join(Buffer.of(2, level), u16(entries.length), this.isAnsi ? '' : u32(0), ...entries)
      );
    const groups = chunked(
      nodes.toSorted((a, b) => a.id - b.id),
      340
    );
    const leaves = groups.map((group) =>
      list(
        0,
        group.map((node) => this.#entry(node))
      )
    );
    if (leaves.length <= 1) return leaves[0] ?? 0;
    return list(
      1,
      leaves.map((id, index) => join(this.wide(groups[index][0].id), this.wide(id)))
    );
  }

  addNode(node: Node, parentId = 0) {
    this.#nodes.add(join(this.#entry(node), this.wide(parentId)));
  }

  finish() {
    const roots = join(this.#nodes.finish(), this.#blocks.finish());
    const header = Buffer.alloc(FIRST_OFFSET);
    const client = this.options.isOst ? 'SO' : 'SM';
    header.set(join('!BDN', u32(0), client, u16(this.format.version), u16(19), '\x01\x01'));
    const rootAt = this.isAnsi ? 168 : 184;
    header.set(join(this.wide(this.#end), Buffer.alloc(3 * this.format.id), roots), rootAt);
    header.set([0x80, this.#encoding], this.isAnsi ? 460 : 512);
    header.writeUInt32LE(checksumOf(header.subarray(8, 8 + 471)), 4);
    if (!this.isAnsi) header.writeUInt32LE(checksumOf(header.subarray(8, 524)), 524);
    this.write(header, 0);
  }
}
