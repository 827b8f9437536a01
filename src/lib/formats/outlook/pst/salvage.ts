import { readBlob } from '../../basics/blobs.js';
import { DamageError, uint, uint16 } from './damage.js';
import type { Layout } from './header.js';
import { Page, Tree, blockKeyOf, blockSpanOf, type BlockPlace, type TopNode } from './pages.js';

const STEP_BYTES = 4 * 1024 * 1024;
const SIZES = 0x1_0000;

/** [MS-PST] §5.5: a trailer's signature ties an id to an offset, so other bytes seldom pass for a trailer. */
function signatureOf(offset: number, id: number): number {
  const mixed = offset ^ id;
  return ((mixed >>> 16) ^ mixed) & 0xffff;
}

/** What one pass over a file finds without its B-trees: every block, and every page that lists nodes. */
export class Salvage {
  /** The offset and the size in one number, since there may be millions. */
  readonly #blocks = new Map<number, number>();
  readonly nodes = new Map<number, TopNode & { readonly rank: number }>();

  private constructor(private readonly layout: Layout) {}

  static async scan(file: Blob, layout: Layout): Promise<Salvage> {
    const salvage = new Salvage(layout);
    for (let start = 0; start < file.size; start += STEP_BYTES) {
      const bytes = await readBlob(file, start, start + STEP_BYTES);
      for (let end = layout.blockUnit; end <= bytes.length; end += layout.blockUnit)
        salvage.#tryTrailer(bytes, start, end);
    }
    return salvage;
  }

  #tryTrailer(bytes: Uint8Array, start: number, end: number): void {
    const { layout } = this;
    const at = end - layout.trailerBytes;
    const id = uint(bytes, at + layout.trailerIdAt, layout.idBytes);
    if (id === 0 || id > Number.MAX_SAFE_INTEGER) return;
    const size = uint16(bytes, at);
    const signature = uint16(bytes, at + 2);
    const offset = start + end - blockSpanOf(size, layout);
    if (offset > 0 && signature === signatureOf(offset, id))
      this.#blocks.set(blockKeyOf(id), offset * SIZES + size);
    const isNodePage = bytes[at] === Tree.nodes && bytes[at + 1] === Tree.nodes;
    if (
      isNodePage &&
      end % layout.pageBytes === 0 &&
      signature === signatureOf(start + end - layout.pageBytes, id)
    )
      this.#addPage(bytes.subarray(end - layout.pageBytes, end));
  }

  /** Outlook writes a changed page to a new place under a higher id, and the old one may still be there. */
  #addPage(bytes: Uint8Array): void {
    try {
      const page = new Page(bytes, this.layout, Tree.nodes);
      const rank = page.isIntact ? page.id : 0;
      for (let index = 0; page.level === 0 && index < page.count; index++) {
        const node = page.node(index);
        if (rank >= (this.nodes.get(node.id)?.rank ?? 0))
          this.nodes.set(node.id, { ...node, rank });
      }
    } catch (error) {
      if (!(error instanceof DamageError)) throw error;
    }
  }

  block(key: number): BlockPlace | undefined {
    const place = this.#blocks.get(key);
    return place === undefined
      ? undefined
      : { offset: Math.floor(place / SIZES), size: place % SIZES };
  }
}
