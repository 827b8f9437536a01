import { withinLimits } from '../../mime/basics/limits.js';
import { hasAttachments } from '../../reading/reading.js';
import { mailboxesOf, subjectOf } from '../../reading/summary.js';
import { headerGrammars, parse, type Mailbox, type Message } from '../../mime/index.js';
import { pieceOf, type PieceLabel } from '../../reading/partial.js';
import { listedDateOf, type ListedDate } from './listed-date.js';
import { hasArrived, isMarkedDeleted } from './mailbox-marks.js';
import { isSentLabel } from './sent-label.js';
import { threadKeysOf, type ThreadKeys } from './thread-keys.js';

/** What the list knows of a message without reading it. */
export interface Columns extends ListedDate, ThreadKeys {
  /** The name, or else the address. */
  readonly sender: string;
  readonly senderAddress: string;
  /** The first in To. It is read only for what may be sent mail, to keep listing quick. */
  readonly recipient: string | undefined;
  readonly subject: string;
  readonly isSubjectCut: boolean;
  readonly hasAttachments: boolean;
  readonly labels: readonly string[];
  /** The List-Id header, or empty. */
  readonly list: string;
  readonly isMarkedDeleted: boolean;
  /** For a message/partial. */
  readonly piece: PieceLabel | undefined;
}

const LONGEST_CELL = 300;
const NONE: readonly never[] = [];

/** A cut string keeps the whole of its parent alive unless it is copied. */
function cell(text: string): string {
  return text.length > LONGEST_CELL ? Array.from(text.slice(0, LONGEST_CELL)).join('') : text;
}

const nameOf = (person: Mailbox | undefined): string => person?.name || person?.address || '';

/** Makes columns. People and label lists repeat, so each is stored once. */
export class ColumnReader {
  readonly #texts = new Map<string, string>();
  readonly #labelLists = new Map<string, readonly string[]>();

  #shared(text: string): string {
    let shared = this.#texts.get(text);
    if (shared === undefined) this.#texts.set((shared = cell(text)), shared);
    return shared;
  }

  /** Takeout encodes the whole list as one text, commas and quotes included, so it is decoded before it is split. */
  #labels(message: Message): readonly string[] {
    const text = message.getHeader('X-Gmail-Labels', headerGrammars.unstructured)?.text;
    if (!text) return NONE;
    let labels = this.#labelLists.get(text);
    if (!labels) {
      const written = text.match(/\s*"(?:[^"]|"")*"\s*(?=,|$)|[^,]+/g) ?? [];
      const names = written.map((label) =>
        label
          .trim()
          .replace(/^"(.*)"$/s, '$1')
          .replaceAll('""', '"')
      );
      this.#labelLists.set(text, (labels = [...new Set(names)].filter(Boolean)));
    }
    return labels;
  }

  ofMessage(message: Message): Columns {
    const subject = subjectOf(message);
    const labels = this.#labels(message);
    const { time, timeSource } = listedDateOf(message);
    const { key, references, gmailThread } = threadKeysOf(message);
    const from = mailboxesOf(message, 'from').at(0);
    const mayBeSent = !hasArrived(message) || labels.some(isSentLabel);
    return {
      sender: this.#shared(nameOf(from)),
      senderAddress: this.#shared(from?.address ?? ''),
      recipient: mayBeSent ? this.#shared(nameOf(mailboxesOf(message, 'to').at(0))) : undefined,
      subject: cell(subject),
      isSubjectCut: subject.length > LONGEST_CELL,
      time,
      timeSource,
      hasAttachments: hasAttachments(message),
      labels,
      list: this.#shared(message.get('List-Id') ?? ''),
      isMarkedDeleted: isMarkedDeleted(message),
      key,
      references,
      gmailThread,
      piece: pieceOf(message)
    };
  }

  /** The columns after an edit. They are `before` itself if nothing differs, as after most recipes. */
  ofEdited(message: Message, before: Columns): Columns {
    const read = this.ofMessage(message);
    // The envelope line stays in the mailbox, and is no part of the message.
    const keepsTime = before.timeSource === 'envelope' && Number.isNaN(read.time);
    const after = keepsTime ? { ...read, time: before.time, timeSource: before.timeSource } : read;
    return JSON.stringify(after) === JSON.stringify(before) ? before : after;
  }

  /** A message past a limit is still listed, by as much of its headers as can be read. */
  ofBytes(bytes: Uint8Array): Columns {
    const columns = withinLimits(() => this.ofMessage(parse(bytes)));
    return columns instanceof Error
      ? this.ofMessage(parse(bytes.subarray(0, 64 * 1024), { headersOnly: true }))
      : columns;
  }
}
