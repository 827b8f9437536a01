import type { Attachment, Mailbox, Message, Span, ZonedDate } from '../../index.js';
import { readingOf, type Reading, type Section } from '../../inspect/reading.js';
import { subjectOf } from '../../inspect/summary.js';
import { unstructured } from '../../mime/headers/grammars.js';
import { attachmentFileName } from '../file-names.js';
import type { CharsetChoice } from './content-view.js';
import { htmlSourceOf, mayReferTo, type HtmlSource } from './html-resources.js';
import { dataUrlOf, likelyTypeOf } from '../content-types.js';

type WithoutPart<Each> = Each extends unknown ? Omit<Each, 'part'> : never;

export type SectionView = { readonly part: number } & (
  | { readonly kind: 'text'; readonly text: string; readonly charset: CharsetChoice }
  | { readonly kind: 'html'; readonly source: HtmlSource; readonly charset: CharsetChoice }
  | { readonly kind: 'image'; readonly url: string; readonly name: string }
  | WithoutPart<Extract<Section, { kind: 'delivery' | 'calendar' | 'encrypted' }>>
);

export interface AttachmentView {
  /** Its place among the message's attachments. */
  readonly index: number;
  readonly part: number;
  /** Whether it is inside its part, as in winmail.dat, and not the part itself. */
  readonly isInner: boolean;
  readonly name: string;
  readonly contentType: string;
  readonly size: number;
  /** Whether the body shows it already. */
  readonly isShown: boolean;
}

export interface PeopleRow {
  readonly name: string;
  readonly mailboxes: readonly Mailbox[];
  /** As written, for a header that names nobody: an empty group, or Gmail's labels. */
  readonly text: string;
  readonly span: Span | undefined;
}

export interface DateView extends Partial<ZonedDate> {
  readonly text: string;
  readonly problem: string | undefined;
  readonly span: Span | undefined;
}

export interface ReadingView extends Pick<Reading, 'hasAlternatives' | 'signature'> {
  readonly part: number;
  readonly subject: string;
  readonly people: readonly PeopleRow[];
  readonly date: DateView | undefined;
  readonly sections: readonly SectionView[];
  readonly attachments: readonly AttachmentView[];
  /** In a digest, the attached messages are the body. Digests inside those are not opened. */
  readonly digest: readonly ReadingView[];
}

export interface ReadingChoices {
  readonly prefer?: 'html' | 'text' | undefined;
  readonly charset?: string | undefined;
}

const PEOPLE_HEADERS = ['From', 'Reply-To', 'To', 'Cc', 'Bcc'] as const;

function envelopeOf(message: Message): Pick<ReadingView, 'people' | 'date'> {
  const fields = message.fields();
  const spanOf = (name: string): Span | undefined =>
    fields.find((field) => field.name.toLowerCase() === name.toLowerCase())?.span;
  const people: PeopleRow[] = PEOPLE_HEADERS.filter((name) => message.has(name)).map((name) => {
    const headers = message.getHeaders(name);
    return {
      name,
      mailboxes: headers.flatMap(({ mailboxes }) => mailboxes),
      text: headers.map(({ text }) => text).join(', '),
      span: spanOf(name)
    };
  });
  const labels = message.getHeader('X-Gmail-Labels', unstructured)?.text.replace(/,(?! )/g, ', ');
  if (labels)
    people.push({ name: 'Labels', mailboxes: [], text: labels, span: spanOf('X-Gmail-Labels') });
  const header = message.getHeader('Date');
  const problem = header?.defects.find(({ kind }) => kind === 'InvalidDateDefect')?.message;
  return {
    people,
    date: header && {
      text: header.text,
      date: header.date,
      offsetMinutes: header.offsetMinutes,
      problem,
      span: spanOf('Date')
    }
  };
}

function sectionViewOf(
  section: Section,
  part: number,
  attachments: readonly Attachment[]
): SectionView {
  if (section.kind === 'html' || section.kind === 'text') {
    const { text, ...charset } = section.decoded;
    return section.kind === 'text'
      ? { kind: 'text', part, text, charset }
      : { kind: 'html', part, charset, source: htmlSourceOf(section.part, text, attachments) };
  }
  if (section.kind === 'image') {
    const content = section.part.getBytes();
    const name = section.part.getFilename();
    return {
      kind: 'image',
      part,
      name: name ?? 'Picture',
      url: dataUrlOf(content, likelyTypeOf(content, section.part.getContentType(), name))
    };
  }
  return {
    ...(section as Extract<Section, { kind: 'delivery' | 'calendar' | 'encrypted' }>),
    part
  };
}

function isDigestEntry({ part, message, isDerived }: Attachment): boolean {
  return (
    message !== undefined && !isDerived && part.parent?.getContentType() === 'multipart/digest'
  );
}

/** `indexes` gives the place of each part in the whole tree, of which `message` may be an attached part. */
export function readingViewOf(
  message: Message,
  indexes: ReadonlyMap<Message, number>,
  choices: ReadingChoices,
  opensDigests = true
): ReadingView {
  const { sections, attachments, hasAlternatives, signature } = readingOf(message, choices);
  const isInDigest = attachments.map((attachment) => opensDigests && isDigestEntry(attachment));
  const indexOf = (part: Message): number => indexes.get(part) ?? 0;
  const lowerHtml = sections
    .map((section) => (section.kind === 'html' ? section.decoded.text.toLowerCase() : ''))
    .join('');
  return {
    part: indexOf(message),
    subject: subjectOf(message),
    ...envelopeOf(message),
    hasAlternatives,
    signature,
    // The result of a report is what its reader came for, so it goes above the server's own words.
    sections: sections
      .toSorted((a, b) => Number(b.kind === 'delivery') - Number(a.kind === 'delivery'))
      .map((section) => sectionViewOf(section, indexOf(section.part), attachments)),
    digest: attachments.flatMap(({ message: entry }, index) =>
      entry && isInDigest[index] ? [readingViewOf(entry, indexes, choices, false)] : []
    ),
    attachments: attachments.map((attachment, index) => ({
      index,
      part: indexOf(attachment.part),
      isInner: attachment.isDerived === true,
      name: attachmentFileName(attachment),
      contentType: attachment.contentType,
      size: attachment.bytes().length,
      isShown: isInDigest[index] || (attachment.inline && mayReferTo(lowerHtml, attachment))
    }))
  };
}
