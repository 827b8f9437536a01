import { formatDate, headerGrammars, parse, type Message } from '../mime/index.js';
import { explainHeader, type Explanation } from '../analysis/glossary.js';
import { utf8Text } from '../mime/basics/bytes.js';
import { ADDRESS_HEADERS, DATE_HEADERS, checkHeaderName } from '../mime/headers/names.js';
import { dkimSignersOf } from '../crypto/broken-signatures.js';
import { reasonOf } from '../mime/basics/errors.js';
import { headerArguments, type HeaderValue } from './operations/header-edits.js';

/** What writing a header would give, for showing as the user types. */
export interface HeaderPreview {
  readonly wire: string | undefined;
  /** Why it cannot be written at all. */
  readonly refusal: string | undefined;
  /** What readers will find wrong with it. It can be written all the same. */
  readonly problems: readonly string[];
  /** How its addresses or its date are read. */
  readonly reading: string | undefined;
  readonly explanation: Explanation | undefined;
  /** The domains whose DKIM signatures cover it. */
  readonly signers: readonly string[];
}

const isAmong = (names: readonly string[], name: string): boolean =>
  names.includes(name.toLowerCase());

function readingOf(written: Message, name: string): string | undefined {
  const { addresses, date } = headerGrammars;
  if (isAmong(ADDRESS_HEADERS, name)) {
    const mailboxes = written.getHeader(name, addresses)?.mailboxes ?? [];
    const people = mailboxes.map(({ name, address }) => (name ? `${name} at ${address}` : address));
    return people.length > 0 ? `Read as ${people.join('; ')}` : undefined;
  }
  if (!isAmong(DATE_HEADERS, name)) return undefined;
  const { date: moment, offsetMinutes } = written.getHeader(name, date) ?? {};
  return moment
    ? `Read as ${formatDate({ date: moment, offsetMinutes })}`
    : 'A date looks like this: Mon, 5 Jan 2026 14:30:00 +0100';
}

/** `value` is undefined where only the name changes; `raw` is then the value as it is written. */
export function previewHeader(
  part: Message,
  name: string,
  value: HeaderValue | undefined,
  raw = ''
): HeaderPreview {
  const facts = {
    explanation: explainHeader(name),
    signers: dkimSignersOf(part, name)
  };
  try {
    checkHeaderName(name);
    const trial = parse(value === undefined ? `${name}: ${raw}\r\n\r\n` : '\r\n');
    if (value !== undefined) trial.setHeader(name, ...headerArguments(value));
    const written = parse(trial.asBytes(), { headersOnly: true });
    return {
      ...facts,
      wire: utf8Text(written.source).replace(/\r\n\r\n$/, ''),
      refusal: undefined,
      problems: [
        ...new Set(
          written.getHeader(name)?.defects.map(({ message, rfc }) => `${message} (${rfc})`)
        )
      ],
      reading: readingOf(written, name)
    };
  } catch (error) {
    return {
      ...facts,
      wire: undefined,
      refusal: reasonOf(error),
      problems: [],
      reading: undefined
    };
  }
}
