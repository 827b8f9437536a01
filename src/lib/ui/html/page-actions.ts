import { blobOf } from '../../formats/basics/blobs.js';
import { nameFromSubject } from '../../reading/file-names.js';
import { save } from '../common/download.js';
import type { Reader } from '../state/reader.svelte.js';
import { webPageOf } from './message-page.js';
import { ViewsLoader } from './message-views.js';
import { printPage } from './print.svelte.js';

export function printMessage(reader: Reader): Promise<void> {
  return reader.attempt(() => printPage(reader));
}

export function saveAsWebPage(reader: Reader, keepsRemoteImages: boolean): Promise<void> {
  return reader.attempt(async () => {
    const loader = new ViewsLoader(reader, 'data');
    await loader.load();
    const { messages } = loader;
    if (messages.length === 0) return;
    save({
      name: nameFromSubject(messages[0].reading.subject, '.html'),
      blob: blobOf([webPageOf(messages, { hasLiveLinks: true, keepsRemoteImages })])
    });
  });
}
