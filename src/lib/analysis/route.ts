import { parseMoment } from '../mime/headers/date.js';
import { rawOf, tokenize, type Token } from '../mime/headers/tokens.js';
import { note, type FindingCollector, type ByteLocation } from './findings.js';
import { describeDuration } from './duration.js';

/** What one Received header says. */
export interface Hop {
  /** The name that the sending machine gave for itself. */
  readonly from: string | undefined;
  /** The name that the receiving server found for its address, if that is another. */
  readonly reverseName: string | undefined;
  readonly address: string | undefined;
  readonly by: string | undefined;
  readonly protocol: string | undefined;
  /** The version, or just "TLS". Undefined means that the header does not say. */
  readonly tls: string | undefined;
  readonly recipient: string | undefined;
  /** In ISO 8601. */
  readonly time: string | undefined;
  /** Seconds since the time before it, starting from Date. Below zero is clock skew. */
  readonly delay: number | undefined;
  readonly at: ByteLocation;
}

/** Real headers are far shorter; the cut bounds what the patterns below cost. */
const LONGEST_HEADER = 4000;
const NOTABLE_SKEW_SECONDS = 300;
const NOTABLE_DELAY_SECONDS = 3600;
const IP_ADDRESS =
  /(?<![\w.=-])(?:IPv6:)?((?:\d{1,3}\.){3}\d{1,3}|(?=[\da-f:]*::|(?:[\da-f]+:){7})[\da-f:]{3,39}(?:(?:\.\d{1,3}){3})?)(?![\w.-])/i;

interface Clause {
  words: string;
  comments: string;
}

/** RFC 5321 §4.4: each keyword is followed by its value, and by comments about it. */
function clausesOf(tokens: readonly Token[]): Map<string, Clause> {
  const clauses = new Map<string, Clause>();
  let clause: Clause = { words: '', comments: '' };
  for (const [index, { type, raw, value }] of tokens.entries()) {
    const keyword = raw.toLowerCase();
    const standsAlone = index === 0 || /^(?:blank|comment)$/.test(tokens[index - 1].type);
    if (standsAlone && /^(?:from|by|via|with|id|for)$/.test(keyword) && !clauses.has(keyword))
      clauses.set(keyword, (clause = { words: '', comments: '' }));
    else if (type === 'comment') clause.comments += ` ${value}`;
    else clause.words += raw;
  }
  return clauses;
}

function tlsOf(text: string, protocol: string | undefined): string | undefined {
  if (/\b(?:no|without)[ _-]?TLS\b/i.test(text)) return undefined;
  // OpenSSL gave this one name to all the versions of its day.
  if (text.includes('TLSv1/SSLv3')) return 'TLS';
  // A host may be named SSL01 or TLS1.example.org.
  const version =
    /(?<![\w.-])(TLS(?= ?v?1)|SSL(?= ?v?[23])) ?v?(\d)(?:[._](\d))?(?!\d|[.-]?[a-z]+\.)/.exec(text);
  if (version) return `${version[1]} ${version[2]}.${version.at(3) ?? 0}`;
  // RFC 3848: an S after the protocol's name means STARTTLS.
  const isNamed = /^(?:(?:E|UTF8)?[SL]MTPSA?|HTTPS)\b/i.test(protocol ?? '');
  return isNamed || /\bTLS[_)/]|\bencrypted\)? SMTP/.test(text) ? 'TLS' : undefined;
}

function readHop(raw: string): Omit<Hop, 'delay' | 'at'> {
  const text = raw.slice(0, LONGEST_HEADER).replace(/\s+/g, ' ').trim();
  const tokens = tokenize(text);
  const semicolon = tokens.findLastIndex(({ type }) => type === ';');
  const clauses = clausesOf(semicolon < 0 ? tokens : tokens.slice(0, semicolon));
  const firstWord = (keyword: string): string | undefined =>
    clauses.get(keyword)?.words.trim().split(' ')[0].replace(/[<>]/g, '') || undefined;
  const { words = '', comments = '' } = clauses.get('from') ?? {};
  // What follows HELO is the sender's own claim, and not what the server saw.
  const seen = comments.replace(/\b[he]{2}lo[ =]\S+/gi, '');
  const from = firstWord('from');
  const reverseName = /^ (?:\S+@)?([\w-]+\.[\w.-]*[a-z])\.? \[/i.exec(seen)?.[1];
  const protocol =
    clauses
      .get('with')
      ?.words.trim()
      .replace(/ tls .*/i, '') || undefined;
  const dateText =
    semicolon < 0 ? /\d\d? \w{3} \d{4} .*/.exec(text)?.[0] : rawOf(tokens.slice(semicolon + 1));
  return {
    from,
    reverseName: reverseName?.toLowerCase() === from?.toLowerCase() ? undefined : reverseName,
    address: (IP_ADDRESS.exec(seen) ?? IP_ADDRESS.exec(words))?.[1],
    by: firstWord('by'),
    protocol,
    tls: tlsOf(text, protocol),
    recipient: firstWord('for'),
    time: parseMoment(dateText ?? '')?.date.toISOString()
  };
}

/** The hops, oldest first. */
export function traceRoute(collector: FindingCollector): Hop[] {
  let lastTime = parseMoment(collector.message.getHeader('Date')?.text ?? '')?.date.getTime();
  let lastPlace = 'the Date header';
  return collector
    .fields('received')
    .reverse()
    .map(({ raw, at }, index) => {
      const hop = readHop(raw);
      if (hop.time === undefined) return { ...hop, delay: undefined, at };
      const time = Date.parse(hop.time);
      const delay = lastTime === undefined ? undefined : (time - lastTime) / 1000;
      const place = `hop ${index + 1}${hop.by ? ` (${hop.by})` : ''}`;
      const gap = `The time at ${place} is ${describeDuration(delay ?? 0)}`;
      if ((delay ?? 0) <= -NOTABLE_SKEW_SECONDS)
        collector.add(
          'route',
          at,
          note(
            'clock-skew',
            `${gap} before that of ${lastPlace}. This is clock skew: one of the two is wrong.`
          )
        );
      if ((delay ?? 0) >= NOTABLE_DELAY_SECONDS)
        collector.add('route', at, note('long-delay', `${gap} after that of ${lastPlace}.`));
      lastTime = time;
      lastPlace = place;
      return { ...hop, delay, at };
    });
}
