import { transfer } from 'comlink';
import type { ExportRequest } from '../../collection/export/request.js';
import { blobOf } from '../../formats/basics/blobs.js';
import { nameFromSubject } from '../../reading/file-names.js';
import { save } from '../common/download.js';
import type { Reader } from '../state/reader.svelte.js';
import { workspace } from '../state/workspace.svelte.js';
import { webPageOf } from './message-page.js';
import { ViewsLoader, sourceOfMessage, sourceOfShown, type ViewSource } from './message-views.js';
import { printPage } from './print.svelte.js';
import { drawSheets } from './sheets/draw-sheets.js';

export function printMessage(reader: Reader): Promise<void> {
  return reader.attempt(() => printPage([sourceOfShown(reader)]));
}

/** A thousand messages in one job take a gigabyte of the browser's memory. */
export const MAX_PRINTED = 500;

export function printMessages(ids: Iterable<number>, areApart: boolean): Promise<void> {
  const { bridge, reader } = workspace;
  const sources = Array.from(ids, (id) => sourceOfMessage(bridge, id));
  return reader.attempt(() => printPage(sources, areApart));
}

/** Runs an export of any format, and draws the pages of its PDF files. */
export function exportMail(request: ExportRequest, wasPartial = false): Promise<void> {
  const { bridge, exporter } = workspace;
  return exporter.run(request, wasPartial, async (id, reading, signal) => {
    const source: ViewSource = {
      reading: () => Promise.resolve(reading),
      content: (address) => bridge.ask((api) => api.exporter.drawnContent(id, address))
    };
    const loader = new ViewsLoader(source, 'data');
    await loader.load();
    const compress = (bitmap: ImageBitmap): Promise<Blob> =>
      bridge.ask((api) => api.exporter.jpegOf(transfer(bitmap, [bitmap])));
    return drawSheets(loader.messages, compress, signal);
  });
}

export function saveAsWebPage(reader: Reader, keepsRemoteImages: boolean): Promise<void> {
  return reader.attempt(async () => {
    const loader = new ViewsLoader(sourceOfShown(reader), 'data');
    await loader.load();
    const { messages } = loader;
    if (messages.length === 0) return;
    save({
      name: nameFromSubject(messages[0].reading.subject, '.html'),
      blob: blobOf([webPageOf(messages, { hasLiveLinks: true, keepsRemoteImages })])
    });
  });
}
