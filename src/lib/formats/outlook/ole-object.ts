import { hasAt } from '../../mime/basics/bytes.js';
import { MessageParseError } from '../../mime/basics/errors.js';
import { Cursor } from '../basics/binary.js';
import { bmpOfMetafile } from './bitmaps.js';
import { CompoundFile, type Entry } from './compound-file.js';
import { Id, Type, type Properties } from './item.js';

const NATIVE_STREAM = '\x01ole10native';

export function isOleObject(attachment: Properties): boolean {
  const oleMethod = 6;
  return attachment.integer(Id.attachMethod) === oleMethod;
}

/** An object embedded by another program keeps its document in one stream, beside a preview and small ones that describe it. */
export function documentStream(entries: readonly Entry[]): Entry | undefined {
  return entries.find(
    ({ name, isStream }) => isStream && ['contents', 'package', NATIVE_STREAM].includes(name)
  );
}

export function largestStream(entries: readonly Entry[]): Entry | undefined {
  return entries
    .filter(({ isStream }) => isStream)
    .sort((a, b) => b.size - a.size)
    .at(0);
}

/** A file that the Packager wrapped: its name, two paths, and then its bytes. */
function unpack(native: Uint8Array): { name: Uint8Array; content: Uint8Array } | undefined {
  if (!hasAt(native, 0, '\x02\0')) return undefined;
  const input = new Cursor(native, '').seek(2);
  const takeText = (): Uint8Array => input.take(native.indexOf(0, input.at) + 1 - input.at);
  try {
    const name = takeText();
    takeText();
    input.uint32();
    input.take(input.uint32());
    return { name, content: input.take(input.uint32()) };
  } catch (error) {
    if (error instanceof MessageParseError) return undefined;
    throw error;
  }
}

/** Makes the document in the stream the attachment's data. */
export function takeDocument(file: CompoundFile, stream: Entry, attachment: Properties): void {
  const bytes = file.read(stream);
  // Native data starts with its size.
  const data = stream.name === NATIVE_STREAM ? bytes.subarray(4) : bytes;
  const packed = stream.name === NATIVE_STREAM ? unpack(data) : undefined;
  const picture = hasAt(data, 0, '\xd7\xcd\xc6\x9a') ? bmpOfMetafile(data) : undefined;
  attachment.set(Id.attachData, Type.binary, packed?.content ?? picture ?? data);
  if (packed && packed.name.length > 1) attachment.set(Id.attachLongName, Type.ansi, packed.name);
}

/** A winmail.dat holds an object as a whole compound file. One that has no document stream, or is damaged, stays so. */
export function openOleObject(attachment: Properties): void {
  const data = isOleObject(attachment) ? attachment.bytes(Id.attachData) : undefined;
  if (!data || !hasAt(data, 0, '\xd0\xcf\x11\xe0')) return;
  try {
    const file = new CompoundFile(data);
    const stream = documentStream(file.list(file.root));
    if (stream) takeDocument(file, stream, attachment);
  } catch (error) {
    if (!(error instanceof MessageParseError)) throw error;
  }
}
