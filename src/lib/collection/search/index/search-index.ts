import type { Entry } from '../../store/entry.js';
import type { Answer, FactTest, TextTest } from '../query/conditions.js';
import { answererOf, type Answers } from './answers.js';
import { bytesOf, type Segment } from './segment.js';

/** Undefined where the index cannot tell, and the message must be read. */
export type AskIndex = (test: TextTest | FactTest, entry: Entry) => Answer;

/** A location is a segment's number times this, plus a place in that segment; or one of the two below. */
export const MOST_PLACES = 2 ** 13;
const UNSEEN = -1;
const LEFT_OUT = -2;

/** The size of what is still to come is a guess, so some of the budget is not planned for. */
const PLANNED_SHARE = 0.85;

const versionOf = ({ revision }: Entry): number | undefined =>
  revision?.patch && revision.fingerprint;

/** Segments, and where in them each version of each message is. Nothing in it is ever wrong, so nothing is taken back. */
export class SearchIndex {
  readonly #segments: Segment[] = [];
  /** By id. */
  readonly #originals: number[] = [];
  /** By fingerprint. */
  readonly #edited = new Map<number, number>();
  #messageCount = 0;
  #bytes = 0;
  /** Without the order of words. */
  #leastBytes = 0;
  /** The segments before this one have lost the order of their words. */
  #firstWithRest = 0;

  constructor(readonly budget: number) {}

  /**
   * Whether the order of words still fits, if so many more messages are to be indexed. Memory that is given back stays
   * with the browser for long, so it is better not taken.
   */
  hasRoomForRest(messagesToCome: number): boolean {
    const leastPerMessage = this.#leastBytes / Math.max(1, this.#messageCount);
    return this.#bytes + leastPerMessage * messagesToCome < this.budget * PLANNED_SHARE;
  }

  get isFull(): boolean {
    return this.#bytes >= this.budget;
  }

  #locationOf(entry: Entry): number {
    const version = versionOf(entry);
    const location =
      version === undefined ? this.#originals.at(entry.id) : this.#edited.get(version);
    return location ?? UNSEEN;
  }

  #locate(entry: Entry, location: number): void {
    const version = versionOf(entry);
    if (version === undefined) {
      while (this.#originals.length < entry.id) this.#originals.push(UNSEEN);
      this.#originals[entry.id] = location;
    } else {
      this.#edited.set(version, location);
    }
  }

  hasSeen(entry: Entry): boolean {
    return this.#locationOf(entry) !== UNSEEN;
  }

  /** `segments` were made of `entries`. Those that they lack are past a limit, and are not tried again. */
  add(entries: readonly Entry[], segments: readonly Segment[]): void {
    const locations = new Map<number, number>();
    for (const segment of segments) {
      const first = this.#segments.length * MOST_PLACES;
      segment.ids.forEach((id, place) => locations.set(id, first + place));
      this.#segments.push(segment);
      this.#messageCount += segment.ids.length;
      this.#bytes += bytesOf(segment);
      this.#leastBytes += bytesOf({ ...segment, rest: undefined });
    }
    for (const entry of entries) this.#locate(entry, locations.get(entry.id) ?? LEFT_OUT);
    while (this.isFull && this.#firstWithRest < this.#segments.length) {
      const whole = this.#segments[this.#firstWithRest];
      const lighter = { ...whole, rest: undefined };
      this.#segments[this.#firstWithRest++] = lighter;
      this.#bytes -= bytesOf(whole) - bytesOf(lighter);
    }
  }

  /** For one search. It puts each test to a segment once, when that is first needed. */
  asker(): AskIndex {
    const prepared = new Map<object, { of: (segment: Segment) => Answers; known: Answers[] }>();
    return (test, entry) => {
      const location = this.#locationOf(entry);
      if (location < 0) return undefined;
      let answers = prepared.get(test);
      if (!answers) prepared.set(test, (answers = { of: answererOf(test), known: [] }));
      const number = Math.floor(location / MOST_PLACES);
      return (answers.known[number] ??= answers.of(this.#segments[number]))(location % MOST_PLACES);
    };
  }
}
