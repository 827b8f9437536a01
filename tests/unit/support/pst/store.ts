import { join, u16, u32 } from '../binary';
import { APPOINTMENT_SET, encodeProperties, type OutlookItem, type Properties } from '../outlook';
import { DatabaseWriter, type DatabaseOptions, type Node } from './database';
import { writeProperties, writeTable, type Property, type Row } from './heap';

/** From 0x8000 up, its id is the number of a property in the set with this GUID. */
export type RawProperty = Property & { set?: Uint8Array };

export interface PstItem extends OutlookItem {
  raw?: RawProperty[];
  attachments?: (Properties & { item?: PstItem })[];
}

export interface PstFolder {
  name: string;
  /** Gone through twice, so that the items of a large file need not be held. */
  items?: Iterable<PstItem>;
  /** Outlook's own, such as views and rules. */
  hidden?: PstItem[];
  folders?: PstFolder[];
  /** A search folder lists the items of the top folder. */
  isSearch?: boolean;
  /** Its table of subfolders lists the top folder too. */
  listsTop?: boolean;
}

export interface PstOptions extends DatabaseOptions {
  hasPassword?: boolean;
}

const ROOT = 0x122;
const RECORD_KEY = Buffer.alloc(16, 7);
/** Subject, date and class. */
const LISTED = [0x0037, 0x0039, 0x001a];

const integer = (id: number, value: number): Property => ({ id, type: 0x03, data: u32(value) });
const binary = (id: number, data: Uint8Array): Property => ({ id, type: 0x102, data });
const sizeOf = (properties: Property[]) =>
  properties.reduce((total, { data }) => total + data.length, 0);

class StoreWriter {
  readonly #names: { set: Uint8Array; id: number }[] = [];
  readonly #nodes: [Node, number?][] = [];
  readonly #waiting: { folderId: number; items: Iterable<PstItem>; ids: number[] }[] = [];
  #topId: number;
  #topRows: Row[];
  /** Above the ids of folders, as in Outlook's files. */
  #lastItem = 0x100_0000;

  constructor(private readonly file: DatabaseWriter) {}

  #nameOf(id: number, set: Uint8Array = APPOINTMENT_SET) {
    const index = this.#names.findIndex((name) => name.id === id && name.set === set);
    return 0x8000 + (index < 0 ? this.#names.push({ set, id }) - 1 : index);
  }

  /** Unlike those of a .msg, strings have no NUL at their end. */
  #encode(item: PstItem): Property[] {
    const typed = encodeProperties(item).map((property): RawProperty => {
      const { type, data } = property;
      if (type === 0x1e) return { ...property, data: data.subarray(0, -1) };
      if (type !== 0x1f) return property;
      const wide = Buffer.from(data.subarray(0, -2));
      return this.file.isAnsi
        ? { ...property, type: 0x1e, data: join(wide.toString('utf16le')) }
        : { ...property, data: wide };
    });
    return [...typed, ...(item.raw ?? [])].map(({ id, set, type, data }) => ({
      id: id < 0x8000 ? id : this.#nameOf(id & 0xffff, set),
      type,
      data
    }));
  }

  #attachment({ item, ...labels }: PstItem['attachments'][0]) {
    const { file } = this;
    const properties = this.#encode({ method: item ? 5 : 1, position: -1 >>> 0, ...labels });
    const subnodes = item ? [this.#message(file.newNodeId(0x04), item)] : [];
    if (item) properties.push({ id: 0x3701, type: 0x0d, data: join(u32(subnodes[0].id), u32(0)) });
    properties.push(integer(0x0e20, sizeOf(properties)));
    const node = writeProperties(file, file.newNodeId(0x05), properties, subnodes);
    const row = { id: node.id, properties: properties.filter(({ id }) => id !== 0x3701) };
    return { node, row, size: sizeOf(properties) };
  }

  #message(id: number, item: PstItem): Node {
    const { file } = this;
    const people = (item.recipients ?? []).map((person, index) => ({
      id: index + 1,
      properties: this.#encode({ recipientType: 1, ...person })
    }));
    const files = (item.attachments ?? []).map((attachment) => this.#attachment(attachment));
    const subnodes = [writeTable(file, 0x692, people), ...files.map(({ node }) => node)];
    const rows = files.map(({ row }) => row);
    if (rows.length > 0) subnodes.push(writeTable(file, 0x671, rows));
    const properties = this.#encode({ messageClass: 'IPM.Note', ...item });
    const size = files.reduce((total, each) => total + each.size, sizeOf(properties));
    const flags = integer(0x0e07, files.length > 0 ? 0x11 : 0x01);
    return writeProperties(file, id, [integer(0x0e08, size), flags, ...properties], subnodes);
  }

  #rows(folderId: number, items: Iterable<PstItem>, kind: number): Row[] {
    const rows = Array.from(items, (item) => ({
      id: this.#lastItem++ * 32 + kind,
      properties: this.#encode(item).filter(({ id }) => LISTED.includes(id))
    }));
    this.#waiting.push({ folderId, items, ids: rows.map(({ id }) => id) });
    return rows;
  }

  /** Gives its row in the table of its parent. */
  #folder(folder: PstFolder, parentId: number, id = this.file.newNodeId(folder.isSearch ? 3 : 2)) {
    const { file } = this;
    const addTable = (kind: number, rows: Row[]) =>
      this.#nodes.push([writeTable(file, id - (id & 0x1f) + kind, rows)]);
    const rows = folder.isSearch ? this.#topRows : this.#rows(id, folder.items ?? [], 0x04);
    if (parentId === ROOT && id !== ROOT && !this.#topId) {
      this.#topId = id;
      this.#topRows = rows;
    }
    const children = (folder.folders ?? []).map((child) => this.#folder(child, id));
    if (folder.listsTop) children.unshift({ id: this.#topId, properties: [] });
    const properties = [...this.#encode({ name: folder.name }), integer(0x3602, rows.length)];
    this.#nodes.push([writeProperties(file, id, properties), parentId]);
    addTable(folder.isSearch ? 0x10 : 0x0e, rows);
    if (!folder.isSearch) {
      addTable(0x0d, children);
      addTable(0x0f, this.#rows(id, folder.hidden ?? [], 0x08));
    }
    return { id, properties };
  }

  #nameTable() {
    const entries = this.#names.map(({ id }, index) =>
      join(u32(id), u16((index + 3) * 2), u16(index))
    );
    return [
      integer(1, 251),
      binary(2, join(...this.#names.map(({ set }) => set))),
      binary(3, join(...entries)),
      binary(4, u32(0))
    ];
  }

  write(top: Omit<PstFolder, 'name'>, { hasPassword }: PstOptions) {
    const { file } = this;
    // Other readers want at least one name.
    this.#nameOf(0x8208);
    this.#folder({ name: '', folders: [{ name: 'Top of the file', ...top }] }, ROOT, ROOT);
    const store = [
      ...this.#encode({ name: 'Garden club' }),
      binary(0x0ff9, RECORD_KEY),
      binary(0x35e0, join(u32(0), RECORD_KEY, u32(this.#topId))),
      integer(0x67ff, hasPassword ? 0x1234_5678 : 0)
    ];
    this.#nodes.push([writeProperties(file, 0x21, store)]);
    this.#nodes.push([writeProperties(file, 0x61, this.#nameTable())]);
    for (const [node, parentId] of this.#nodes.sort(([a], [b]) => a.id - b.id))
      file.addNode(node, parentId);
    for (const { folderId, items, ids } of this.#waiting) {
      let next = 0;
      for (const item of items) file.addNode(this.#message(ids[next++], item), folderId);
    }
    file.finish();
  }
}

/** Hands a .pst or .ost file to `write`, in pieces. */
export function streamPst(
  top: Omit<PstFolder, 'name'>,
  options: PstOptions,
  write: (bytes: Uint8Array, offset: number) => void
) {
  new StoreWriter(new DatabaseWriter(options, write)).write(top, options);
}

export function writePst(top: Omit<PstFolder, 'name'>, options: PstOptions = {}) {
  const pieces: [Uint8Array, number][] = [];
  streamPst(top, options, (bytes, offset) => pieces.push([bytes, offset]));
  const [last, lastOffset] = pieces.at(-2);
  const file = Buffer.alloc(lastOffset + last.length);
  for (const [bytes, offset] of pieces) file.set(bytes, offset);
  return file;
}
