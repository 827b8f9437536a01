import { NO_BYTES } from '../mime/basics/bytes.js';
import type { Message } from '../mime/message/message.js';
import { derivedFile, type Attachment } from './attachment.js';

/** Eudora keeps one form of the body, in a wrapper that says which, and drops the parts round it. */
export interface EudoraBody {
  readonly form: 'plain' | 'html' | 'flowed' | 'rich';
  readonly text: string;
}

/** A path on Windows, a path on a Macintosh with the file's type and number, and a picture of the HTML. */
const FILE_LINE =
  /^(?:Attachment Converted: "?((?:[A-Za-z]:|\\)\\[^"\n]{1,500})"?|Attachment converted: ([^\n]{1,500}) \(.{4}\/.{4}\) \([\dA-F]{1,16}\)|Embedded Content: ([^:\n]{1,255}): [\da-f]{8}[\da-f,]{0,80}) {0,9}$/;

const STARTS_WRAPPED = /^\s{0,20}<x-(?:html|flowed|rich|charset)[ >]/i;

/** Each of Eudora's lines holds one of these. */
export const EUDORA_MARKS = ['onverted: ', 'Embedded Content: '];

/** Whether the end of a text may have one of Eudora's lines. */
export function mayNameFiles(text: string): boolean {
  return EUDORA_MARKS.some((mark) => text.includes(mark));
}

function endsInFileLine(text: string): boolean {
  const end = text.trimEnd();
  return FILE_LINE.test(end.slice(end.lastIndexOf('\n') + 1));
}

/**
 * Whether Eudora stored this body of a whole message. Where a multipart has lost its parts, its marks count
 * anywhere; in other text, only at the start and the end, since prose may quote them.
 */
export function isEudoraBody(text: string, wasMultipart: boolean): boolean {
  if (wasMultipart)
    return mayNameFiles(text) || /^<x-(?:html|flowed|rich|charset)[ >]/im.test(text);
  return STARTS_WRAPPED.test(text) || endsInFileLine(text);
}

/** The label of `<x-charset koi8-r>` or `<x-flowed utf-8>`. */
export function eudoraCharsetOf(text: string): string | undefined {
  return /^<x-(?:charset|flowed) "?([\w.:-]{1,40})"?>/im.exec(text)?.[1];
}

function takeFileLines(
  text: string,
  part: Message,
  wasMultipart: boolean
): { text: string; files: Attachment[] } {
  const lines = text.split('\n');
  const isProse = (line: string): boolean => /\S/.test(line) && !FILE_LINE.test(line);
  const from = wasMultipart ? 0 : lines.findLastIndex(isProse) + 1;
  const files: Attachment[] = [];
  const kept = lines.filter((line, index) => {
    const found = index >= from ? FILE_LINE.exec(line) : null;
    const place = found?.at(1) ?? found?.at(2) ?? found?.at(3);
    if (place === undefined) return true;
    const filename = place.split(/[\\:]/).at(-1);
    files.push({ ...derivedFile(filename, part, () => NO_BYTES), detachedTo: place });
    return false;
  });
  return { text: kept.join('\n'), files };
}

/** The bodies without their wrappers, and the files that Eudora moved to its own folder. */
export function readEudoraBody(
  stored: string,
  part: Message,
  wasMultipart: boolean
): { bodies: EudoraBody[]; files: Attachment[] } {
  const taken = takeFileLines(stored, part, wasMultipart);
  const text = taken.text.replace(/^<x-charset [^<>\n]{1,50}>\n?|<\/x-charset>/gim, '');
  const bodies: EudoraBody[] = [];
  // A wrapper that is never closed runs to the end, which also keeps the search linear.
  const wrappers =
    /^[ \t]{0,20}<x-(html|flowed|rich)(?: [^<>\n]{0,50})?>\n?([^]*?)(?:<\/x-\1>\n?|(?![^]))/gim;
  let at = 0;
  for (const found of text.matchAll(wrappers)) {
    bodies.push({ form: 'plain', text: text.slice(at, found.index) });
    bodies.push({ form: found[1].toLowerCase() as EudoraBody['form'], text: found[2] });
    at = found.index + found[0].length;
  }
  bodies.push({ form: 'plain', text: text.slice(at) });
  return { bodies: bodies.filter((body) => /\S/.test(body.text)), files: taken.files };
}
