import { RunningSha256, sha256Of } from '../../crypto/basics/sha256.js';
import { ZipWriter } from '../../formats/archives/zip-writer.js';
import { BlobBuilder } from '../../formats/basics/blobs.js';
import { crc32 } from '../../formats/basics/crc32.js';
import { ReusedBuffer } from '../sources/reused-buffer.js';
import type { Entry } from '../store/entry.js';
import type { ExportJob } from './job.js';
import { MANIFEST_HEAD, MANIFEST_NAME, manifestLineOf } from './manifest.js';
import { Folder } from './paths.js';
import { zipDateOf } from './reader-clock.js';

const READ_BYTES = 4 * 1024 * 1024;

/** The ZIP file of an export, with its manifest if one is wanted. */
export class Archive {
  readonly root = new Folder();
  readonly #zip = new ZipWriter();
  readonly #manifest: BlobBuilder | undefined;
  readonly #buffer = new ReusedBuffer();

  constructor(
    private readonly job: ExportJob,
    hasManifest = false
  ) {
    if (!hasManifest) return;
    this.root.newFile(MANIFEST_NAME);
    this.#manifest = new BlobBuilder();
    this.#manifest.add(MANIFEST_HEAD);
  }

  get fileCount(): number {
    return this.#zip.count;
  }

  /** `slice` has the same bytes on the disk. It then stands in for them, and takes no memory. */
  async addBytes(path: string, bytes: Uint8Array, from: Entry, slice?: Blob): Promise<void> {
    // A view would keep the whole stretch of the mailbox round it in memory, and may be read over.
    const content = slice ?? (bytes.length < bytes.buffer.byteLength ? bytes.slice() : bytes);
    this.#zip.add({ path, content, crc: crc32(bytes), date: zipDateOf(from.columns.time) });
    this.#manifest?.add(
      manifestLineOf({ path, size: bytes.length, sha256: await sha256Of(bytes) }, [from])
    );
  }

  async #addBlob(path: string, content: Blob, date: Date, hash?: RunningSha256): Promise<void> {
    let crc = 0;
    for (let at = 0; at < content.size; at += READ_BYTES) {
      const bytes = await this.#buffer.read(content, at, Math.min(content.size, at + READ_BYTES));
      crc = crc32(bytes, crc);
      hash?.add(bytes);
      await this.job.advance(0);
    }
    this.#zip.add({ path, content, crc, date });
  }

  /** For a file of any size. `from` are the messages that it was made from. */
  async addBlob(path: string, content: Blob, from: readonly Entry[]): Promise<void> {
    const hash = this.#manifest && new RunningSha256();
    await this.#addBlob(path, content, zipDateOf(from.at(-1)?.columns.time), hash);
    if (this.#manifest && hash)
      this.#manifest.add(manifestLineOf({ path, size: content.size, sha256: hash.finish() }, from));
  }

  /** An archive with nothing in it is not made. `saved` are the messages whose own bytes it has. */
  async deliver(name: string, itemCount: number, saved?: readonly Entry[]): Promise<void> {
    if (this.fileCount === 0) return;
    if (this.#manifest) await this.#addBlob(MANIFEST_NAME, this.#manifest.toBlob(), zipDateOf());
    const blob = await this.#zip.finish();
    await this.job.advance(0);
    this.job.deliver({ name: `${name}.zip`, blob }, itemCount, saved);
  }
}
