import { escapeHtml } from '../formats/basics/markup.js';
import { plainTextOf } from '../html/quoting.js';
import { checkMessage, wrongArgument } from '../mime/basics/arguments.js';
import { FLAG } from '../mime/basics/options.js';
import { checkedDraft } from '../mime/draft.js';
import {
  MessageError,
  compose,
  policies,
  type Draft,
  type Mailbox,
  type Message
} from '../mime/index.js';
import { nameFromSubject } from '../reading/file-names.js';
import { REPLY_PREFIX } from '../reading/subject-prefixes.js';
import { mailboxesOf, subjectOf } from '../reading/summary.js';
import { isWritableId } from './operations/unpack.js';
import { Quotation, htmlOfText } from './quotation.js';
import { deliverableAddress, withoutBcc } from './smtp.js';

/** What `composeReply` takes. An option of `compose` that is given replaces what would be worked out. */
export interface ReplyDraft extends Partial<Draft> {
  readonly from: Draft['from'];
  /** Also answers the other recipients. */
  readonly all?: boolean | undefined;
  /** Whether the original is quoted below the text; true by default. */
  readonly quote?: boolean | undefined;
}

/** What `composeForward` takes. An option of `compose` that is given replaces what would be worked out. */
export interface ForwardDraft extends Partial<Draft> {
  readonly from: Draft['from'];
  readonly to: Draft['to'];
  /** Attaches the original whole, in place of copying its text and files. */
  readonly asAttachment?: boolean | undefined;
}

/** RFC 5537 §3.4.4 trims a long thread in the same way: the first id and the last ones stay. */
const MAX_REFERENCES = 20;

/** Decoded text can hold line breaks, and a header cannot. */
const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim();

const shown = ({ name, address }: Mailbox): string =>
  oneLine(name && address ? `${name} <${address}>` : name || address);

function idsOf(message: Message, name: 'Message-ID' | 'In-Reply-To' | 'References'): string[] {
  return message.getHeader(name)?.ids.filter(isWritableId) ?? [];
}

/** RFC 5322 §3.6.4. */
function referencesAfter(original: Message): string[] {
  const parents = idsOf(original, 'In-Reply-To');
  const earlier = idsOf(original, 'References');
  const ids = [
    ...new Set([
      ...(earlier.length === 0 && parents.length === 1 ? parents : earlier),
      ...idsOf(original, 'Message-ID').slice(0, 1)
    ])
  ];
  return ids.length > MAX_REFERENCES ? [ids[0], ...ids.slice(1 - MAX_REFERENCES)] : ids;
}

function recipientsOfReply(
  original: Message,
  { from, to: givenTo, all }: ReplyDraft
): Pick<Draft, 'to' | 'cc'> {
  const given = compose({ from, to: givenTo ?? [], subject: '' });
  const keyOf = ({ address }: Mailbox): string => deliverableAddress(address)?.toLowerCase() ?? '';
  const own = new Set(mailboxesOf(given, 'from').map(keyOf));
  const seen = new Set(['', ...own, ...mailboxesOf(given, 'to').map(keyOf)]);
  const take = (...names: string[]): Mailbox[] =>
    names
      .flatMap((name) => mailboxesOf(original, name))
      .filter((mailbox) => !seen.has(keyOf(mailbox)) && seen.add(keyOf(mailbox)))
      .map(({ name, address }) => ({ name: oneLine(name), address }));
  const firstOf = (...names: string[]): Mailbox[] =>
    names.reduce<Mailbox[]>((found, name) => (found.length > 0 ? found : take(name)), []);

  const followers = all ? take('mail-followup-to') : [];
  if (followers.length > 0) return givenTo ? { to: givenTo, cc: followers } : { to: followers };

  const self = mailboxesOf(original, 'from').filter((mailbox) => own.has(keyOf(mailbox)));
  // An answer to one's own message goes to those whom that went to.
  const hasOtherReplyTo = mailboxesOf(original, 'reply-to').some((each) => !own.has(keyOf(each)));
  const to =
    self.length > 0 && !hasOtherReplyTo ? firstOf('to', 'cc') : firstOf('reply-to', 'from');
  const cc = all ? take('to', 'cc') : [];
  if (givenTo) return { to: givenTo, cc: all ? [...to, ...cc] : [] };
  if (to.length > 0) return { to, cc };
  if (self.length > 0) return { to: from, cc };
  throw new MessageError('The message has no address to reply to. Give one as “to”.');
}

function attributionOf(original: Message): string {
  const date = oneLine(original.get('Date') ?? '');
  const author = mailboxesOf(original, 'from').map(shown).join(', ') || 'someone';
  return date ? `On ${date}, ${author} wrote:` : `${author} wrote:`;
}

function quoted(text: string): string {
  const lines = text.split('\n');
  return lines.map((line) => (line === '' || line.startsWith('>') ? '>' : '> ') + line).join('\n');
}

/** What the user wrote, in each form, followed by a gap if there is any of it. */
function ownWords({ text, html }: Partial<Draft>): { text: string; html: string } {
  const plain = (text ?? plainTextOf(html ?? '')).trimEnd();
  const marked = html?.replace(/<\/(?:body|html)\s*>/gi, '') ?? (plain && htmlOfText(plain));
  return { text: plain && `${plain}\n\n`, html: marked && `${marked}<br>\n` };
}

function checkHas(draft: Partial<Draft>, name: 'from' | 'to', where: string): void {
  if (draft[name] === undefined) throw wrongArgument(where, `an address as “${name}”`, undefined);
}

/** Builds a reply: its recipients, "Re:", its place in the thread, and the original quoted below the text. */
export function composeReply(original: Message, draft: ReplyDraft): Message {
  checkMessage(original, 'composeReply');
  const checked = checkedDraft(draft, 'composeReply', { all: FLAG, quote: FLAG });
  const { all, quote = true, ...given } = checked;
  checkHas(given, 'from', 'composeReply');
  const subject = oneLine(subjectOf(original));
  const reply: Draft = {
    ...recipientsOfReply(original, { ...given, all }),
    subject: REPLY_PREFIX.test(subject) ? subject : `Re: ${subject}`.trim(),
    inReplyTo: idsOf(original, 'Message-ID').slice(0, 1),
    references: referencesAfter(original),
    ...given
  };
  const quotation = quote ? new Quotation(original) : undefined;
  if (!quotation || quotation.isEncrypted) return compose(reply);

  const own = ownWords(given);
  const attribution = attributionOf(original);
  const text = `${own.text}${attribution}\n${quoted(quotation.text())}\n`;
  if (given.html === undefined) return compose({ ...reply, text });
  const style = 'margin:0 0 0 .8ex;border-left:1px solid #ccc;padding-left:1ex';
  return compose({
    ...reply,
    text,
    html: `${own.html}<div>${escapeHtml(attribution)}</div>\n<blockquote type="cite" style="${style}">${quotation.html()}</blockquote>\n`,
    attachments: [...quotation.pictures(), ...(given.attachments ?? [])]
  });
}

function headingOf(original: Message): string {
  const people = (name: string): string => mailboxesOf(original, name).map(shown).join(', ');
  const lines = Object.entries({
    From: people('from'),
    Date: oneLine(original.get('Date') ?? ''),
    Subject: oneLine(subjectOf(original)),
    To: people('to'),
    Cc: people('cc')
  }).flatMap(([name, value]) => (value ? `${name}: ${value}` : []));
  return ['-------- Forwarded message --------', ...lines].join('\n');
}

/** Builds a forward, with the original's text and files below the text, or with the original attached. */
export function composeForward(original: Message, draft: ForwardDraft): Message {
  checkMessage(original, 'composeForward');
  const { asAttachment, ...given } = checkedDraft(draft, 'composeForward', { asAttachment: FLAG });
  checkHas(given, 'from', 'composeForward');
  checkHas(given, 'to', 'composeForward');
  const subject = oneLine(subjectOf(original));
  const { attachments = [] } = given;
  const forward: Draft = {
    subject: /^fwd?:/i.test(subject) ? subject : `Fwd: ${subject}`.trim(),
    references: referencesAfter(original),
    ...given
  };
  if (asAttachment) {
    const file = { filename: nameFromSubject(subject, '.eml'), content: withoutBcc(original) };
    // Refolding would break the original's DKIM signature.
    const policy = given.policy ?? policies.smtp.clone({ refoldSource: 'none' });
    return compose({ ...forward, policy, attachments: [file, ...attachments] });
  }

  const quotation = new Quotation(original);
  if (quotation.isEncrypted)
    throw new MessageError('The text is encrypted, so it cannot be copied. Use asAttachment.');
  const own = ownWords(given);
  const heading = headingOf(original);
  const hasHtml = quotation.hasHtml || given.html !== undefined;
  return compose({
    ...forward,
    text: `${own.text}${heading}\n\n${quotation.text()}\n`,
    html: hasHtml ? `${own.html}${htmlOfText(heading)}<br>\n${quotation.html()}\n` : undefined,
    attachments: [...quotation.pictures(), ...quotation.files(), ...attachments]
  });
}
