import type { Span } from '../mime/basics/span.js';
import type { Message } from '../mime/message/message.js';
import type { Contents } from '../reading/contents.js';
import { PartResolver } from '../html/references.js';
import { squeezed, unescaped } from '../html/resolver.js';
import { WireFinder } from './wire-finder.js';

/** A cid: address (RFC 2392) in the HTML of `from`, and the part that it names. */
export interface ContentReference {
  readonly id: string;
  readonly from: Message;
  readonly span: Span;
  readonly to: Message | undefined;
}

/** Each id once for each HTML body. Word links to files of its own that it never sends, so links do not count. */
export function contentReferencesOf(contents: Contents): ContentReference[] {
  const resolver = new PartResolver(contents.attachments);
  return contents.bodies('html').flatMap(({ part, decoded, isDerived }) => {
    const references = new Map<string, ContentReference>();
    let finder: WireFinder | undefined;
    for (const { value, use, file, sheet } of resolver.referencesOf(decoded.text, part)) {
      const address = squeezed(value);
      if (use === 'link' || sheet || !/^cid:./i.test(address)) continue;
      const id = unescaped(address.slice('cid:'.length));
      if (references.has(id)) continue;
      // The bytes may spell an ampersand as a character reference.
      const [written] = address.split('&', 1);
      const span = isDerived ? part.spans.body : (finder ??= new WireFinder(part)).find(written);
      references.set(id, { id, from: part, span, to: file?.part });
    }
    return [...references.values()];
  });
}
