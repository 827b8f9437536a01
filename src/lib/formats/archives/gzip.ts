import type { Span } from '../../mime/basics/span.js';
import { BlobBuilder } from '../basics/blobs.js';
import type { Budget } from '../basics/budget.js';
import type { ArchiveFile } from './archive-file.js';
import { InflateError, inflate } from './inflate.js';

/** Mail shrinks about fivefold. Far more than that, kept up for this long, is a bomb. */
const BOMB = { ratio: 100, afterBytes: 32 * 1024 * 1024 } as const;
const SCAN_BYTES = 4 * 1024 * 1024;
/** The mark of a member can occur in data by chance, and each wrong guess at an end costs another try. */
const MAX_WRONG_ENDS = 8;
const MAX_MEMBERS = 100_000;

/** Undefined if the span is not whole gzip data. */
async function expand(file: ArchiveFile, span: Span, budget: Budget): Promise<Blob | undefined> {
  const output = new BlobBuilder();
  try {
    for await (const { chunk, consumed } of inflate(file, span, 'gzip')) {
      budget.spend(chunk.length);
      output.add(chunk);
      // Gzip does not state its size reliably, so a bomb is refused by where it is heading.
      const ratio = output.size / consumed;
      if (output.size > BOMB.afterBytes && ratio > BOMB.ratio)
        budget.expect((span.end - span.start - consumed) * ratio);
    }
    return output.toBlob();
  } catch (error) {
    if (!(error instanceof InflateError)) throw error;
    budget.refund(output.size);
    return undefined;
  }
}

/** Where members may start, after the first, and where the last byte that is not zero ends. */
async function survey(file: ArchiveFile): Promise<{ starts: number[]; dataEnd: number }> {
  const starts: number[] = [];
  let dataEnd = 0;
  for (let from = 1; from < file.blob.size; from += SCAN_BYTES) {
    const block = await file.read(from, SCAN_BYTES + 3);
    for (let at = block.indexOf(0x1f); at >= 0; at = block.indexOf(0x1f, at + 1))
      if (block[at + 1] === 0x8b && block[at + 2] === 8 && block[at + 3] < 0x20)
        starts.push(from + at);
    if (starts.length > MAX_MEMBERS) throw new InflateError();
    const last = block.findLastIndex((byte) => byte !== 0);
    if (last >= 0) dataEnd = from + last + 1;
  }
  return { starts, dataEnd };
}

/**
 * Appending to a compressed mailbox adds a member (RFC 1952 §2.2), and tar may pad its output with zeros.
 * Browsers take one bare member at a time, and do not say where it ends.
 */
async function expandMembers(file: ArchiveFile, budget: Budget): Promise<Blob> {
  const { starts, dataEnd } = await survey(file);
  // A member ends with its size, whose last bytes may be zeros too. An empty one ends in nine.
  const lastEnds = [0, 1, 2, 3, 9]
    .map((zeros) => dataEnd + zeros)
    .filter((end) => end <= file.blob.size);
  const members: Blob[] = [];
  let start = 0;
  let wrongEnds = 0;
  for (const end of [...starts, ...lastEnds]) {
    const member = await expand(file, { start, end }, budget);
    if (member) {
      members.push(member);
      start = end;
      if (end >= dataEnd) return new Blob(members);
    } else if (++wrongEnds > MAX_WRONG_ENDS) break;
  }
  throw new InflateError();
}

export async function gunzip(file: ArchiveFile, budget: Budget): Promise<Blob> {
  return (
    (await expand(file, { start: 0, end: file.blob.size }, budget)) ?? expandMembers(file, budget)
  );
}
