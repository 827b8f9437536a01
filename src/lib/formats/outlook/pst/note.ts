import { utf8Bytes } from '../../../mime/basics/bytes.js';
import { Id, Properties, Type, type Item } from '../item.js';

export const BODIES: readonly number[] = [Id.body, Id.html, Id.compressedRtf];

/** Puts a note where it is seen and where it stays in an export: as the text if there is none, or else as a file. */
export function addNote({ properties, attachments }: Item, note: string): void {
  if (!BODIES.some((id) => properties.bytes(id)?.length)) {
    properties.setText(Id.body, note);
    return;
  }
  const file = new Properties();
  file.set(Id.attachLongName, Type.ansi, utf8Bytes('What is missing.txt'));
  file.set(Id.attachData, Type.binary, utf8Bytes(`${note}\r\n`));
  file.set(Id.attachType, Type.ansi, utf8Bytes('text/plain'));
  attachments.push({ properties: file });
}
