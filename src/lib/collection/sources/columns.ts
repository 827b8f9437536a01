import { withinLimits } from '../../mime/basics/limits.js';
import { hasAttachments } from '../../reading/reading.js';
import { mailboxesOf, subjectOf } from '../../reading/summary.js';
import { headerGrammars, parse, type Message } from '../../mime/index.js';
import { pieceOf, type PieceLabel } from '../../reading/partial.js';
import { listedDateOf, type ListedDate } from './listed-date.js';
import { isSentLabel } from './sent-label.js';

/** What the list knows of a message without reading it. */
export interface Columns extends ListedDate {
  readonly sender: string;
  /** The first in To. It is read only for sent mail, to keep listing quick. */
  readonly recipient: string | undefined;
  readonly subject: string;
  readonly isSubjectCut: boolean;
  readonly hasAttachments: boolean;
  readonly labels: readonly string[];
  /** A hash of the Message-ID, or 0. */
  readonly key: number;
  /** Hashes of the ids that it replies to, the nearest last. */
  readonly references: readonly number[];
  /** For a message/partial. */
  readonly piece: PieceLabel | undefined;
}

const LONGEST_CELL = 300;
const MAX_REFERENCES = 6;
const NONE: readonly never[] = [];

/** 53 bits, so that half a million ids are very unlikely to collide and each costs only a number. */
function hash(text: string): number {
  let low = 0x811c9dc5;
  let high = 0x9e3779b9;
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
    high = Math.imul(high ^ text.charCodeAt(at) ^ (high >>> 15), 0x85ebca6b);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** A cut string keeps the whole of its parent alive unless it is copied. */
function cell(text: string): string {
  return text.length > LONGEST_CELL ? Array.from(text.slice(0, LONGEST_CELL)).join('') : text;
}

function referencesOf(message: Message): readonly number[] {
  const ids = ['References', 'In-Reply-To'].flatMap(
    (name) => message.get(name)?.match(/(?<=<)[^<>]+(?=>)/g) ?? []
  );
  const nearest = ids.length > MAX_REFERENCES ? [ids[0], ...ids.slice(1 - MAX_REFERENCES)] : ids;
  const gmailThread = message.get('X-GM-THRID');
  if (gmailThread) nearest.unshift(`thread ${gmailThread}`);
  return nearest.length > 0 ? nearest.map(hash) : NONE;
}

/** Makes columns. People and label lists repeat, so each is stored once. */
export class ColumnReader {
  readonly #people = new Map<string, string>();
  readonly #labelLists = new Map<string, readonly string[]>();

  #person(message: Message, header: 'from' | 'to'): string {
    const first = mailboxesOf(message, header).at(0);
    const person = cell(first?.name || first?.address || '');
    if (!this.#people.has(person)) this.#people.set(person, person);
    return this.#people.get(person) ?? person;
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
    const id = message.get('Message-ID');
    const subject = subjectOf(message);
    const labels = this.#labels(message);
    const { time, timeSource } = listedDateOf(message);
    return {
      sender: this.#person(message, 'from'),
      recipient: labels.some(isSentLabel) ? this.#person(message, 'to') : undefined,
      subject: cell(subject),
      isSubjectCut: subject.length > LONGEST_CELL,
      time,
      timeSource,
      hasAttachments: hasAttachments(message),
      labels,
      key: id ? hash(/<([^<>]+)>/.exec(id)?.[1] ?? id) : 0,
      references: referencesOf(message),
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
