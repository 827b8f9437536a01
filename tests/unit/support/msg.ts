import { join, padded, u16, u32 } from './binary';
import { APPOINTMENT_SET, encodeProperties, type OutlookItem, type Properties } from './outlook';

export interface Storage {
  [name: string]: Uint8Array | Storage;
}

const END = 0xfffffffe;
const NONE = 0xffffffff;

class Sectors {
  table: number[] = [];
  chunks: Uint8Array[] = [];

  constructor(readonly size: number) {}

  /** Stores a chain and returns its first sector. */
  add(data: Uint8Array) {
    const first = this.table.length;
    const count = Math.ceil(data.length / this.size);
    for (let index = 1; index <= count; index++)
      this.table.push(index < count ? first + index : END);
    this.chunks.push(padded(data, this.size));
    return count > 0 ? first : END;
  }
}

const numbers = (list: number[], multiple = 512) =>
  padded(Buffer.concat(list.map(u32)), multiple, 0xff);

/** A compound file ([MS-CFB]) with 512-byte sectors. */
export function writeCompoundFile(root: Storage) {
  const [sectors, mini] = [new Sectors(512), new Sectors(64)];
  const entries = [
    { name: 'Root Entry', content: root as Uint8Array | Storage, next: NONE, child: NONE }
  ];
  for (const entry of entries) {
    if (entry.content instanceof Uint8Array) continue;
    for (const [name, content] of Object.entries(entry.content))
      entry.child = entries.push({ name, content, next: entry.child, child: NONE }) - 1;
  }
  const places = entries.map(({ content }) =>
    content instanceof Uint8Array
      ? [2, (content.length < 4096 ? mini : sectors).add(content), content.length]
      : [1, 0, 0]
  );
  places[0] = [5, sectors.add(Buffer.concat(mini.chunks)), mini.table.length * 64];
  const miniTable = sectors.add(numbers(mini.table));
  const records = entries.map(({ name, next, child }, index) => {
    const [type, first, size] = places[index];
    const title = join(padded(Buffer.from(name, 'utf16le'), 64), u16(name.length * 2 + 2));
    return join(
      title,
      Uint8Array.of(type, 1),
      u32(NONE),
      u32(next),
      u32(child),
      Buffer.alloc(36),
      u32(first),
      u32(size),
      u32(0)
    );
  });
  const directory = sectors.add(Buffer.concat(records));

  // The table's own sectors are listed in the header, and from the 110th on, in a chain of further sectors.
  const used = sectors.table.length;
  const tableCount = Math.ceil(used / 126);
  const listCount = Math.ceil(Math.max(0, tableCount - 109) / 127);
  const list = Array.from({ length: 109 + listCount * 127 }, (_, index) =>
    index < tableCount ? used + index : NONE
  );
  const table = [
    ...sectors.table,
    ...Array(tableCount).fill(0xfffffffd),
    ...Array(listCount).fill(0xfffffffc)
  ];
  const moreLists = Array.from({ length: listCount }, (_, index) =>
    numbers([
      ...list.slice(109 + index * 127).slice(0, 127),
      index + 1 < listCount ? used + tableCount + index + 1 : END
    ])
  );
  const header = join(
    '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1',
    Buffer.alloc(16),
    ...[0x3e, 3, 0xfffe, 9, 6, 0, 0, 0].map(u16),
    ...[0, tableCount, directory, 0, 4096, miniTable, Math.ceil(mini.table.length / 128)].map(u32),
    numbers([listCount > 0 ? used + tableCount : END, listCount, ...list.slice(0, 109)], 4)
  );
  return Buffer.concat([header, ...sectors.chunks, numbers(table, tableCount * 512), ...moreLists]);
}

const hex = (value: number, digits: number) =>
  value.toString(16).toUpperCase().padStart(digits, '0');
const NAMED = [0x820e, 0x8208, 0x820d];

function storageOf(properties: Properties, headerBytes: number): Storage {
  const storage: Storage = {};
  const records = encodeProperties(properties).map(({ id, type, data, isFixed }) => {
    const fileId = id < 0x8000 ? id : 0x8000 + NAMED.indexOf(id);
    if (!isFixed) storage[`__substg1.0_${hex(fileId, 4)}${hex(type, 4)}`] = data;
    return join(u16(type), u16(fileId), u32(6), padded(isFixed ? data : u32(data.length), 8));
  });
  return { ...storage, '__properties_version1.0': join(Buffer.alloc(headerBytes), ...records) };
}

function itemStorage(item: OutlookItem, headerBytes: number): Storage {
  const storage = storageOf(item, headerBytes);
  item.recipients?.forEach((recipient, index) => {
    storage[`__recip_version1.0_#${hex(index, 8)}`] = storageOf(recipient, 8);
  });
  item.attachments?.forEach((attachment, index) => {
    storage[`__attach_version1.0_#${hex(index, 8)}`] = {
      ...storageOf(attachment, 8),
      ...(attachment.item && { '__substg1.0_3701000D': itemStorage(attachment.item, 24) })
    };
  });
  return storage;
}

/** An Outlook .msg file ([MS-OXMSG]). */
export function writeMsg(item: OutlookItem) {
  const names = join(...NAMED.map((number, index) => join(u32(number), u16(6), u16(index))));
  return writeCompoundFile({
    ...itemStorage(item, 32),
    '__nameid_version1.0': {
      '__substg1.0_00020102': APPOINTMENT_SET,
      '__substg1.0_00030102': names
    }
  });
}
