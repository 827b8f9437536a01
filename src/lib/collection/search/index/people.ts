import { withinLimits } from '../../../mime/basics/limits.js';
import type { Message } from '../../../mime/index.js';
import { mailboxesOf } from '../../../reading/summary.js';
import { fold } from '../query/fold.js';
import { wordStartTestOf } from '../query/word-start.js';

export interface Person {
  readonly address: string;
  readonly name: string;
  /** How often the address stands in From, To or Cc. */
  readonly count: number;
}

const HEADERS = ['from', 'to', 'cc'];
const MAX_PEOPLE = 50_000;
const MAX_TEXT_LENGTH = 100;
/** A longer header is a list of a mass mailing, and says little about whom the user knows. */
const MAX_HEADER_LENGTH = 2000;

/** Counts the people in messages. The same header comes again and again, and is read once. */
export class PeopleCounter {
  readonly #headers = new Map<string, { people: Omit<Person, 'count'>[]; count: number }>();

  add(message: Message): void {
    for (const name of HEADERS) {
      const text = message.get(name);
      if (!text || text.length > MAX_HEADER_LENGTH) continue;
      const known = this.#headers.get(text);
      if (known) {
        known.count++;
        continue;
      }
      const people = withinLimits(() => mailboxesOf(message, name));
      if (!(people instanceof Error)) this.#headers.set(text, { people, count: 1 });
    }
  }

  get people(): Person[] {
    return [...this.#headers.values()].flatMap(({ people, count }) =>
      people.map(({ address, name }) => ({ address, name, count }))
    );
  }
}

/** Those who have written or been written to, for suggestions. */
export class People {
  readonly #byAddress = new Map<string, Person & { readonly folded: string }>();

  add(people: readonly Person[]): void {
    for (const person of people) {
      const address = person.address.toLowerCase();
      if (!address.includes('@') || address.length > MAX_TEXT_LENGTH) continue;
      const known = this.#byAddress.get(address);
      if (!known && this.#byAddress.size >= MAX_PEOPLE) continue;
      const name = known?.name || person.name.slice(0, MAX_TEXT_LENGTH);
      const count = (known?.count ?? 0) + person.count;
      const folded = name === known?.name ? known.folded : fold(`${name} ${address}`);
      this.#byAddress.set(address, { address, name, count, folded });
    }
  }

  /** The most frequent with a word of their name or address that starts so. */
  startingWith(typed: string, most: number): Person[] {
    const hasStart = wordStartTestOf(typed);
    return [...this.#byAddress.values()]
      .filter(({ folded }) => hasStart(folded))
      .sort((a, b) => b.count - a.count)
      .slice(0, most)
      .map(({ address, name, count }) => ({ address, name, count }));
  }
}
