import type { ExportListener, ExportReport } from '../../collection/export/job.js';
import { messageFileNameOf } from '../../collection/export/message-file.js';
import { zipDateOf } from '../../collection/export/reader-clock.js';
import type { ExportRequest } from '../../collection/export/request.js';
import type { MailCollection } from '../../collection/mail-collection.js';
import type { Download } from '../../formats/basics/blobs.js';
import type { Sheet } from '../../formats/pdf/sheet.js';
import { extractAttachments, type Message } from '../../index.js';
import { partAt } from '../../reading/parts.js';
import type { PackFiles } from '../parts/zip/pack.js';
import { contentAt, type ContentAddress, type ContentView } from '../views/content-view.js';
import { listedReadingOf, type ReadingView } from '../views/reading-view.js';
import { Cancellable } from './cancellable.js';

export interface PageListener extends Omit<ExportListener, 'draw'> {
  /** Meanwhile, `drawnContent` gives the files of this message. */
  draw(id: number, reading: ReadingView): Promise<readonly Sheet[]>;
}

const JPEG_QUALITY = 0.75;

export class ExporterApi {
  readonly #jobs = new Cancellable();
  readonly #drawn = new Map<number, Message>();

  constructor(
    private readonly collection: MailCollection,
    private readonly packFiles: PackFiles
  ) {}

  run(request: ExportRequest, page: PageListener): Promise<ExportReport> {
    const listener: ExportListener = {
      progress: (fraction) => page.progress(fraction),
      file: (download) => page.file(download),
      draw: async (message, { id, columns }) => {
        this.#drawn.set(id, message);
        try {
          return await page.draw(id, listedReadingOf(message, columns, { prefer: 'html' }));
        } finally {
          this.#drawn.delete(id);
        }
      }
    };
    return this.collection.export(request, listener, this.#jobs.signal);
  }

  drawnContent(id: number, address: ContentAddress): ContentView {
    const message = this.#drawn.get(id);
    if (!message) throw new Error('That message is not being drawn.');
    return contentAt(message, address);
  }

  /** Here, so that the page can go on drawing meanwhile. */
  jpegOf(bitmap: ImageBitmap): Promise<Blob> {
    const canvas = new OffscreenCanvas(bitmap.width, bitmap.height);
    canvas.getContext('bitmaprenderer')?.transferFromImageBitmap(bitmap);
    return canvas.convertToBlob({ type: 'image/jpeg', quality: JPEG_QUALITY });
  }

  cancel(): void {
    this.#jobs.cancel();
  }

  /** Of one message, or of one that is attached to it. */
  async attachments(id: number, part: number, includeEmbedded: boolean): Promise<Download> {
    const entry = await this.collection.changes.snapshotOf(id);
    const message = partAt(await this.collection.load(entry), part);
    const files = extractAttachments(message, { includeEmbedded }).map((file) => ({
      name: file.safeName,
      // A view would be sent to the helper with all of the message round it.
      bytes: file.bytes().slice()
    }));
    if (files.length === 0) throw new Error('This message has no attachments to save.');
    return {
      name: messageFileNameOf(entry, '-attachments.zip'),
      blob: await this.packFiles(files, zipDateOf(entry.columns.time))
    };
  }
}
