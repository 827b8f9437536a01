import { byteText } from '../mime/basics/bytes.js';
import { MessageError, MessageParseError } from '../mime/basics/errors.js';
import { LimitError, enforceLimit } from '../mime/basics/limits.js';
import { ArchiveFile, type Extracted } from './archives/archive-file.js';
import { gunzip } from './archives/gzip.js';
import { readTar } from './archives/tar.js';
import { ENTRY_COST, expansionOf, listZip, openZipEntry, type ZipEntry } from './archives/zip.js';
import { HEAD_BYTES } from './basics/binary.js';
import { blobOf, readBlob } from './basics/blobs.js';
import type { Budget } from './basics/budget.js';
import type { StoreFormat } from './basics/mail-store.js';
import { unwrapEmlx } from './emlx.js';
import { itemToMime } from './outlook/item-mime.js';
import { readMsg } from './outlook/msg.js';
import { readTnef } from './outlook/tnef.js';
import { OFFICE_DOCUMENT, OUTLOOK_FOR_MAC, isHousekeeping } from './basics/refusals.js';
import { sniff } from './sniff.js';
import { toUtf8 } from './wide-text.js';

/** Wrappers round one message; an archive can be made to hold itself. */
const MAX_WRAPPERS = 8;
/** A larger entry is expanded only if its start shows that it may be mail. */
const LARGE_ENTRY_BYTES = 1024 * 1024;

/** A file, with what has been done to get at it. */
export interface Candidate {
  readonly name: string;
  readonly content: Blob;
  /** Its first bytes, where they have been read already. */
  readonly head?: Uint8Array;
  readonly conversions: readonly string[];
  readonly depth: number;
}

export type Unwrapped =
  | (Candidate & { readonly kind: 'message' | 'mailbox' })
  | (Candidate & { readonly kind: 'store'; readonly format: StoreFormat })
  | { readonly kind: 'refused'; readonly name: string; readonly error: MessageError };

type Results = AsyncGenerator<Unwrapped, void>;
interface Member {
  readonly path: string;
  open(): Promise<Extracted>;
}

/** A bomb ends the whole file, since each of its other entries would cost as much again. */
function isBomb(error: MessageError): boolean {
  return (
    error instanceof LimitError && (error.limit === 'expandedBytes' || error.limit === 'depth')
  );
}

async function* unwrapMembers(
  archive: Candidate,
  members: Iterable<Member> | AsyncIterable<Member>,
  budget: Budget
): Results {
  let hasFiles = false;
  for await (const member of members) {
    const name = `${archive.name}/${member.path}`;
    hasFiles ||= !isHousekeeping(member.path);
    try {
      yield* unwrap(
        { name, ...(await member.open()), conversions: [], depth: archive.depth + 1 },
        budget
      );
    } catch (error) {
      if (!(error instanceof MessageError) || isBomb(error)) throw error;
      yield { kind: 'refused', name, error };
    }
  }
  if (!hasFiles) throw new MessageParseError('The archive holds no mail. Pack the messages again.');
}

/** Why a large entry is not worth expanding, if it is not. */
async function refusalByStart(
  file: ArchiveFile,
  entry: ZipEntry,
  budget: Budget
): Promise<MessageError | undefined> {
  if (expansionOf(entry) <= LARGE_ENTRY_BYTES) return undefined;
  try {
    const { head } = await openZipEntry(file, entry, budget, HEAD_BYTES);
    const form = sniff(head, entry.path);
    return 'reason' in form ? new MessageParseError(form.reason) : undefined;
  } catch (error) {
    if (!(error instanceof MessageError) || isBomb(error)) throw error;
    return error;
  }
}

async function zipMembers(file: ArchiveFile, budget: Budget): Promise<Member[]> {
  const entries = await listZip(file.blob, budget);
  const has = (pattern: RegExp): boolean => entries.some(({ path }) => pattern.test(path));
  if (has(/^(?:\[Content_Types\]\.xml|META-INF\/manifest\.xml)$/))
    throw new MessageParseError(OFFICE_DOCUMENT);
  if (has(/(?:^|\/)com\.microsoft\.__Messages\//)) throw new MessageParseError(OUTLOOK_FOR_MAC);

  const members: Member[] = [];
  let expansion = 0;
  let mayHoldMail = false;
  for (const entry of entries) {
    const refusal = await refusalByStart(file, entry, budget);
    if (!refusal) budget.expect((expansion += expansionOf(entry)));
    mayHoldMail ||= !refusal;
    members.push({
      path: entry.path,
      open: () => (refusal ? Promise.reject(refusal) : openZipEntry(file, entry, budget))
    });
  }
  // Photos and videos beside the mail do not count, but an archive of nothing else is named as a bomb.
  if (!mayHoldMail) budget.expect(entries.reduce((total, entry) => total + expansionOf(entry), 0));
  return members;
}

async function* tarMembers(file: ArchiveFile, budget: Budget): AsyncGenerator<Member, void> {
  for await (const { path, ...extracted } of readTar(file)) {
    budget.spend(ENTRY_COST);
    yield { path, open: () => Promise.resolve(extracted) };
  }
}

async function convertOutlook(file: Blob, read: typeof readMsg, budget: Budget): Promise<Blob> {
  enforceLimit(budget.limits, 'messageBytes', file.size);
  budget.startMessage();
  return blobOf([itemToMime(read(await readBlob(file), budget), budget)]);
}

function emlxConversion(name: string, head: Uint8Array): string {
  const isPartial =
    /\.partial\.emlx$/i.test(name) || /^X-Apple-Content-Length:/im.test(byteText(head));
  return isPartial
    ? 'Converted from an Apple Mail .partial.emlx file. Its attachments are missing, because Mail stores them apart: use File > Save As in Mail to get the whole message.'
    : 'Converted from an Apple Mail .emlx file.';
}

/** Takes the wrappers off a file until mail is left. It throws for the file itself, and yields refusals for entries. */
export async function* unwrap(file: Candidate, budget: Budget): Results {
  const { name, content, depth } = file;
  enforceLimit(
    { ...budget.limits, depth: Math.min(budget.limits.depth, MAX_WRAPPERS) },
    'depth',
    depth
  );
  const converted = (inner: Blob, conversion: string): Candidate => ({
    name,
    content: inner,
    conversions: [...file.conversions, conversion],
    depth: depth + 1
  });
  const asMessage = (inner: Blob, conversion: string): Unwrapped => {
    enforceLimit(budget.limits, 'messageBytes', inner.size);
    return { ...converted(inner, conversion), kind: 'message' };
  };

  const head = file.head ?? (await readBlob(content, 0, HEAD_BYTES));
  const form = sniff(head, name);
  switch (form.kind) {
    case 'message':
    case 'mailbox':
      if (form.kind === 'message') enforceLimit(budget.limits, 'messageBytes', content.size);
      yield { ...file, kind: form.kind };
      break;
    case 'msg':
      yield asMessage(
        await convertOutlook(content, readMsg, budget),
        'Converted from an Outlook .msg file.'
      );
      break;
    case 'tnef':
      yield asMessage(
        await convertOutlook(content, readTnef, budget),
        'Converted from an Outlook winmail.dat file.'
      );
      break;
    case 'pst':
      yield { ...file, kind: 'store', format: 'pst' };
      break;
    case 'emlx':
      yield asMessage(await unwrapEmlx(content, form.start), emlxConversion(name, head));
      break;
    case 'titled':
      yield* unwrap(
        converted(content.slice(form.start), 'The text above the first message was left out.'),
        budget
      );
      break;
    case 'wide': {
      const conversion = `Converted from ${form.charset.slice(0, -2).toUpperCase()} text.`;
      yield* unwrap(converted(await toUtf8(content, form.charset, budget), conversion), budget);
      break;
    }
    case 'gzip':
      yield* unwrap(
        converted(await gunzip(new ArchiveFile(content), budget), 'Unpacked from a gzip file.'),
        budget
      );
      break;
    case 'zip':
      yield* unwrapMembers(file, await zipMembers(new ArchiveFile(content), budget), budget);
      break;
    case 'tar':
      yield* unwrapMembers(file, tarMembers(new ArchiveFile(content), budget), budget);
      break;
    default:
      throw new MessageParseError(form.reason);
  }
}
