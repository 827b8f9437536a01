import { readAppleFile, type MacFile } from '../formats/apple-file.js';
import type { Budget } from '../formats/basics/budget.js';
import { BINHEX_MARK, findBinHexFiles } from '../formats/binhex.js';
import { byteText } from '../mime/basics/bytes.js';
import { withLineFeeds } from '../mime/basics/lines.js';
import type { Message } from '../mime/message/message.js';
import { derivedFile, type Attachment } from './attachment.js';
import type { Leaf } from './leaves.js';

const APPLE_FILE = 'application/applefile';

/** Whether the labels are those of AppleSingle, of AppleDouble's header or of BinHex. */
export function isMacWrapper(type: string, filename = ''): boolean {
  return type === APPLE_FILE || type.includes('binhex') || /\.hqx$/i.test(filename);
}

/** RFC 1740 §4: the header comes just before the data. Gateways flatten the pair, and leave the two one name. */
function isHeaderOf(header: Leaf, data: Leaf | undefined): boolean {
  if (header.type !== APPLE_FILE || !data || data.part.parent !== header.part.parent) return false;
  if (header.parentType === 'multipart/appledouble') return true;
  const name = header.part.getFilename()?.replace(/^(?:\._|%)/, '');
  return data.type !== APPLE_FILE && name !== undefined && name === data.part.getFilename();
}

/** The header of each AppleDouble pair, by the part that has its data. */
export function macHeadersIn(leaves: readonly Leaf[]): Map<Message, Message> {
  const headers = new Map<Message, Message>();
  for (let at = 1; at < leaves.length; at++)
    if (isHeaderOf(leaves[at - 1], leaves[at])) headers.set(leaves[at].part, leaves[at - 1].part);
  return headers;
}

/** The data of an AppleDouble pair may leave its name to the header. */
export function withMacName(file: Attachment, leaf: Leaf, before: Leaf | undefined): Attachment {
  if (file.filename !== undefined || !before || !isHeaderOf(before, leaf)) return file;
  const { part } = before;
  const filename = readAppleFile(part.getBytes())?.name ?? part.getFilename()?.replace(/^%/, '');
  return { ...file, filename };
}

function fileOf({ name, content }: MacFile, part: Message, otherName?: string): Attachment {
  return derivedFile(name ?? otherName, part, () => content);
}

/**
 * The file inside a wrapper; undefined for a header whose file is the next leaf. A wrapper that is damaged
 * or has no data fork stays, under a name that does not pass it off as the file.
 */
export function openMacWrapper(
  file: Attachment,
  leaf: Leaf,
  next: Leaf | undefined,
  budget: Budget
): Attachment | undefined {
  const isAppleFile = leaf.type === APPLE_FILE;
  const found = isAppleFile
    ? [readAppleFile(file.bytes())]
    : findBinHexFiles(withLineFeeds(byteText(file.bytes())), budget);
  const inner = found.length === 1 ? found[0] : undefined;
  const name = file.filename?.replace(/\.hqx$/i, '');
  // The part's own name is not cut to the 31 characters of an old Macintosh.
  if (inner && inner.content.length > 0)
    return fileOf({ ...inner, name: (isAppleFile && name) || inner.name }, file.part, name);
  if (isHeaderOf(leaf, next)) return undefined;
  const stem = name ?? inner?.name;
  return { ...file, filename: stem && `${stem}.${isAppleFile ? 'applefile' : 'hqx'}` };
}

/** Takes BinHex files out of text. One that fails its CRC or has no data fork stays. */
export function takeBinHex(
  text: string,
  part: Message,
  budget: Budget
): { text: string; files: Attachment[] } | undefined {
  if (!text.includes(BINHEX_MARK)) return undefined;
  const found = findBinHexFiles(text, budget).filter(({ content }) => content.length > 0);
  if (found.length === 0) return undefined;
  const starts = [0, ...found.map(({ end }) => end)];
  return {
    text: starts.map((start, index) => text.slice(start, found.at(index)?.start)).join(''),
    files: found.map((file) => fileOf(file, part))
  };
}
