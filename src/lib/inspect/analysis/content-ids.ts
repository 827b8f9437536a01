import type { Span } from '../../mime/basics/span.js';
import type { Message } from '../../mime/message/message.js';
import type { Contents } from '../contents.js';
import { withoutUrlEscapes } from '../../mime/basics/text.js';
import { WireFinder } from './wire-finder.js';

/** A cid: address (RFC 2392) in the HTML of `from`, and the part that it names. */
export interface ContentReference {
  readonly id: string;
  readonly from: Message;
  readonly span: Span;
  readonly to: Message | undefined;
}

/** Word links to files of its own that it never sends, so only what would be drawn counts. */
const SHOWN_REFERENCE = /(?<=(?:(?:src|background|poster) ?=|url\() ?["']?)cid:([^\s"'<>)]+)/gi;

/** Each id once for each HTML body. */
export function contentReferencesOf(contents: Contents): ContentReference[] {
  const targets = new Map<string, Message>();
  for (const { contentId, part } of contents.attachments.toReversed())
    if (contentId) targets.set(contentId.toLowerCase(), part);
  return contents.bodies('html').flatMap(({ part, decoded, isDerived }) => {
    const references = new Map<string, ContentReference>();
    let finder: WireFinder | undefined;
    for (const [written, name] of decoded.text.matchAll(SHOWN_REFERENCE)) {
      const id = withoutUrlEscapes(name).replaceAll('&amp;', '&');
      if (references.has(id)) continue;
      const span = isDerived ? part.spans.body : (finder ??= new WireFinder(part)).find(written);
      references.set(id, { id, from: part, span, to: targets.get(id.toLowerCase()) });
    }
    return [...references.values()];
  });
}
