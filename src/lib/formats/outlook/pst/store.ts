import { NO_BYTES } from '../../../mime/basics/bytes.js';
import { defaultLimits, type Limits } from '../../../mime/basics/limits.js';
import { formatCount } from '../../../mime/basics/text.js';
import { Budget } from '../../basics/budget.js';
import type {
  MailStore,
  StoreContents,
  StoreMessage,
  StoreOutline
} from '../../basics/mail-store.js';
import { headersOf } from '../item-headers.js';
import { itemToMime } from '../item-mime.js';
import type { Item, Properties } from '../item.js';
import { readNameTable } from '../named-ids.js';
import { uint32, unlessDamaged } from './damage.js';
import { Database } from './database.js';
import { readFolders } from './folders.js';
import { ItemReader } from './item-reader.js';
import { NodeReader } from './node-reader.js';
import { addNote } from './note.js';
import { hasPaperClip } from './paper-clip.js';
import { PropertyList, type Names } from './property-list.js';

/** [MS-PST] §2.4.1: the nodes that describe the file, and their properties. */
const STORE_NODE = 0x21;
const TOP_FOLDER = 0x35e0;
const PASSWORD_CHECKSUM = 0x67ff;
const NAMES_NODE = 0x61;
const NAME_GUIDS = 2;
const NAME_ENTRIES = 3;
const ITEM_SIZE = 0x0e08;
/** An entry id ends in the id of its node. */
const ENTRY_ID_BYTES = 24;

const PASSWORD_NOTE =
  ' The file has a password, which was not needed: only Outlook asks for it, and it protects nothing.';

async function readProperties(database: Database, id: number): Promise<Properties | undefined> {
  const list = await unlessDamaged(
    PropertyList.open(new NodeReader(database, defaultLimits), await database.node(id))
  );
  return list && (await list.fetch()).length === 0 ? list.properties : undefined;
}

/** An Outlook .pst or .ost file. The key of an item is the id of its node. */
class PstStore implements MailStore {
  readonly conversion: string;

  constructor(
    private readonly database: Database,
    private readonly limits: Limits,
    private readonly properties: Properties | undefined,
    private readonly names: Names | undefined
  ) {
    const note = properties?.integer(PASSWORD_CHECKSUM) ? PASSWORD_NOTE : '';
    this.conversion = `Converted from an Outlook ${database.header.extension} file.${note}`;
  }

  get #isCut(): boolean {
    return this.database.file.size < this.database.header.statedSize;
  }

  get faults(): string[] {
    const { file, header, hasLostPages } = this.database;
    const faults: string[] = [];
    if (this.#isCut)
      faults.push(
        `It is cut short: it has ${formatCount(file.size)} of its ${formatCount(header.statedSize)} bytes.`
      );
    if (hasLostPages)
      faults.push(
        'Part of its index is lost, so it was searched for items, and some may be older copies or deleted ones.'
      );
    if (!this.names) faults.push('The details of appointments, contacts and tasks are lost.');
    return faults;
  }

  contents(): Promise<StoreContents> {
    const top = this.properties?.bytes(TOP_FOLDER);
    const topId = top?.length === ENTRY_ID_BYTES ? uint32(top, ENTRY_ID_BYTES - 4) : undefined;
    return readFolders(this.database, this.limits, topId);
  }

  async #read(
    key: number,
    budget: Budget,
    readsContent: boolean
  ): Promise<{ item: Item; note: string | undefined; isWhole: boolean }> {
    const nodes = new NodeReader(this.database, this.limits);
    const reader = new ItemReader(nodes, this.names ?? new Map(), budget, readsContent);
    const item = await reader.read(await this.database.node(key));
    return { item, note: reader.noteFor(item), isWhole: reader.isWhole };
  }

  async convert(key: number): Promise<StoreMessage> {
    const budget = new Budget(this.limits);
    const { item, note, isWhole } = await this.#read(key, budget, true);
    if (note) addNote(item, note);
    return { bytes: itemToMime(item, budget), isWhole, note };
  }

  async outline(key: number): Promise<StoreOutline> {
    const { item, note } = await this.#read(key, new Budget(this.limits), false);
    const size = item.properties.integer(ITEM_SIZE);
    // In a cut file each item is read to its end, to tell at once how many have lost something.
    const hasAttachments = (note ?? this.#isCut) ? undefined : hasPaperClip(item);
    if (hasAttachments !== undefined && size)
      return { bytes: headersOf(item, this.limits), isWhole: true, size, hasAttachments };
    const { bytes, isWhole } = await this.convert(key);
    return { bytes, isWhole, size: size || bytes.length, hasAttachments: undefined };
  }
}

/** Reads only the header and two small nodes. */
export async function openPst(file: Blob, limits: Limits): Promise<MailStore> {
  const database = await Database.open(file);
  const properties = await readProperties(database, STORE_NODE);
  const table = await readProperties(database, NAMES_NODE);
  const names =
    table &&
    readNameTable(table.bytes(NAME_ENTRIES) ?? NO_BYTES, table.bytes(NAME_GUIDS) ?? NO_BYTES);
  return new PstStore(database, limits, properties, names);
}
