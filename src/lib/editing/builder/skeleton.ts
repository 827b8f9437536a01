import {
  compose,
  parse,
  type AttachmentInput,
  type Draft,
  type Message
} from '../../mime/index.js';
import { readDate } from '../../mime/headers/date.js';
import { checkRoomFor } from '../operations/header-edits.js';
import { reasonOf } from '../../mime/basics/errors.js';
import type { EncodedFile } from './encoded-files.js';
import {
  FIELD_LABELS,
  isInline,
  type DraftFile,
  type DraftForm,
  type DraftHeader,
  type DraftProblem,
  type FieldName
} from './form.js';
import { isMessageType } from '../../mime/content/file-types.js';

export interface ReadyFile {
  readonly file: DraftFile;
  readonly encoded: EncodedFile;
}

/** The message with a stand-in for the body of each file, so that it is small however large they are. */
export interface Skeleton {
  readonly message: Message;
  /** The part of each file, in the order of the bytes. */
  readonly slots: ReadonlyMap<Message, EncodedFile>;
  readonly problems: readonly DraftProblem[];
}

const BLANK: Draft = { from: '', to: '', subject: '', text: '' };
const TYPED_FIELDS = ['from', 'to', 'cc', 'bcc', 'replyTo', 'subject'] as const;
const STAND_IN = 'Subject: x\r\n\r\nx';

function failureOf(action: () => unknown): string | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    return reasonOf(error);
  }
}

/** Adds what the library would find in the file itself, had it more than the stand-in. */
function fullType(type: string, { isUtf8, method, isGlobal }: EncodedFile): string {
  if (isGlobal) return type.replace(/^message\/rfc822/i, 'message/global');
  const needsCharset = isUtf8 && /^text\/(?!.*charset=)/i.test(type);
  const needsMethod = method !== undefined && /^text\/calendar\s*(?:$|;(?!.*method=))/i.test(type);
  return type + (needsCharset ? '; charset=utf-8' : '') + (needsMethod ? `; method=${method}` : '');
}

function attachmentOf({ file, encoded }: ReadyFile, problems: DraftProblem[]): AttachmentInput {
  const typed = (type: string): AttachmentInput => ({
    // A file system can have line breaks in a name, and a header cannot.
    filename: file.name.replace(/[\r\n]+/g, ' '),
    content: STAND_IN,
    cid: file.cid,
    contentType: fullType(type, encoded)
  });
  const chosen = file.contentType.trim();
  if (chosen === '') return typed(encoded.detectedType);
  const reason =
    /^(?:message|multipart)\//i.test(chosen) && !isMessageType(chosen)
      ? `A file cannot be sent as ${chosen}. For a message, use message/rfc822.`
      : failureOf(() => compose({ ...BLANK, attachments: [typed(chosen)] }));
  if (reason === undefined) return typed(chosen);
  problems.push({ place: file.key, reason: `${file.name}: ${reason}` });
  return typed(encoded.encoding === 'base64' ? encoded.detectedType : 'message/rfc822');
}

/** A field that `compose` refuses is written as it was typed, so that the preview follows it. */
function composeAsTyped(form: DraftForm, parts: Partial<Draft>, problems: DraftProblem[]): Message {
  const refused: FieldName[] = [];
  const fields: Partial<Record<(typeof TYPED_FIELDS)[number], string>> = {};
  for (const place of TYPED_FIELDS) {
    const reason = failureOf(() => compose({ ...BLANK, [place]: form[place] }));
    fields[place] = reason === undefined ? form[place] : 'unfinished@mimescope.invalid';
    if (reason === undefined) continue;
    refused.push(place);
    problems.push({ place, reason });
  }
  const date = form.date.trim() === '' ? undefined : readDate(form.date.trim());
  if (date && !date.value) {
    refused.push('date');
    problems.push({ place: 'date', reason: `Date: ${date.problem ?? 'This is not a date.'}` });
  }
  const message = compose({
    ...BLANK,
    ...fields,
    ...parts,
    date: date?.value ?? new Date(form.stamp.time)
  });
  for (const place of refused) {
    const name = FIELD_LABELS[place];
    if (failureOf(() => message.setHeader(name, form[place]))) message.deleteHeader(name);
  }
  return message;
}

function writeHeader(message: Message, { action, name, value }: DraftHeader): void {
  if (/^content-(?:type|transfer-encoding)$/i.test(name))
    throw new Error(`${name} follows from the parts. To change it, use “Open in editor”.`);
  if (action === 'set') return message.setHeader(name, value);
  checkRoomFor(message, name, 'Use Set to replace it.');
  message.addHeader(name, value);
}

/** Puts the form's seed where the library would put fresh random digits. */
function stamp(message: Message, { stamp: { seed }, text, html }: DraftForm): void {
  const id = message.get('Message-ID') ?? '';
  message.setHeader('Message-ID', `<${seed}${id.slice(id.indexOf('@'))}`);
  // The text may quote the message's own source.
  let round = 0;
  const prefix = (): string => `=_${seed.slice(0, 16)}_${round}_`;
  while (text.includes(prefix()) || html.includes(prefix())) round++;
  for (const part of message.walk())
    if (part.getContentMaintype() === 'multipart')
      part.setBoundary(prefix() + part.getContentSubtype());
}

/** Why the last of the form's further headers cannot be written, if it cannot. */
export function refusalOfLastHeader(form: DraftForm): string | undefined {
  const message = composeAsTyped(form, {}, []);
  return form.headers.map((header) => failureOf(() => writeHeader(message, header))).at(-1);
}

const fileParts = (message: Message): Message[] =>
  [...message.walk()].filter((part) => part.parent && part.getContentDisposition() !== undefined);

export function skeletonOf(form: DraftForm, files: readonly ReadyFile[]): Skeleton {
  const problems: DraftProblem[] = [];
  const ordered = files.toSorted(
    (a, b) => Number(isInline(b.file, form)) - Number(isInline(a.file, form))
  );
  const parts = {
    text: form.text === '' && form.html !== '' ? undefined : form.text,
    html: form.html === '' ? undefined : form.html,
    attachments: ordered.map((file) => attachmentOf(file, problems))
  };
  const message = composeAsTyped(form, parts, problems);
  stamp(message, form);
  fileParts(message).forEach((part, index) => {
    if (ordered[index].encoded.encoding !== '8bit') return;
    // RFC 2045 §6.4: a multipart that holds 8-bit data must say so too.
    for (let outer: Message | undefined = part; outer; outer = outer.parent)
      outer.setHeader('Content-Transfer-Encoding', '8bit');
  });
  for (const header of form.headers) {
    const reason = failureOf(() => writeHeader(message, header));
    if (reason !== undefined) problems.push({ place: 'headers', reason });
  }

  const written = parse(message.asBytes());
  const slots = new Map(fileParts(written).map((part, index) => [part, ordered[index].encoded]));
  return { message: written, slots, problems };
}
