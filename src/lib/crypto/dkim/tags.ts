import { textBytes } from '../../mime/basics/bytes.js';
import { decodeBase64 } from '../../mime/codecs/base64.js';

export type Tags = ReadonlyMap<string, string>;

/** RFC 6376 §3.2. No tag that is read here gives blanks a meaning, so they are dropped. */
export function readTags(list: string): { tags: Tags; repeated: string | undefined } {
  const tags = new Map<string, string>();
  let repeated: string | undefined;
  for (const tag of list.replace(/\s+/g, '').split(';')) {
    const equals = tag.indexOf('=');
    if (equals < 1) continue;
    const name = tag.slice(0, equals);
    if (tags.has(name)) repeated ??= name;
    else tags.set(name, tag.slice(equals + 1));
  }
  return { tags, repeated };
}

export function listTag(tags: Tags, name: string): string[] | undefined {
  return tags.get(name)?.toLowerCase().split(':');
}

export function bytesTag(tags: Tags, name: string): Uint8Array<ArrayBuffer> {
  return new Uint8Array(decodeBase64(textBytes(tags.get(name) ?? '')));
}
