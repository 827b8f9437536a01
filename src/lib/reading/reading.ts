import { checkMessage } from '../mime/basics/arguments.js';
import { STRING, readOptions } from '../mime/basics/options.js';
import type { Message } from '../mime/message/message.js';
import { pickBranches } from './alternatives.js';
import type { Attachment } from './attachment.js';
import type { CalendarEvent } from './calendar/calendar.js';
import { CONTENTS_RULES, Contents, type ContentsOptions } from './contents.js';
import type { DeliveryReport } from './delivery/delivery.js';
import { Layout, type Candidate, type Section } from './layout.js';
import type { SignatureScheme } from './protection.js';

export { hasAttachments } from './files.js';
export type { CalendarEvent, DeliveryReport, Section };

/** A message laid out for display. */
export interface Reading {
  sections: Section[];
  /** The same as those of `summarize`. */
  attachments: Attachment[];
  /** Whether preferring the other of HTML and plain text would show something else. */
  hasAlternatives: boolean;
  /** The kind of signature that the message has. It is not checked. */
  signature?: SignatureScheme;
}

/** Options of `readingOf`. */
export interface ReadingOptions extends ContentsOptions {
  /** Which form to show where there are both; HTML by default. */
  readonly prefer?: 'html' | 'text' | undefined;
}

function shownOf(candidates: readonly Candidate[], prefer: 'html' | 'text'): Candidate[] {
  const order = ['blank', 'other', prefer === 'html' ? 'text' : 'html', prefer];
  const isPicked = pickBranches(
    candidates.map(({ branch, rank }) => ({ branch, rank: order.indexOf(rank) }))
  );
  return candidates.filter(({ branch, rank }) => rank !== 'blank' && isPicked(branch));
}

/** Lays out a message for display: one form of each alternative, inline images, reports and invitations. */
export function readingOf(message: Message, options?: ReadingOptions): Reading {
  checkMessage(message, 'readingOf');
  const rules = { ...CONTENTS_RULES, prefer: STRING };
  const given = readOptions(options, 'readingOf', rules, arguments.length);
  return readingOfContents(new Contents(message, given), given);
}

export function readingOfContents(contents: Contents, options: ReadingOptions): Reading {
  const { prefer = 'html' } = options;
  const { candidates, signature } = new Layout(contents, options.charset);
  const shown = shownOf(candidates, prefer);
  const other = shownOf(candidates, prefer === 'html' ? 'text' : 'html');
  return {
    sections: shown.map(({ section }) => section),
    attachments: contents.attachments,
    hasAlternatives:
      shown.length !== other.length || shown.some((candidate, index) => candidate !== other[index]),
    ...(signature && { signature })
  };
}
