import { toBytes } from '../mime/basics/bytes.js';
import { MessageError, MessageParseError } from '../mime/basics/errors.js';
import { LimitError, type Limits } from '../mime/basics/limits.js';
import { HEAD_BYTES } from './binary.js';
import { blobOf, readBlob } from './blobs.js';
import { Budget } from './budget.js';
import { isHousekeeping } from './refusals.js';
import { sniff } from './sniff.js';
import { unwrap, type Unwrapped } from './unwrap.js';

/** One thing that a file turned out to be or to hold. */
export type FoundMail =
  | { kind: 'message' | 'mailbox'; name: string; content: Blob; conversion?: string }
  | { kind: 'refused'; name: string; reason: string; isIgnorable?: boolean };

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

/** Finds the mail in a file by its content. Bad input is refused with a reason, and never throws. */
export async function* findMail(
  file: Blob,
  name: string,
  limits?: Partial<Limits>
): AsyncGenerator<FoundMail, void> {
  try {
    for await (const found of unwrapFile(file, name, limits)) {
      if (found.kind === 'refused') {
        yield refusal(found.name, found.error);
        continue;
      }
      const conversion = found.conversions.join(' ');
      yield {
        kind: found.kind,
        name: found.name,
        content: found.content,
        ...(conversion && { conversion })
      };
    }
  } catch (error) {
    yield refusal(name, error);
  }
}

/** Unwraps .msg, winmail.dat, .emlx, UTF-16 and an archive of one message; MIME comes back as it is. */
export async function toMime(
  file: Uint8Array,
  options: { limits?: Partial<Limits> | undefined } = {}
): Promise<Uint8Array> {
  const { kind } = sniff(toBytes(file).subarray(0, HEAD_BYTES), '');
  // A message need not have headers, so what is not known to be something else is left to the parser.
  if (kind === 'message' || kind === 'mailbox' || kind === 'unknown') return file;

  let mail: Blob | undefined;
  let firstError: MessageError | undefined;
  for await (const found of unwrapFile(blobOf([file]), '', options.limits)) {
    if (found.kind === 'refused')
      firstError ??= isHousekeeping(found.name) ? undefined : found.error;
    else if (mail)
      throw new MessageParseError('The archive holds several mail files: read it with findMail.');
    else mail = found.content;
  }
  if (!mail) throw firstError ?? new MessageParseError('The file holds no mail.');
  return readBlob(mail);
}
