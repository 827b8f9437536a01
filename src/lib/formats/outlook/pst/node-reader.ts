import { concatBytes } from '../../../mime/basics/bytes.js';
import { MessageParseError } from '../../../mime/basics/errors.js';
import { enforceLimit, type Limits } from '../../../mime/basics/limits.js';
import { DamageError, uint, uint16 } from './damage.js';
import type { Database } from './database.js';
import { decodeBlock } from './encodings.js';
import { blockKeyOf, nodeAt, type Node } from './pages.js';

/** The first byte of a block that lists other things ([MS-PST] §2.2.2.8.3). */
const Lists = { blocks: 1, subnodes: 2 } as const;
/** An item may hold the same file a few times. More than that is a small file made to look like a huge one. */
const MAX_REUSE = 8;

const isList = (blockId: number): boolean => (blockId & 2) !== 0;

export type Subnodes = ReadonlyMap<number, Node>;

/** Reads the data of the nodes that make up one item or folder, and keeps count of what that takes. */
export class NodeReader {
  /** Whether everything that was read had the right checksum and nothing was passed over. */
  isIntact = true;
  #bytes = 0;
  #storedBytes = 0;

  constructor(
    readonly database: Database,
    readonly limits: Limits
  ) {}

  async #block(id: number): Promise<Uint8Array> {
    const { bytes, storedSize, isIntact } = await this.database.block(id);
    this.isIntact &&= isIntact;
    enforceLimit(this.limits, 'messageBytes', (this.#bytes += bytes.length));
    if ((this.#storedBytes += storedSize) > this.database.file.size * MAX_REUSE)
      throw new MessageParseError('It claims to be many times larger than the whole file.');
    return bytes;
  }

  /** The ids of the blocks that hold a node's data, in order. */
  async blockIds(dataId: number, above = 3): Promise<number[]> {
    if (!isList(dataId)) return dataId === 0 ? [] : [dataId];
    const list = await this.#block(dataId);
    const level = list[1];
    if (list[0] !== Lists.blocks || level >= above) throw new DamageError();
    const { idBytes } = this.database.header.layout;
    const ids: number[] = [];
    for (let index = 0; index < uint16(list, 2); index++) {
      const id = uint(list, 8 + index * idBytes, idBytes);
      if (!isList(id)) ids.push(id);
      else for (const inner of await this.blockIds(id, level)) ids.push(inner);
    }
    return ids;
  }

  /** The data in these blocks, decoded and joined. */
  async join(ids: readonly number[]): Promise<Uint8Array> {
    const blocks: Uint8Array[] = [];
    for (const id of ids) blocks.push(await this.#block(id));
    const whole = concatBytes(blocks);
    let at = 0;
    for (const [index, { length }] of blocks.entries())
      decodeBlock(
        whole.subarray(at, (at += length)),
        this.database.header.encoding,
        blockKeyOf(ids[index])
      );
    return whole;
  }

  async data(node: Node | undefined): Promise<Uint8Array> {
    if (!node) throw new DamageError();
    return this.join(await this.blockIds(node.dataId));
  }

  async subnodes(listId: number, found = new Map<number, Node>(), above = 2): Promise<Subnodes> {
    if (listId === 0) return found;
    const list = await this.#block(listId);
    const level = list[1];
    if (list[0] !== Lists.subnodes || level >= above) throw new DamageError();
    const { layout } = this.database.header;
    const { idBytes } = layout;
    for (let index = 0; index < uint16(list, 2); index++) {
      if (level > 0)
        await this.subnodes(uint(list, (2 + 2 * index) * idBytes, idBytes), found, level);
      else {
        const node = nodeAt(list, (1 + 3 * index) * idBytes, layout);
        found.set(node.id, node);
      }
    }
    return found;
  }
}
