import { withoutUrlEscapes } from '../mime/basics/text.js';
import type { Message } from '../mime/message/message.js';

interface Detachment {
  readonly filename: string | undefined;
  readonly detachedTo: string;
}

/** A file: address as the path that its owner knows. */
function placeOf(address: string): string {
  const path = /^file:\/\/(?:localhost(?=\/))?(.*)/is.exec(address.trim())?.[1];
  if (path === undefined) return address.trim();
  return withoutUrlEscapes(path.startsWith('/') ? path.replace(/^\/(?=[a-z]:)/i, '') : `//${path}`);
}

/** RFC 2046 §5.2.3 and RFC 2017. Mutt leaves such a part, with no place, for a file that it deletes. */
function externalBodyOf(part: Message, filename: string | undefined): Detachment {
  const path = ['site', 'directory', 'name'].flatMap((name) => part.getParam(name) || []);
  const address = part.getParam('url')?.replace(/\s/g, '') ?? part.getParam('server');
  return {
    filename: [...part.iterParts()].at(0)?.getFilename() ?? filename,
    detachedTo: address ? placeOf(address) : path.join('/')
  };
}

/** Where the file went, if the part is only the stub that a mail program left in its place. */
export function detachmentOf(
  part: Message,
  type: string,
  filename: string | undefined
): Detachment | undefined {
  if (type === 'message/external-body') return externalBodyOf(part, filename);
  // Thunderbird puts a word of its own before the name, such as "Deleted:".
  if (type === 'text/x-moz-deleted')
    return { filename: filename?.replace(/^[^:.]{1,30}: /, ''), detachedTo: '' };
  const address = part.get('X-Mozilla-External-Attachment-URL');
  return address ? { filename, detachedTo: placeOf(address) } : undefined;
}
