import { LimitError, readingOf, type Message, type Span } from '../../index.js';
import { contentReferencesOf } from '../../analysis/content-ids.js';
import { Contents } from '../../reading/contents.js';
import { partIndexes } from './message-view.js';
import { holdsMessage } from '../../reading/parts.js';

/** What the picture of a message says of a part, besides what its `PartNode` has. */
export interface PartBox {
  readonly encoding: string;
  readonly charset: string | undefined;
  readonly parts: number[];
  /** For a form in a multipart/alternative. */
  choice?: { readonly isShown: boolean; readonly reason: string };
  /** The cid: addresses in its HTML. */
  readonly references: {
    readonly id: string;
    readonly span: Span;
    readonly to: number | undefined;
  }[];
  /** The cid: address by which HTML shows it, and the part that does. */
  usedAs?: { readonly id: string; readonly from: number };
}

type Preference = 'html' | 'text';

function reasonFor(index: number, shownIndex: number, count: number, prefer: Preference): string {
  if (shownIndex < 0) return 'Nothing in this group is shown as the body.';
  if (index < shownIndex) return 'A fallback for clients that cannot show the later form.';
  if (index === shownIndex)
    return index === count - 1
      ? 'The last form: senders put the richest last.'
      : `The last form that has ${prefer === 'html' ? 'HTML or text' : 'plain text'} to show.`;
  return prefer === 'text'
    ? 'You chose plain text.'
    : 'It comes later, but is empty, plainer, or not a body that clients draw.';
}

/** The parts that a client draws as the body, and every part round them. */
function shownPartsOf(message: Message, prefer: Preference): Set<Message> {
  const shown = new Set<Message>();
  for (const section of readingOf(message, { prefer }).sections) {
    if (!['html', 'text', 'image'].includes(section.kind)) continue;
    for (
      let part: Message | undefined = section.part;
      part && !shown.has(part);
      part = part.parent
    ) {
      shown.add(part);
      if (part === message) break;
    }
  }
  return shown;
}

/** One box for each part, in `walk` order. */
export function partBoxesOf(root: Message, prefer: Preference): PartBox[] {
  const indexes = partIndexes(root);
  const indexOf = (part: Message): number => indexes.get(part) ?? 0;
  const parts = [...indexes.keys()];
  const boxes = parts.map((part): PartBox => ({
    encoding: part.getTransferEncoding(),
    charset: part.getContentCharset(),
    parts: Array.from(part.iterParts(), indexOf),
    references: []
  }));

  const shown = new Set<Message>();
  for (const message of parts.filter((part) => part === root || holdsMessage(part.parent))) {
    try {
      for (const part of shownPartsOf(message, prefer)) shown.add(part);
      for (const { id, from, span, to } of contentReferencesOf(new Contents(message, {}))) {
        boxes[indexOf(from)].references.push({ id, span, to: to && indexOf(to) });
        if (to && to !== from) boxes[indexOf(to)].usedAs ??= { id, from: indexOf(from) };
      }
    } catch (error) {
      // The boxes are still right when something packed inside a part is past a limit.
      if (!(error instanceof LimitError)) throw error;
    }
  }

  for (const part of parts.filter((part) => part.getContentType() === 'multipart/alternative')) {
    const forms = [...part.iterParts()];
    const shownIndex = forms.findIndex((form) => shown.has(form));
    for (const [index, form] of forms.entries())
      boxes[indexOf(form)].choice = {
        isShown: index === shownIndex,
        reason: reasonFor(index, shownIndex, forms.length, prefer)
      };
  }
  return boxes;
}
