import { unzlibSync } from 'fflate';
import { readBlob } from '../../basics/blobs.js';
import { RecentReads } from '../../basics/recent.js';
import { CachedFile } from './cached-file.js';
import { DamageError, uint, uint16, uint32, unlessDamaged } from './damage.js';
import { HEADER_BYTES, readHeader, type Header, type PageReference } from './header.js';
import { Page, Tree, blockKeyOf, blockSpanOf, checksumOf, type TopNode } from './pages.js';
import { Salvage } from './salvage.js';

/** Pages lie all over a file, so they are kept apart from the ranges round them. */
const PAGE_CACHE_BYTES = 8 * 1024 * 1024;
/** With fifteen entries a page, this is deeper than any tree can be. */
const MAX_LEVEL = 12;
const EXPANDED_SIZE_AT = 18;

export interface Block {
  /** Expanded, but not decoded. They must not be changed. */
  readonly bytes: Uint8Array;
  readonly storedSize: number;
  readonly isIntact: boolean;
}

function expand(stored: Uint8Array, size: number): Uint8Array {
  try {
    return unzlibSync(stored, { out: new Uint8Array(size) });
  } catch {
    throw new DamageError();
  }
}

/** The nodes and blocks of a file, by their ids ([MS-PST] §2.2). Where a B-tree is damaged, the file is searched instead. */
export class Database {
  readonly #pages: RecentReads<number, Page | undefined>;
  #salvage: Promise<Salvage> | undefined;

  private constructor(
    readonly file: CachedFile,
    readonly header: Header
  ) {
    this.#pages = new RecentReads(PAGE_CACHE_BYTES / header.layout.pageBytes);
  }

  static async open(blob: Blob): Promise<Database> {
    return new Database(new CachedFile(blob), readHeader(await readBlob(blob, 0, HEADER_BYTES)));
  }

  get hasLostPages(): boolean {
    return this.#salvage !== undefined;
  }

  #salvaged(): Promise<Salvage> {
    return (this.#salvage ??= Salvage.scan(this.file.blob, this.header.layout));
  }

  async #readPage(tree: number, offset: number): Promise<Page | undefined> {
    const { layout } = this.header;
    const page = new Page((await this.file.read(offset, layout.pageBytes)).slice(), layout, tree);
    return page.isIntact ? page : undefined;
  }

  /** Each page must lie at a lower level than the one `above`, so there can be no loop. */
  async #page(
    tree: number,
    { id, offset }: PageReference,
    above: number
  ): Promise<Page | undefined> {
    const key = tree === Tree.nodes ? offset : -1 - offset;
    const page = await this.#pages.get(key, () => unlessDamaged(this.#readPage(tree, offset)));
    return page?.id === id && page.level < above ? page : undefined;
  }

  #child(tree: number, page: Page, index: number): Promise<Page | undefined> {
    return this.#page(tree, { id: page.field(index, 1), offset: page.field(index, 2) }, page.level);
  }

  /** The leaf where `key` belongs; undefined if a page on the way is lost. */
  async #leaf(tree: number, root: PageReference, key: number): Promise<Page | undefined> {
    let page = await this.#page(tree, root, MAX_LEVEL);
    while (page && page.level > 0)
      page = await this.#child(tree, page, Math.max(0, page.search(key)));
    return page;
  }

  async node(id: number): Promise<TopNode | undefined> {
    const leaf = await this.#leaf(Tree.nodes, this.header.nodeRoot, id);
    if (!leaf) return (await this.#salvaged()).nodes.get(id);
    const index = leaf.search(id);
    return index >= 0 && leaf.key(index) === id ? leaf.node(index) : undefined;
  }

  /** Every node that can still be found. */
  async allNodes(): Promise<Iterable<TopNode>> {
    const nodes = new Map<number, TopNode>();
    const seen = new Set<number>();
    const waiting = [await this.#page(Tree.nodes, this.header.nodeRoot, MAX_LEVEL)];
    let isWhole = true;
    while (waiting.length > 0) {
      const page = waiting.pop();
      isWhole &&= page !== undefined;
      if (!page || seen.has(page.id)) continue;
      seen.add(page.id);
      for (let index = 0; index < page.count; index++) {
        if (page.level === 0) nodes.set(page.key(index), page.node(index));
        else waiting.push(await this.#child(Tree.nodes, page, index));
      }
    }
    // Old pages also list what was deleted, so they are believed only where the tree has no answer.
    for (const id of isWhole ? [] : (await this.#salvaged()).nodes.keys()) {
      const node = nodes.get(id) ?? (await this.node(id));
      if (node) nodes.set(id, node);
    }
    return nodes.values();
  }

  async block(id: number): Promise<Block> {
    const { layout, blockRoot } = this.header;
    const key = blockKeyOf(id);
    const leaf = await this.#leaf(Tree.blocks, blockRoot, key);
    const place = leaf
      ? leaf.block(Math.max(0, leaf.search(key)))
      : (await this.#salvaged()).block(key);
    if (!place) throw new DamageError();

    const whole = await this.file.read(place.offset, blockSpanOf(place.size, layout));
    const trailerAt = whole.length - layout.trailerBytes;
    if (blockKeyOf(uint(whole, trailerAt + layout.trailerIdAt, layout.idBytes)) !== key)
      throw new DamageError();
    const stored = whole.subarray(0, place.size);
    const size = (layout.isCompressed && uint16(whole, trailerAt + EXPANDED_SIZE_AT)) || place.size;
    return {
      bytes: size === place.size ? stored : expand(stored, size),
      storedSize: whole.length,
      isIntact: checksumOf(stored) === uint32(whole, trailerAt + layout.trailerCrcAt)
    };
  }
}
