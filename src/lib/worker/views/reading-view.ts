import type { Attachment, Mailbox, Message, Span } from '../../index.js';
import { Contents } from '../../reading/contents.js';
import { filesIn, type FileRole } from '../../reading/files.js';
import { readingOfContents, type Reading, type Section } from '../../reading/reading.js';
import { subjectOf } from '../../reading/summary.js';
import { unstructured } from '../../mime/headers/grammars.js';
import { listedFileName } from '../../reading/attachment-names.js';
import type { CharsetChoice } from './content-view.js';
import { dateViewOf, type DateView } from './date-view.js';
import { HtmlSources, type HtmlSource } from './html-resources.js';
import { partIndexes } from './message-view.js';
import type { ListedDate } from '../../collection/sources/listed-date.js';
import { dataUrlOf, likelyTypeOf } from '../../reading/content-types.js';

type WithoutPart<Each> = Each extends unknown ? Omit<Each, 'part'> : never;

export type SectionView = { readonly part: number } & (
  | { readonly kind: 'text'; readonly text: string; readonly charset: CharsetChoice }
  | { readonly kind: 'html'; readonly source: HtmlSource; readonly charset: CharsetChoice }
  | { readonly kind: 'image'; readonly url: string; readonly name: string }
  | WithoutPart<Exclude<Section, { kind: 'text' | 'html' | 'image' }>>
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
  readonly role: FileRole;
  /** Whether it stays out of the list until asked for: the body shows it already, or it is the message's machinery. */
  readonly isShown: boolean;
  /** Where a mail program took the file out: to where it went, or empty if it was deleted. */
  readonly detachedTo: string | undefined;
}

export interface PeopleRow {
  readonly name: string;
  readonly mailboxes: readonly Mailbox[];
  /** As written, for a header that names nobody: an empty group, or Gmail's labels. */
  readonly text: string;
  readonly span: Span | undefined;
}

export interface ReadingView extends Pick<Reading, 'hasAlternatives' | 'signature'> {
  readonly part: number;
  readonly subject: string;
  readonly people: readonly PeopleRow[];
  readonly date: DateView | undefined;
  readonly sections: readonly SectionView[];
  readonly attachments: readonly AttachmentView[];
  /** In a digest, or where there is nothing else, the attached messages are the body. Digests inside those are not opened. */
  readonly digest: readonly ReadingView[];
}

export interface ReadingChoices {
  readonly prefer?: 'html' | 'text' | undefined;
  readonly charset?: string | undefined;
}

const PEOPLE_HEADERS = ['From', 'Reply-To', 'To', 'Cc', 'Bcc'] as const;

/** Exchange's own name for a mailbox is long, and means nothing outside its server. The Headers tab has it. */
function withoutExchangeAddress(mailbox: Mailbox): Mailbox {
  return mailbox.name && /^"?\/O=[^@]*$/i.test(mailbox.address)
    ? { name: mailbox.name, address: '' }
    : mailbox;
}

function peopleOf(message: Message): PeopleRow[] {
  const fields = message.fields();
  const spanOf = (name: string): Span | undefined =>
    fields.find((field) => field.name.toLowerCase() === name.toLowerCase())?.span;
  const people: PeopleRow[] = PEOPLE_HEADERS.filter((name) => message.has(name)).map((name) => {
    const headers = message.getHeaders(name);
    return {
      name,
      mailboxes: headers.flatMap(({ mailboxes }) => mailboxes).map(withoutExchangeAddress),
      text: headers.map(({ text }) => text).join(', '),
      span: spanOf(name)
    };
  });
  const labels = message.getHeader('X-Gmail-Labels', unstructured)?.text.replace(/,(?! )/g, ', ');
  if (labels)
    people.push({ name: 'Labels', mailboxes: [], text: labels, span: spanOf('X-Gmail-Labels') });
  return people;
}

function sectionViewOf(section: Section, part: number, sources: HtmlSources): SectionView {
  if (section.kind === 'html' || section.kind === 'text') {
    const { text, ...charset } = section.decoded;
    return section.kind === 'text'
      ? { kind: 'text', part, text, charset }
      : { kind: 'html', part, charset, source: sources.sourceOf(section.part, text) };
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
  return { ...(section as Exclude<Section, { kind: 'text' | 'html' | 'image' }>), part };
}

/** `isAlone` tells that there is no text and no other file, as in a forward without a word of its own. */
function isDigestEntry({ part, message, isDerived }: Attachment, isAlone: boolean): boolean {
  const isInTree = message?.parent === part && !isDerived;
  return isInTree && (isAlone || part.parent?.getContentType() === 'multipart/digest');
}

/** `indexes` gives the place of each part in the whole tree, of which `message` may be an attached part. */
export function readingViewOf(
  message: Message,
  indexes: ReadonlyMap<Message, number>,
  choices: ReadingChoices,
  opensDigests = true
): ReadingView {
  const contents = new Contents(message, choices);
  const { sections, attachments, hasAlternatives, signature } = readingOfContents(
    contents,
    choices
  );
  const isAlone = sections.length === 0 && attachments.length === 1;
  const isInDigest = attachments.map((file) => opensDigests && isDigestEntry(file, isAlone));
  const indexOf = (part: Message): number => indexes.get(part) ?? 0;
  const sources = new HtmlSources(attachments);
  // The result of a report is what its reader came for, so it goes above the server's own words.
  const sectionViews = sections
    .toSorted((a, b) => Number(b.kind === 'delivery') - Number(a.kind === 'delivery'))
    .map((section) => sectionViewOf(section, indexOf(section.part), sources));
  return {
    part: indexOf(message),
    subject: subjectOf(message),
    people: peopleOf(message),
    date: dateViewOf(message),
    hasAlternatives,
    signature,
    sections: sectionViews,
    digest: attachments.flatMap(({ message: entry }, index) =>
      entry && isInDigest[index] ? [readingViewOf(entry, indexes, choices, false)] : []
    ),
    attachments: filesIn(contents).map(({ attachment, role }, index) => ({
      index,
      part: indexOf(attachment.part),
      isInner: attachment.isDerived === true,
      name: listedFileName(attachment),
      contentType: attachment.contentType,
      size: attachment.bytes().length,
      role,
      isShown:
        (isInDigest[index] && !isAlone) ||
        role === 'structural' ||
        (role === 'embedded' && sources.drawn.has(attachment)),
      detachedTo: attachment.detachedTo
    }))
  };
}

/** Of a whole message, with the date that the list has found for it. */
export function listedReadingOf(
  message: Message,
  listed: ListedDate,
  choices: ReadingChoices
): ReadingView {
  return {
    ...readingViewOf(message, partIndexes(message), choices),
    date: dateViewOf(message, listed)
  };
}
