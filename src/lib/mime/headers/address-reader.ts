import { cite, ignoreDefects, type Report } from '../basics/defects.js';
import { keepSpecimen } from '../basics/specimen.js';
import { DOT_ATOM, findBuriedAddress, readAddrSpec } from './addr-spec.js';
import { ENCODED_WORD, decodeLine } from './encoded-words.js';
import { reportHarmless } from './harmless.js';
import { isFiller, rawOf, tokenize, trimBlanks, type Token } from './tokens.js';

/** An address with its display name; `name` is '' where there is none. */
export interface Mailbox {
  readonly name: string;
  readonly address: string;
}

/** A named list of mailboxes, such as `Staff: a@example.org, b@example.org;`. */
export interface Group {
  readonly group: string;
  readonly members: readonly Mailbox[];
}

/** One entry of an address list. */
export type Address = Mailbox | Group;

export interface TokenRange {
  readonly start: number;
  readonly end: number;
}

export interface AddressList {
  readonly addresses: Address[];
  readonly tokens: Token[];
  /** The tokens of each display name and group name, in order. */
  readonly phrases: TokenRange[];
}

const RULE = 'RFC 5322 §3.4';
export const EMPTY_ENTRY = 'The list has an entry without an address';
const MAX_COMMAS_IN_NAME = 2;

export function phraseText(tokens: readonly Token[], report: Report = ignoreDefects): string {
  let text = '';
  let isParted = false;
  for (const token of tokens) {
    if (isFiller(token)) {
      isParted = text !== '';
    } else {
      // RFC 2047 §5 forbids encoded words in a quoted string, but many mailers write names that way.
      if (token.type === 'quoted' && ENCODED_WORD.test(token.value))
        reportHarmless(
          report,
          'InvalidHeaderDefect',
          'An encoded word stands in quotes',
          'RFC 2047 §5'
        );
      text += (isParted ? ' ' : '') + token.value;
      isParted = false;
    }
  }
  return decodeLine(text, report);
}

/** Reads the obsolete forms of RFC 5322 §4.4 and the broken ones of real mailers, and never loses an address. */
class AddressListReader {
  readonly addresses: Address[] = [];
  readonly phrases: TokenRange[] = [];
  #members: Mailbox[] | undefined;

  constructor(
    readonly tokens: Token[],
    private readonly report: Report
  ) {
    for (let at = 0; at < tokens.length;) at = this.#entry(at);
    if (this.#members) report('InvalidHeaderDefect', 'A group is not closed with “;”.', RULE);
  }

  #find(from: number, types: string): number {
    let at = from;
    while (
      at < this.tokens.length &&
      !(this.tokens[at].type.length === 1 && types.includes(this.tokens[at].type))
    )
      at++;
    return at;
  }

  #typeAt(at: number): Token['type'] | undefined {
    return this.tokens.at(at)?.type;
  }

  #words(start: number, end: number): Token[] {
    return this.tokens.slice(start, end).filter((token) => !isFiller(token));
  }

  #fault(message: string): void {
    this.report('InvalidHeaderDefect', message, RULE);
  }

  #obsolete(fault: string): void {
    reportHarmless(this.report, 'ObsoleteHeaderDefect', fault, 'RFC 5322 §4.4');
  }

  #spec(start: number, end: number): string {
    const words = this.#words(start, end).filter(({ type }) => type !== '>');
    // Exchange writes the directory names of its own users, which have spaces.
    if (/^\/o=/i.test(words.at(0)?.raw ?? '')) {
      this.#fault('An address is a directory name of Exchange.');
      return trimBlanks(rawOf(this.tokens.slice(start, end)));
    }
    const inner = this.tokens.slice(start, end);
    const first = inner.findIndex((token) => !isFiller(token));
    const last = inner.findLastIndex((token) => !isFiller(token));
    if (inner.slice(first, last).some(isFiller) && words.length > 0)
      this.#obsolete('An address has blanks or comments inside it');
    return readAddrSpec(words, this.report);
  }

  /** Where the "<" is, if the words from `start` are a name such as `Venn, Orla`; -1 otherwise. */
  #findOpeningAfterCommas(start: number): number {
    let from = start;
    for (let commas = 0; commas <= MAX_COMMAS_IN_NAME; commas++) {
      const stop = this.#find(from, '<,;:@');
      if (this.#words(from, stop).length === 0) return -1;
      if (this.#typeAt(stop) !== ',') return this.#typeAt(stop) === '<' ? stop : -1;
      from = stop + 1;
    }
    return -1;
  }

  #entry(start: number): number {
    let stop = this.#find(start, '<,;:');
    // The colon of a smiley or a URL in a name opens no group.
    while (this.#typeAt(stop) === ':' && /^(?:-?\)|\/\/)/.test(this.tokens.at(stop + 1)?.raw ?? ''))
      stop = this.#find(stop + 1, '<,;:');
    if (this.#typeAt(stop) === ':') {
      const isScheme = /^(?:mailto|smtp)$/i.test(rawOf(this.#words(start, stop)));
      if (!isScheme) this.#openGroup(start, stop);
      return stop + 1;
    }
    const opening = this.#typeAt(stop) === ',' ? this.#findOpeningAfterCommas(start) : -1;
    if (opening >= 0) {
      this.#fault('A name with a comma in it is not quoted.');
      stop = opening;
    }
    if (this.#typeAt(stop) === '<') return this.#nameAndAddress(start, stop);
    this.#bareAddresses(start, stop);
    return this.#separator(stop);
  }

  #separator(at: number): number {
    if (this.#typeAt(at) === ';') {
      if (!this.#members) this.#fault('Addresses are separated by “;” in place of “,”.');
      this.#members = undefined;
      // Mail servers append their domain to an empty group, as if it were a local name.
      if (this.#typeAt(at + 1) === '@' || this.#typeAt(at + 1) === '>') {
        this.#fault('Stray text follows a group.');
        return this.#find(at + 1, ',;') + 1;
      }
    }
    return at + 1;
  }

  #openGroup(start: number, end: number): void {
    this.#members = [];
    this.addresses.push({ group: this.#phrase(start, end), members: this.#members });
  }

  #phrase(from: number, to: number): string {
    let [start, end] = [from, to];
    while (start < end && isFiller(this.tokens[start])) start++;
    while (end > start && isFiller(this.tokens[end - 1])) end--;
    if (start === end) return '';
    const tokens = this.tokens.slice(start, end);
    if (tokens.some(({ type }) => type === '@' || type === 'literal' || type === '>')) {
      this.#fault('A name with special characters in it is not quoted.');
    } else if (
      tokens.some(({ type, raw }) => type === 'atom' && raw.includes('.') && !raw.startsWith('=?'))
    ) {
      this.report(
        'ObsoleteHeaderDefect',
        'A name with a full stop in it is not quoted.',
        'RFC 5322 §4.1'
      );
    }
    this.phrases.push({ start, end });
    const text = phraseText(tokens, this.report);
    const hasOpenQuote = tokens[0].type === 'atom' && tokens[0].raw.startsWith('"');
    return hasOpenQuote ? text.slice(1) : text;
  }

  #nameAndAddress(start: number, firstOpening: number): number {
    // In `Orla <3 Beans <orla@example.org>` the first bracket is part of the name.
    const second = this.#find(firstOpening + 1, '<>@,;:');
    const isInName =
      this.#typeAt(second) === '<' && this.#words(firstOpening + 1, second).length > 0;
    const opening = isInName ? second : firstOpening;
    let from = opening + 1;
    while (this.#typeAt(from) === '<' || this.#typeAt(from) === 'blank') from++;
    const routeEnd = this.#find(from, ':<>');
    if (this.#typeAt(routeEnd) === ':' && this.#typeAt(routeEnd + 1) === ';') {
      this.#fault('A group stands in angle brackets.');
      this.#openGroup(from, routeEnd);
      return this.#separator(routeEnd + 1);
    }
    const name = this.#phrase(start, opening);
    if (this.#typeAt(routeEnd) === ':') {
      const isRoute = this.#typeAt(from) === '@';
      this.report(
        isRoute ? 'ObsoleteHeaderDefect' : 'InvalidHeaderDefect',
        'An address has a route or a scheme before it.',
        'RFC 5322 §4.4'
      );
      from = routeEnd + 1;
    }
    const closing = this.#find(from, '><,;');
    if (this.#typeAt(closing) !== '>') this.#fault('An address lacks its closing “>”.');
    // Outlook repeats an address as a link inside its own brackets.
    const hasLink = this.#typeAt(closing) === '<' && this.tokens.at(closing + 1)?.raw === 'mailto';
    let after = hasLink ? this.#find(closing, '>,;') : closing;
    while (
      after < this.tokens.length &&
      (isFiller(this.tokens[after]) || this.#typeAt(after) === '>')
    )
      after++;

    this.#add(name, this.#spec(from, closing));
    if (after === this.tokens.length || this.#typeAt(after) === ',' || this.#typeAt(after) === ';')
      return this.#separator(after);

    const stop = this.#find(after, '<@,;');
    const startsAnother = this.#typeAt(stop) === '<' || this.#typeAt(stop) === '@';
    this.#fault(
      startsAnother ? 'Two addresses have no comma between them.' : 'Stray text follows an address.'
    );
    return startsAnother ? after : this.#separator(stop);
  }

  /** Words that blanks part, except round the dots and the "@" of an obsolete address. */
  #clusters(start: number, end: number): TokenRange[] {
    const clusters: { start: number; end: number }[] = [];
    for (let at = start; at < end; at++) {
      if (isFiller(this.tokens[at])) continue;
      const last = clusters.at(-1);
      const isJoined =
        last &&
        (last.end === at ||
          /^[.@]/.test(this.tokens[at].raw) ||
          /[.@]$/.test(this.tokens[last.end - 1].raw));
      if (isJoined) last.end = at + 1;
      else clusters.push({ start: at, end: at + 1 });
    }
    return clusters;
  }

  #bareAddresses(start: number, end: number): void {
    const clusters = this.#clusters(start, end);
    const comment = this.tokens.slice(start, end).findLast(({ type }) => type === 'comment');
    // Old mailers put the name in a comment: `pell@example.net (Pell Ash)`.
    const commentName = comment ? trimBlanks(decodeLine(comment.value, this.report)) : '';
    const specs = clusters.filter((cluster) =>
      this.#words(cluster.start, cluster.end).some(({ type }) => type === '@')
    );
    // An empty group may hold a comment, and a group's ";" is followed by the list's comma.
    const isSpare =
      this.#typeAt(end) === ','
        ? start === 0 || this.#typeAt(start - 1) !== ';'
        : comment && start === 0;
    if (clusters.length === 0 && isSpare) this.#obsolete(EMPTY_ENTRY);
    if (specs.length === 0 && clusters.length > 0) {
      const words = this.#words(start, end);
      if (words.length === 1 && DOT_ATOM.test(words[0].raw) && !words[0].raw.startsWith('=?'))
        this.#add(commentName, readAddrSpec(words, this.report));
      else this.#nameAlone(this.#phrase(start, end), commentName);
      return;
    }
    if (clusters.length > 1 || this.#find(start, '>,;') < end)
      this.#fault('An address lacks its angle brackets or a comma.');
    let nameStart = start;
    for (const spec of specs) {
      this.#add(
        this.#phrase(nameStart, spec.start) || (specs.length === 1 ? commentName : ''),
        this.#spec(spec.start, spec.end)
      );
      nameStart = spec.end;
    }
  }

  /** A name that stands alone may have its address inside. */
  #nameAlone(name: string, commentName: string): void {
    const buried = findBuriedAddress(name);
    if (!buried) {
      this.#add(name, '');
      return;
    }
    this.#fault(`The address in ${cite(name)} is not written as one.`);
    this.#add(buried.name || commentName, buried.address);
  }

  #add(name: string, address: string): void {
    if (address === '')
      this.#fault(name === '' ? 'An address is empty.' : `${cite(name)} has no address.`);
    (this.#members ?? this.addresses).push({ name, address });
  }
}
keepSpecimen(new AddressListReader([], ignoreDefects));

export function readAnyAddressList(raw: string, report: Report = ignoreDefects): AddressList {
  return new AddressListReader(tokenize(raw, report), report);
}
