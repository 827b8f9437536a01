import type { Message } from '../../index.js';
import { withLineFeeds } from '../../mime/basics/lines.js';
import {
  holdsMessage,
  holdsParts,
  holdsText,
  isSecurityPair,
  isWithin,
  messageAround,
  outerPartOf
} from '../../reading/parts.js';
import { attachmentParts, type Wrapper } from '../../editing/operations/structure-edits.js';
import { partIndexes } from './message-view.js';

/** What can be done to a part. Other parts are named by their index in `walk` order. */
export interface PartTools {
  readonly part: number;
  /** The whole message, or the attached one that the part is in. */
  readonly message: number;
  readonly attachmentCount: number;
  /** The part itself if it is text; for a multipart, the bodies in it. */
  readonly texts: readonly { readonly part: number; readonly contentType: string }[];
  readonly filename: string | undefined;
  /** Undefined for a part that holds others. */
  readonly encoding: string | undefined;
  readonly charset: string | undefined;
  /** Where it stands in its multipart. */
  readonly place:
    { readonly parent: number; readonly position: number; readonly count: number } | undefined;
  /** The other multiparts that it can move into. */
  readonly destinations: readonly number[];
  readonly wrappers: readonly Wrapper[];
  /** The part whose content is the attached message, if this is one. */
  readonly extractable: number | undefined;
}

/** From the outside in: each can wrap only what comes after it. */
const WRAPPERS: readonly Wrapper[] = ['mixed', 'alternative', 'related'];

export function partToolsOf(root: Message, part: Message): PartTools {
  const indexes = partIndexes(root);
  const indexOf = (each: Message): number => indexes.get(each) ?? 0;
  const outer = outerPartOf(part);
  const { parent } = outer;
  const siblings = [...(parent?.iterParts() ?? [])];
  const message = messageAround(part);
  const bodies = holdsParts(part) ? [part.getBody(['plain']), part.getBody(['html'])] : [part];
  const ownRank = WRAPPERS.findIndex((name) => part.getContentType() === `multipart/${name}`);
  const wrapper = [part, part.parent].find(holdsMessage);
  return {
    part: indexOf(part),
    message: indexOf(message),
    attachmentCount: attachmentParts(message, false).length,
    texts: bodies.flatMap((body) =>
      body && holdsText(body) ? { part: indexOf(body), contentType: body.getContentType() } : []
    ),
    filename: part.getFilename(),
    encoding: part.isMultipart() ? undefined : part.getTransferEncoding(),
    charset: holdsText(part) ? (part.getCharset()?.name ?? 'us-ascii') : undefined,
    place: parent && {
      parent: indexOf(parent),
      position: siblings.indexOf(outer),
      count: siblings.length
    },
    destinations: [...indexes.keys()]
      .filter(
        (each) =>
          holdsParts(each) && each !== parent && !isSecurityPair(each) && !isWithin(each, outer)
      )
      .map(indexOf),
    wrappers: ownRank < 0 ? WRAPPERS : WRAPPERS.slice(0, ownRank),
    extractable: wrapper && indexOf(wrapper)
  };
}

export interface EditableText {
  readonly text: string;
  readonly charset: string;
}

/** A text field with more than this makes the page stall at each key. */
const LONGEST_EDITABLE_BYTES = 2 * 1024 * 1024;

export function editableTextOf(part: Message): EditableText {
  if (part.getBytes().length > LONGEST_EDITABLE_BYTES)
    throw new RangeError(
      'This text is over 2 MB, too long to edit here. Download it, edit the file, and use Replace.'
    );
  const { text, charset } = part.getText();
  return { text: withLineFeeds(text), charset };
}
