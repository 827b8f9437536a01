import { textOfHtml } from '../../html/text.js';
import type { Mailbox, Message } from '../../mime/index.js';
import { mailboxesOf, summarize } from '../../reading/summary.js';
import { STAND_IN_DOMAIN, wordsOfName, type People } from './stand-ins.js';
import { LONGEST_TARGET, PEOPLE_HEADERS, nextNumberAfter, type Target } from './targets.js';

interface Found {
  readonly number: number;
  readonly names: Set<string>;
  readonly addresses: Set<string>;
  messageCount: number;
}

/** With a space on each side, which leaves out addresses and a name that is signed in lower case. */
const LOWER_CASE_WORD = /(?<= )\p{Ll}{3,20}(?= )/gu;
const SAMPLED_CHARACTERS = 4000;
const MAX_COUNTED_WORDS = 200_000;
const ORDINARY_FROM_MESSAGES = 2;
const COMMON_FROM_MESSAGES = 5;
const COMMON_SHARE = 0.2;

const canBeTarget = (text: string): boolean =>
  text.trim().length > 1 && text.length <= LONGEST_TARGET;

/** Gives each person in many messages one number. An address, or a name of several words, tells who is the same. */
export class PeopleFinder {
  readonly #byKey = new Map<string, Found>();
  readonly #byNumber = new Map<number, Found>();
  readonly #earlierNumbers = new Map<string, number>();
  readonly #wordCounts = new Map<string, number>();
  #messageCount = 0;
  #nextNumber: number;

  /** People in the targets of `earlier` redactions keep their numbers. */
  constructor(earlier: readonly Target[]) {
    this.#nextNumber = nextNumberAfter(earlier);
    for (const { kind, text, standIn } of earlier) {
      const number = /^person(\d+)@/.exec(standIn)?.[1];
      if (kind === 'address' && number) this.#earlierNumbers.set(text.toLowerCase(), +number);
    }
  }

  #personOf({ name, address }: Mailbox): Found | undefined {
    const hasAddress = address.includes('@') && canBeTarget(address);
    const hasName = !name.includes('@') && canBeTarget(name);
    if (address.endsWith(STAND_IN_DOMAIN) || !(hasAddress || hasName)) return undefined;
    const isWholeName = hasName && (!hasAddress || wordsOfName(name).length > 1);
    const keys = [...(hasAddress ? [address] : []), ...(isWholeName ? [name] : [])].map((key) =>
      key.toLowerCase()
    );
    const number =
      keys
        .map((key) => this.#byKey.get(key)?.number ?? this.#earlierNumbers.get(key))
        .find(Boolean) ?? this.#nextNumber++;
    const person = this.#byNumber.get(number) ?? {
      number,
      names: new Set<string>(),
      addresses: new Set<string>(),
      messageCount: 0
    };
    this.#byNumber.set(number, person);
    for (const key of keys) if (!this.#byKey.has(key)) this.#byKey.set(key, person);
    if (hasAddress) person.addresses.add(keys[0]);
    if (hasName) person.names.add(name);
    return person;
  }

  #countWords(message: Message): void {
    const { text, html = '' } = summarize(message);
    const sample = (text ?? textOfHtml(html)).slice(0, SAMPLED_CHARACTERS);
    for (const word of new Set(sample.match(LOWER_CASE_WORD))) {
      const count = this.#wordCounts.get(word) ?? 0;
      if (count > 0 || this.#wordCounts.size < MAX_COUNTED_WORDS)
        this.#wordCounts.set(word, count + 1);
    }
  }

  add(message: Message): void {
    const mailboxes = [...message.walk()].flatMap((part) =>
      PEOPLE_HEADERS.flatMap((name) => mailboxesOf(part, name))
    );
    for (const person of new Set(mailboxes.map((mailbox) => this.#personOf(mailbox))))
      if (person) person.messageCount++;
    this.#messageCount++;
    this.#countWords(message);
  }

  get people(): People {
    const people = Array.from(this.#byNumber.values(), (found) => ({
      ...found,
      names: [...found.names],
      addresses: [...found.addresses]
    })).sort((a, b) => b.messageCount - a.messageCount);
    const words = new Set(
      people.flatMap(({ names }) => names.flatMap((name) => wordsOfName(name.toLowerCase())))
    );
    const usedIn = (least: number): string[] =>
      [...words].filter((word) => (this.#wordCounts.get(word) ?? 0) >= least);
    return {
      people,
      ordinaryWords: usedIn(ORDINARY_FROM_MESSAGES),
      commonWords: usedIn(Math.max(COMMON_FROM_MESSAGES, this.#messageCount * COMMON_SHARE)),
      nextNumber: this.#nextNumber
    };
  }
}
