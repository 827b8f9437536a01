import { checkString, isBytesInput } from '../mime/basics/arguments.js';
import { randomHex, toBytes, type Bytes, type BytesInput } from '../mime/basics/bytes.js';
import { MessageError, MessageParseError } from '../mime/basics/errors.js';
import { LimitError, resolveLimits, type Limits } from '../mime/basics/limits.js';
import { OBJECT, readOptions } from '../mime/basics/options.js';
import { HEAD_BYTES } from './basics/binary.js';
import { blobOf, readBlob } from './basics/blobs.js';
import { Budget } from './basics/budget.js';
import { isBlob, wrongSource } from './basics/byte-source.js';
import type { StoreFormat } from './basics/mail-store.js';
import { isHousekeeping } from './basics/refusals.js';
import { sniff } from './sniff.js';
import { openStore, readStore } from './stores.js';
import { unwrap, type Unwrapped } from './unwrap.js';

/** One thing that a file turned out to be or to hold. */
export type FoundMail =
  | {
      kind: 'message' | 'mailbox';
      name: string;
      content: Blob;
      conversion?: string;
      /** For an item of an Outlook data file: its folder, such as `Inbox/Garden`, or `''` for the top. */
      folder?: string;
    }
  | { kind: 'refused'; name: string; reason: string; isIgnorable?: boolean };

/** A file of folders, whose items have not been looked at. */
export interface FoundStore {
  readonly kind: 'store';
  readonly format: StoreFormat;
  /** Tells it from other stores where `content` is a copy, as in another thread. */
  readonly id: string;
  readonly name: string;
  readonly content: Blob;
  readonly conversion?: string;
}

function reasonOf(error: unknown): string {
  if (error instanceof LimitError)
    return error.limit === 'expandedBytes'
      ? `${error.message} If you trust the file, unpack it first and open what is inside.`
      : error.message;
  if (error instanceof MessageError) return error.message;
  // The browser fails like this for a folder, for a file that has moved, and when it runs out of room.
  return `The file could not be read (${String(error)}). Check that it is still there, and open it again.`;
}

function refusal(name: string, error: unknown): FoundMail {
  return {
    kind: 'refused',
    name,
    reason: reasonOf(error),
    ...(isHousekeeping(name) && { isIgnorable: true })
  };
}

function unwrapFile(
  content: Blob,
  name: string,
  limits?: Partial<Limits>
): AsyncGenerator<Unwrapped, void> {
  return unwrap({ name, content, conversions: [], depth: 0 }, new Budget(limits));
}

/** As `findMail`, but a store is yielded as one thing, for a caller that reads its items when it needs them. */
export async function* findFiles(
  file: Blob,
  name: string,
  limits?: Partial<Limits>
): AsyncGenerator<FoundMail | FoundStore, void> {
  try {
    for await (const found of unwrapFile(file, name, limits)) {
      if (found.kind === 'refused') {
        yield refusal(found.name, found.error);
        continue;
      }
      const conversion = found.conversions.join(' ');
      const shared = {
        name: found.name,
        content: found.content,
        ...(conversion && { conversion })
      };
      yield found.kind === 'store'
        ? { kind: 'store', format: found.format, id: randomHex(8), ...shared }
        : { kind: found.kind, ...shared };
    }
  } catch (error) {
    yield refusal(name, error);
  }
}

async function* itemsOf(
  found: FoundStore,
  limits?: Partial<Limits>
): AsyncGenerator<FoundMail, void> {
  try {
    const store = await openStore(found.format, found.content, resolveLimits(limits));
    for await (const batch of readStore(store, (key) => store.convert(key), 1)) {
      for (const { place, item } of batch) {
        yield {
          kind: 'message',
          name: [found.name, ...place.folder.path, place.key].join('/'),
          content: blobOf([item.bytes]),
          conversion: [found.conversion, store.conversion, item.note].filter(Boolean).join(' '),
          folder: place.folder.path.join('/')
        };
      }
    }
  } catch (error) {
    yield refusal(found.name, error);
  }
}

async function* findInFile(
  file: Blob,
  name: string,
  limits?: Partial<Limits>
): AsyncGenerator<FoundMail, void> {
  for await (const found of findFiles(file, name, limits)) {
    if (found.kind === 'store') yield* itemsOf(found, limits);
    else yield found;
  }
}

/** Finds the mail in a file by its content. Bad content is refused with a reason, and never throws. */
export function findMail(
  file: Blob | BytesInput,
  name?: string,
  limits?: Partial<Limits>
): AsyncGenerator<FoundMail, void> {
  if (!isBlob(file) && !isBytesInput(file)) throw wrongSource('findMail', 'a Blob or bytes', file);
  const fileName = name ?? (file as Partial<File>).name ?? '';
  checkString(fileName, 'findMail', 'the name of the file as a string');
  const changes = readOptions(limits, 'findMail', {});
  return findInFile(isBlob(file) ? file : blobOf([toBytes(file)]), fileName, changes);
}

/** Unwraps .msg, winmail.dat, .emlx, UTF-16 and an archive of one message; MIME comes back as it is. */
export async function toMime(
  file: BytesInput,
  options?: { limits?: Partial<Limits> | undefined }
): Promise<Bytes> {
  if (typeof file !== 'string' && !isBytesInput(file))
    throw wrongSource('toMime', 'the bytes of a file, as a Uint8Array', file);
  const { limits } = readOptions(options, 'toMime', { limits: OBJECT }, arguments.length);
  const bytes = toBytes(file);
  const { kind } = sniff(bytes.subarray(0, HEAD_BYTES), '');
  // A message need not have headers, so what is not known to be something else is left to the parser.
  if (kind === 'message' || kind === 'mailbox' || kind === 'unknown')
    return isBytesInput(file) && !ArrayBuffer.isView(file) ? bytes : (file as Bytes);

  let mail: Blob | undefined;
  let firstError: MessageError | undefined;
  for await (const found of unwrapFile(blobOf([bytes]), '', limits)) {
    if (found.kind === 'refused')
      firstError ??= isHousekeeping(found.name) ? undefined : found.error;
    else if (found.kind === 'store')
      throw new MessageParseError(
        'An Outlook data file holds whole folders: read it with findMail.'
      );
    else if (mail)
      throw new MessageParseError('The archive holds several mail files: read it with findMail.');
    else mail = found.content;
  }
  if (!mail) throw firstError ?? new MessageParseError('The file holds no mail.');
  return readBlob(mail);
}
