import { concatBytes, utf8Bytes } from '../mime/basics/bytes.js';
import { MessageError, MessageParseError } from '../mime/basics/errors.js';
import type { Limits } from '../mime/basics/limits.js';
import type { MailStore, StoreFormat, StoreMessage, StorePlace } from './basics/mail-store.js';
import { openPst } from './outlook/pst/store.js';
import { StoreLosses } from './store-losses.js';

const OPENERS: Record<StoreFormat, (file: Blob, limits: Limits) => Promise<MailStore>> = {
  pst: openPst
};

export function openStore(format: StoreFormat, file: Blob, limits: Limits): Promise<MailStore> {
  return OPENERS[format](file, limits);
}

function orRefusal<Result>(work: Promise<Result>): Promise<Result | MessageError> {
  return work.catch((error: unknown) => {
    if (error instanceof MessageError) return error;
    throw error;
  });
}

/** An item that was listed by its headers may yet be past a limit. It then becomes a message that says so. */
export async function convertOrExplain(store: MailStore, key: number): Promise<Uint8Array> {
  const converted = await orRefusal(store.convert(key));
  if (!(converted instanceof MessageError)) return converted.bytes;
  const outline = await orRefusal(store.outline(key));
  const explanation = `Content-Type: text/plain; charset=utf-8\r\n\r\nThis item of an Outlook data file could not be converted. ${converted.message}\r\n`;
  return concatBytes([
    ...(outline instanceof MessageError ? [] : [outline.bytes]),
    utf8Bytes(explanation)
  ]);
}

/**
 * Yields what `read` makes of each item, `atOnce` at a time so that reads of the file overlap.
 * After the last, it throws a `MessageParseError` that names what could not be read, if there is any.
 */
export async function* readStore<Read extends StoreMessage>(
  store: MailStore,
  read: (key: number) => Promise<Read>,
  atOnce: number
): AsyncGenerator<{ place: StorePlace; item: Read }[], void> {
  const contents = await store.contents();
  const losses = new StoreLosses(contents);
  for (let from = 0; from < contents.places.length; from += atOnce) {
    const places = contents.places.slice(from, from + atOnce);
    const items = await Promise.all(places.map(({ key }) => orRefusal(read(key))));
    yield places.flatMap((place, index) => {
      const item = items[index];
      if (item instanceof MessageError) {
        losses.countLost(place.folder, item);
        return [];
      }
      losses.countRead(place.folder, item.isWhole);
      return { place, item };
    });
  }
  const report = losses.report(store.faults);
  if (report) throw new MessageParseError(report);
}
