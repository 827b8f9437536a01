import { summarize, type Message, type Summary } from '../../index.js';
import type { Entry } from '../mailbox/catalog.js';
import { fold } from './fold.js';
import { textOfHeaders } from './header-text.js';
import { textOfHtml } from './html-text.js';
import type { Query, Term } from './query.js';

/** Undefined where the columns cannot tell, and the message must be read. */
function testColumns(term: Term, { columns, start, end }: Entry): boolean | undefined {
  switch (term.field) {
    case 'before':
      return columns.time < term.bound;
    case 'after':
      return columns.time >= term.bound;
    case 'larger':
      return end - start > term.bound;
    case 'smaller':
      return end - start < term.bound;
    case 'has':
      return columns.hasAttachments;
    case 'label':
      // Gmail writes the spaces of a label as dashes in its own queries.
      return columns.labels.some(
        (label) => fold(label).replaceAll('-', ' ') === term.text.replaceAll('-', ' ')
      );
    case 'subject':
      return holds(fold(columns.subject), term.text) || (columns.isSubjectCut ? undefined : false);
    default:
      return undefined;
  }
}

/** Lines are wrapped anywhere, so a space in a phrase stands for any white space. */
function holds(text: string, wanted: string): boolean {
  if (!wanted.includes(' ')) return text.includes(wanted);
  return (
    text.includes(wanted.slice(0, wanted.indexOf(' '))) &&
    text.replace(/\s+/g, ' ').includes(wanted)
  );
}

/** The message and those attached to it, however deep. */
function summariesOf(message: Message): Summary[] {
  const summaries = [summarize(message)];
  for (const { attachments } of summaries) {
    for (const attachment of attachments)
      if (attachment.message) summaries.push(summarize(attachment.message));
  }
  return summaries;
}

const ADDRESS_HEADERS = { from: ['From', 'Sender'], to: ['To', 'Cc', 'Bcc'] };

/** Decodes each kind of text once, and only if a term asks for it. */
class MessageText {
  #summaries: Summary[] | undefined;
  #headers: string | undefined;
  #bodies: string | undefined;

  constructor(private readonly message: Message) {}

  #values(names: readonly string[]): string {
    return fold(names.flatMap((name) => this.message.getAll(name)).join('\0'));
  }

  get #filenames(): string {
    this.#summaries ??= summariesOf(this.message);
    return fold(
      this.#summaries
        .flatMap(({ attachments }) => attachments.map(({ filename }) => filename ?? ''))
        .join('\0')
    );
  }

  #holdsAnywhere(text: string): boolean {
    this.#headers ??= fold(textOfHeaders(this.message));
    if (holds(this.#headers, text) || holds(this.#filenames, text)) return true;
    this.#bodies ??= fold(
      (this.#summaries ?? [])
        .flatMap(({ subject, from, to, text: plain = '', html = '' }) => [
          subject,
          ...[...from, ...to].map(({ name, address }) => `${name} ${address}`),
          plain,
          textOfHtml(html)
        ])
        .join('\0')
    );
    return holds(this.#bodies, text);
  }

  passes(term: Term): boolean {
    switch (term.field) {
      case 'any':
        return this.#holdsAnywhere(term.text);
      case 'from':
      case 'to':
        return holds(this.#values(ADDRESS_HEADERS[term.field]), term.text);
      case 'subject':
        return holds(this.#values(['Subject']), term.text);
      case 'filename':
        return holds(this.#filenames, term.text);
      case 'header':
        return this.message.has(term.name) && holds(this.#values([term.name]), term.text);
      default:
        return false;
    }
  }
}

function evaluate(query: Query, test: (term: Term) => boolean | undefined): boolean | undefined {
  let result: boolean | undefined = true;
  for (const clause of query) {
    let holdsClause: boolean | undefined = false;
    for (const term of clause) {
      const outcome = test(term);
      if (outcome === undefined) holdsClause = undefined;
      else if (outcome !== term.isNegated) holdsClause = true;
      if (holdsClause) break;
    }
    if (holdsClause === false) return false;
    if (holdsClause === undefined) result = undefined;
  }
  return result;
}

/** Undefined where the message must be read to tell. */
export function matchColumns(query: Query, entry: Entry): boolean | undefined {
  return evaluate(query, (term) => testColumns(term, entry));
}

export function matchMessage(query: Query, entry: Entry, message: Message): boolean {
  const text = new MessageText(message);
  return evaluate(query, (term) => testColumns(term, entry) ?? text.passes(term)) === true;
}
