import { MailCollection } from '$lib/collection/mail-collection.js';
import { PLAIN_ARRANGEMENT } from '$lib/collection/list/arrangement.js';
import { vi } from 'vitest';
import { bytes, latin1 } from './bytes.js';

export const ENVELOPE = 'From a@example.org Fri Mar  1 10:00:00 2024\n';
export const mbox = (...messages: string[]) =>
  messages.map((message) => `${ENVELOPE}${message}\n`).join('');
export const utf8 = (text: string) => latin1(new TextEncoder().encode(text));

/** A collection with some files open, each spelled with one character for each byte. */
export async function openMail(files: Record<string, string | Blob>, host?) {
  const collection = new MailCollection(host);
  let status;
  collection.onStatus = (latest) => (status = latest);
  await collection.open(
    Object.entries(files).map(([name, text]) => ({
      name,
      file: typeof text === 'string' ? new Blob([bytes(text)]) : text
    }))
  );
  return {
    collection,
    status: () => status,
    async arrange(changes) {
      collection.list.arrange({ ...PLAIN_ARRANGEMENT, ...changes });
      await vi.waitUntil(() => status.search?.progress === undefined, {
        interval: 1,
        timeout: 20_000
      });
      return collection.list.rows(0, Infinity);
    },
    async exported(request, signal?) {
      const downloads = [];
      const report = await collection.export(
        request,
        {
          progress: () => undefined,
          file: (file) => downloads.push(file)
        },
        signal
      );
      return {
        report,
        downloads,
        text:
          downloads.length > 0
            ? latin1(new Uint8Array(await downloads[0].blob.arrayBuffer()))
            : undefined
      };
    }
  };
}
