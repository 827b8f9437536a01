import { envelopeOf, layoutOf, messageBytesOf } from '../formats/mbox/entry.js';
import { mboxEntryOf } from '../formats/mbox/writer.js';
import { scanMbox } from '../formats/mbox/scan.js';
import { parse, type Message, type Span } from '../index.js';
import { subjectOf } from '../reading/summary.js';
import { concatBytes, utf8Bytes, utf8Text } from '../mime/basics/bytes.js';
import { blobOf } from '../formats/basics/blobs.js';
import { withLineFeeds } from '../mime/basics/lines.js';
import { outlineOf, type OutlinePiece } from '../analysis/outline.js';
import { damageIn } from './damage.js';
import type { Lesson } from './lessons/lesson.js';
import { policyOutputsOf, type PolicyOutput } from './policy-output.js';

export interface Review {
  /** The text with the edits that were made in the viewer. */
  readonly text: string;
  /** The same text in colours. Outside the message on show, `part` is -1. */
  readonly pieces: readonly OutlinePiece[];
  readonly goalsMet: readonly boolean[];
  /** What is still wrong with a text that meets every goal. No lesson's own solution has a defect. */
  readonly damage: string | undefined;
  readonly isSolved: boolean;
  readonly subjects: readonly string[];
  readonly shown: number;
  readonly policies: readonly PolicyOutput[];
}

async function entriesOf(mailbox: Uint8Array): Promise<Span[]> {
  const spans: Span[] = [];
  for await (const batch of scanMbox(blobOf([mailbox])))
    spans.push(...batch.map(({ start, end }) => ({ start, end })));
  return spans;
}

/** The text of a lesson as the learner has typed it, and the one message of it that is on show. */
export class Exercise {
  readonly #shown: number;

  private constructor(
    private readonly lesson: Lesson,
    private readonly bytes: Uint8Array,
    private readonly entries: readonly Span[],
    wanted: number
  ) {
    this.#shown = Math.min(wanted, entries.length - 1);
  }

  static async of(lesson: Lesson, text: string, wanted = 0): Promise<Exercise> {
    const bytes = utf8Bytes(text);
    const entries = lesson.feature === 'mailbox' ? await entriesOf(bytes) : [];
    if (entries.length === 0) entries.push({ start: 0, end: bytes.length });
    return new Exercise(lesson, bytes, entries, wanted);
  }

  get #isMailbox(): boolean {
    return this.lesson.feature === 'mailbox';
  }

  #entry(index: number): Uint8Array {
    return this.bytes.subarray(this.entries[index].start, this.entries[index].end);
  }

  messageBytes(index = this.#shown): Uint8Array {
    return this.#isMailbox ? messageBytesOf(this.#entry(index)) : this.bytes;
  }

  /** The exercise with `edited` in place of the message on show. */
  async with(edited: Message): Promise<Exercise> {
    // A text field holds only Unicode, so other bytes come back transfer-encoded.
    let text = edited.asString();
    if (text === utf8Text(this.messageBytes())) return this;
    if (this.#isMailbox) {
      const entry = this.#entry(this.#shown);
      const { start, end } = this.entries[this.#shown];
      const message = parse(concatBytes([envelopeOf(entry, layoutOf(entry)), utf8Bytes(text)]));
      const pieces = [
        this.bytes.subarray(0, start),
        mboxEntryOf(message),
        this.bytes.subarray(end)
      ];
      text = utf8Text(concatBytes(pieces));
    }
    return Exercise.of(this.lesson, withLineFeeds(text), this.#shown);
  }

  #piecesOf(index: number): OutlinePiece[] {
    const entry = this.#entry(index);
    const start = this.#isMailbox ? layoutOf(entry).start : 0;
    const { pieces } = outlineOf(parse(entry.subarray(start)), { longest: () => Infinity });
    return [
      { kind: 'boundary', part: -1, text: utf8Text(entry.subarray(0, start)), omitted: 0 },
      ...pieces.map((piece) => (index === this.#shown ? piece : { ...piece, part: -1 }))
    ];
  }

  review(): Review {
    const messages = this.entries.map((_, index) => parse(this.messageBytes(index)));
    const goalsMet = this.lesson.goals.map(({ isMet }) => isMet(...messages));
    const meetsAll = goalsMet.every(Boolean);
    const damage = meetsAll ? damageIn(messages) : undefined;
    return {
      text: utf8Text(this.bytes),
      pieces: this.entries.flatMap((_, index) => this.#piecesOf(index)),
      goalsMet,
      damage,
      isSolved: meetsAll && damage === undefined,
      subjects: messages.map((message) => subjectOf(message)),
      shown: this.#shown,
      policies: this.lesson.feature === 'policies' ? policyOutputsOf(this.bytes) : []
    };
  }
}
