import { concatBytes } from '../../mime/basics/bytes.js';
import { MessageParseError } from '../../mime/basics/errors.js';
import { decodeCharset } from '../../mime/codecs/charsets/decode.js';
import { Cursor } from '../basics/binary.js';

const DAMAGE = 'The Outlook or Office file is damaged or cut short. Save it again from Outlook.';
const LAST_SECTOR_NUMBER = 0xfffffffa;
const ENTRY_BYTES = 128;
const MINI_SECTOR_BYTES = 64;
const MINI_STREAM_CUTOFF = 4096;
const TABLE_SECTORS_IN_HEADER = 109;
const STREAM = 2;

/** A stream or a storage: a file or a folder. */
export interface Entry {
  readonly name: string;
  readonly isStream: boolean;
  readonly size: number;
  readonly firstSector: number;
  readonly siblings: readonly number[];
  readonly child: number;
}

/** Equal sectors, chained by a table. Each can be taken once, which stops loops and any growth. */
class Sectors {
  readonly #isTaken: Uint8Array;
  table = new Cursor(new Uint8Array(0), DAMAGE);

  constructor(
    readonly bytes: Uint8Array,
    readonly size: number
  ) {
    this.#isTaken = new Uint8Array(Math.ceil(bytes.length / size));
  }

  take(sector: number): Uint8Array {
    if (sector >= this.#isTaken.length || this.#isTaken[sector])
      throw new MessageParseError(DAMAGE);
    this.#isTaken[sector] = 1;
    return this.bytes.subarray(sector * this.size, (sector + 1) * this.size);
  }

  /** Without a length, the chain is read to its end. */
  chain(first: number, length?: number): Uint8Array {
    const chunks: Uint8Array[] = [];
    const wanted = (length ?? Infinity) / this.size;
    for (let sector = first; sector <= LAST_SECTOR_NUMBER && chunks.length < wanted;) {
      chunks.push(this.take(sector));
      sector = this.table.seek(sector * 4).uint32();
    }
    const bytes = concatBytes(chunks);
    return new Cursor(bytes, DAMAGE).take(length ?? bytes.length);
  }
}

function readAllocationTable(header: Cursor, sectors: Sectors): Cursor {
  const count = header.seek(44).uint32();
  let nextList = header.seek(68).uint32();
  let list = new Cursor(header.seek(76).take(TABLE_SECTORS_IN_HEADER * 4), DAMAGE);
  const chunks: Uint8Array[] = [];
  while (chunks.length < count) {
    if (list.remaining === 0) {
      const sector = new Cursor(sectors.take(nextList), DAMAGE);
      list = new Cursor(sector.take(sectors.size - 4), DAMAGE);
      nextList = sector.uint32();
    }
    const sector = list.uint32();
    if (sector > LAST_SECTOR_NUMBER) break;
    chunks.push(sectors.take(sector));
  }
  return new Cursor(concatBytes(chunks), DAMAGE);
}

/** The file system inside a .msg file ([MS-CFB]). Each stream and each storage can be read once. */
export class CompoundFile {
  readonly root: Entry;
  readonly #sectors: Sectors;
  readonly #miniSectors: Sectors;
  readonly #directory: Cursor;
  readonly #listed = new Set<number>([0]);

  constructor(bytes: Uint8Array) {
    const header = new Cursor(bytes, DAMAGE);
    const sectorBytes = 2 ** header.seek(30).uint16();
    if (sectorBytes !== 512 && sectorBytes !== 4096) throw new MessageParseError(DAMAGE);
    const sectors = (this.#sectors = new Sectors(bytes.subarray(sectorBytes), sectorBytes));
    sectors.table = readAllocationTable(header, sectors);
    this.#directory = new Cursor(sectors.chain(header.seek(48).uint32()), DAMAGE);
    this.root = this.#entry(0);
    this.#miniSectors = new Sectors(sectors.chain(this.root.firstSector), MINI_SECTOR_BYTES);
    this.#miniSectors.table = new Cursor(sectors.chain(header.seek(60).uint32()), DAMAGE);
  }

  #entry(index: number): Entry {
    const record = new Cursor(this.#directory.seek(index * ENTRY_BYTES).take(ENTRY_BYTES), DAMAGE);
    const nameBytes = Math.max(0, Math.min(64, record.seek(64).uint16()) - 2);
    return {
      name: decodeCharset(record.bytes.subarray(0, nameBytes), 'utf-16le').toLowerCase(),
      isStream: record.uint8() === STREAM,
      siblings: [record.seek(68).uint32(), record.uint32()],
      child: record.uint32(),
      firstSector: record.seek(116).uint32(),
      size: record.uint32()
    };
  }

  /** What a storage holds, by name in lower case. */
  list(storage: Entry): Entry[] {
    const entries: Entry[] = [];
    const waiting = [storage.child];
    for (let index = waiting.pop(); index !== undefined; index = waiting.pop()) {
      if (index > LAST_SECTOR_NUMBER || this.#listed.has(index)) continue;
      this.#listed.add(index);
      const entry = this.#entry(index);
      entries.push(entry);
      waiting.push(...entry.siblings);
    }
    return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  read({ firstSector, size }: Entry): Uint8Array {
    return (size < MINI_STREAM_CUTOFF ? this.#miniSectors : this.#sectors).chain(firstSector, size);
  }
}
