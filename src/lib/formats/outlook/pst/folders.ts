import { MessageError } from '../../../mime/basics/errors.js';
import { defaultLimits, type Limits } from '../../../mime/basics/limits.js';
import { Budget } from '../../basics/budget.js';
import type { StoreContents, StoreFolder, StorePlace } from '../../basics/mail-store.js';
import { Id, type Properties } from '../item.js';
import type { Database } from './database.js';
import { NodeReader } from './node-reader.js';
import type { Node } from './pages.js';
import { PropertyList } from './property-list.js';
import { readRowIds, readRows } from './table.js';

/** The low bits of a node's id ([MS-PST] §2.2.2.1). Search folders and hidden items are of other kinds. */
const Kind = { folder: 0x02, message: 0x04, subfolderTable: 0x0d, itemTable: 0x0e } as const;
const ROOT_FOLDER = 0x122;
const ITEM_COUNT = 0x3602;
const ROW_ID = 0x67f2;
/** What an .ost calls the folder that Outlook shows as the top. */
const OST_TOP = 'IPM_SUBTREE';
/** Outlook's record of when its user is busy, which it keeps above the top. */
const HIDDEN_FOLDER = 'Freebusy Data';
const RECOVERED = 'Recovered items';
const LONGEST_NAME = 255;
/** So that reads of the file overlap. */
const FOLDERS_AT_ONCE = 16;

const kindOf = (id: number): number => id & 0x1f;
const tableOf = (folderId: number, kind: number): number => folderId - Kind.folder + kind;

interface Folder {
  readonly id: number;
  readonly parentId: number;
  name?: string | undefined;
  statedCount?: number | undefined;
  isTableLost?: boolean;
}

/** Finds the folders and their items from the tables, and from the nodes themselves where a table is lost. */
class FolderWalk {
  readonly #folders = new Map<number, Folder>();
  /** The id of each item's folder. */
  readonly #items = new Map<number, number>();
  readonly #faults = new Set<string>();
  #hasGaps = false;

  constructor(
    private readonly database: Database,
    private readonly limits: Limits,
    private readonly topId: number | undefined
  ) {}

  async #read<Result>(
    id: number,
    read: (reader: NodeReader, node: Node | undefined) => Promise<Result>
  ): Promise<Result | undefined> {
    const reader = new NodeReader(this.database, defaultLimits);
    try {
      const result = await read(reader, await this.database.node(id));
      this.#hasGaps ||= !reader.isIntact;
      return result;
    } catch (error) {
      if (!(error instanceof MessageError)) throw error;
      this.#hasGaps = true;
      return undefined;
    }
  }

  /** The table of its parent repeats what a folder says of itself. */
  async #propertiesOf({ id, parentId }: Folder): Promise<Properties | undefined> {
    const own = await this.#read(id, (reader, node) => PropertyList.open(reader, node));
    if (own) return own.properties;
    const budget = new Budget(this.limits);
    const rows = await this.#read(tableOf(parentId, Kind.subfolderTable), (reader, node) =>
      readRows(reader, node, () => budget.countPart())
    );
    return rows?.find((row) => row.integer(ROW_ID) === id);
  }

  async #readFolder(
    folder: Folder
  ): Promise<{ folder: Folder; items: number[]; children: number[] }> {
    const properties = await this.#propertiesOf(folder);
    folder.name = properties?.line(Id.displayName)?.slice(0, LONGEST_NAME);
    folder.statedCount = properties?.integer(ITEM_COUNT);
    const items = await this.#read(tableOf(folder.id, Kind.itemTable), readRowIds);
    const children = await this.#read(tableOf(folder.id, Kind.subfolderTable), readRowIds);
    folder.isTableLost = !items;
    this.#hasGaps ||= (items?.length ?? 0) < (folder.statedCount ?? 0);
    return { folder, items: items ?? [], children: children ?? [] };
  }

  /** Reads these folders and all below them. */
  async #walk(waiting: Folder[]): Promise<void> {
    for (const folder of waiting) this.#folders.set(folder.id, folder);
    for (let next = 0; next < waiting.length;) {
      const batch = waiting.slice(next, next + FOLDERS_AT_ONCE);
      next += batch.length;
      for (const { folder, items, children } of await Promise.all(
        batch.map((each) => this.#readFolder(each))
      )) {
        for (const id of items) if (kindOf(id) === Kind.message) this.#items.set(id, folder.id);
        for (const id of children.filter((child) => kindOf(child) === Kind.folder)) {
          if (this.#folders.has(id)) continue;
          const child = { id, parentId: folder.id };
          this.#folders.set(id, child);
          waiting.push(child);
        }
      }
    }
  }

  async #findUnlisted(): Promise<void> {
    const nodes = [...(await this.database.allNodes())];
    await this.#walk(
      nodes
        .filter(({ id }) => kindOf(id) === Kind.folder && !this.#folders.has(id))
        .map(({ id, parentId }) => ({ id, parentId }))
    );
    for (const { id, parentId } of nodes)
      if (kindOf(id) === Kind.message && !this.#items.has(id)) this.#items.set(id, parentId);
  }

  /** Without the folders that Outlook hides above the top; undefined for a folder that is hidden itself. */
  #pathOf(id: number): string[] | undefined {
    const path: string[] = [];
    const seen = new Set<number>();
    for (let at = id; at !== ROOT_FOLDER;) {
      const folder = this.#folders.get(at);
      if (at === this.topId || folder?.name === OST_TOP) return path;
      if (seen.size > this.limits.depth)
        this.#faults.add(
          `Its folders are nested deeper than the limit of ${this.limits.depth} levels, and the deepest are under “${RECOVERED}”.`
        );
      if (!folder || seen.has(at) || seen.size > this.limits.depth)
        return [RECOVERED, ...path.slice(-1)];
      seen.add(at);
      path.unshift(folder.name ?? `Folder ${at >>> 5}`);
      at = folder.parentId;
    }
    return path.at(-1) === HIDDEN_FOLDER ? undefined : path;
  }

  async run(): Promise<StoreContents> {
    await this.#walk([{ id: ROOT_FOLDER, parentId: ROOT_FOLDER }]);
    if (this.#hasGaps) await this.#findUnlisted();

    const shown = new Map<number, StoreFolder>();
    for (const id of new Set([...this.#folders.keys(), ...this.#items.values()])) {
      const path = this.#pathOf(id);
      const { statedCount, isTableLost = true } = this.#folders.get(id) ?? {};
      // A table that can be read is believed, since some writers do not keep the count up to date.
      if (path) shown.set(id, { path, expectedCount: isTableLost ? statedCount : 0 });
    }
    // Ids rise with time and so do offsets, so in this order the file is read from start to end.
    const places = Array.from(Uint32Array.from(this.#items.keys()).sort()).flatMap(
      (key): StorePlace | [] => {
        const folder = shown.get(this.#items.get(key) ?? 0);
        return folder ? { key, folder } : [];
      }
    );
    return { folders: [...shown.values()], places, faults: [...this.#faults] };
  }
}

/** `topId` is the folder that Outlook shows as the file itself. */
export function readFolders(
  database: Database,
  limits: Limits,
  topId: number | undefined
): Promise<StoreContents> {
  return new FolderWalk(database, limits, topId).run();
}
