import JSZip from 'jszip';
import { BlobBuilder } from '../../formats/basics/blobs.js';
import type { Entry } from '../store/entry.js';
import type { ExportJob } from './job.js';
import { onReadersClock } from './reader-clock.js';

/** jszip writes no ZIP64: past 4 GB or 65,535 entries its archive is corrupt. It also holds a volume in memory. */
export interface VolumeLimits {
  readonly bytes: number;
  readonly files: number;
}

const VOLUME_LIMITS: VolumeLimits = { bytes: 250 * 1024 * 1024, files: 20_000 };

/** The dates that a ZIP entry can hold. */
const isZipTime = (time: number): boolean =>
  time >= Date.UTC(1980, 0, 2) && time < Date.UTC(2107, 0, 1);

/** Writes files into as many ZIP archives as they need. Each is complete in itself. */
export class ZipVolumes {
  #zip = new JSZip();
  #bytes = 0;
  #files = 0;
  #saved: Entry[] = [];
  #volumes = 0;

  constructor(
    private readonly job: ExportJob,
    private readonly name: string,
    private readonly limits: VolumeLimits = VOLUME_LIMITS
  ) {}

  /** `isWholeMessage` tells that the file is the entry's message, and so carries its edits. */
  async add(
    path: string,
    content: Uint8Array,
    entry: Entry,
    isWholeMessage: boolean
  ): Promise<void> {
    if (
      this.#files > 0 &&
      (this.#files >= this.limits.files || this.#bytes + content.length > this.limits.bytes)
    )
      await this.#deliver(false);
    const { time } = entry.columns;
    // A view would keep the whole stretch of the mailbox round it in memory.
    const owned = content.byteLength * 2 < content.buffer.byteLength ? content.slice() : content;
    this.#zip.file(path, owned, {
      createFolders: false,
      // A ZIP entry has no zone, and is read as local time. jszip writes the UTC fields.
      date: onReadersClock(isZipTime(time) ? time : Date.now())
    });
    this.#bytes += content.length;
    this.#files++;
    if (isWholeMessage) this.#saved.push(entry);
  }

  async finish(): Promise<void> {
    if (this.#files > 0) await this.#deliver(true);
  }

  async #deliver(isLast: boolean): Promise<void> {
    const output = new BlobBuilder();
    await new Promise<void>((resolve, reject) => {
      const stream = this.#zip.generateInternalStream({ type: 'uint8array', compression: 'STORE' });
      stream
        .on('data', (chunk) => output.add(chunk))
        .on('error', reject)
        .on('end', resolve)
        .resume();
    });
    await this.job.advance(0);
    const suffix =
      ++this.#volumes === 1 && isLast ? '' : `-${String(this.#volumes).padStart(3, '0')}`;
    this.job.deliver(
      { name: `${this.name}${suffix}.zip`, blob: await output.finish() },
      this.#files,
      this.#saved
    );
    this.#zip = new JSZip();
    this.#bytes = 0;
    this.#files = 0;
    this.#saved = [];
  }
}
