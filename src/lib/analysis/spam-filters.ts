import { note, type FindingCollector } from './findings.js';

/** Real headers are shorter; the cut bounds what the patterns below cost. */
const LONGEST_HEADER = 8000;
const MAX_RULES = 8;
const NUMBER = String.raw`(-?\d+(?:\.\d+)?)`;

function rulesSentence(rules: readonly string[]): string {
  const more = rules.length > MAX_RULES ? ` and ${rules.length - MAX_RULES} more` : '';
  return rules.length > 0 ? ` Its rules: ${rules.slice(0, MAX_RULES).join(', ')}${more}.` : '';
}

function readSpamAssassin(text: string): string | undefined {
  const verdict = /^(yes|no)\b/i.exec(text)?.[1].toLowerCase();
  if (!verdict) return undefined;
  const score = new RegExp(`(?:score|hits)=${NUMBER}`).exec(text)?.[1];
  const required = new RegExp(`required=${NUMBER}`).exec(text)?.[1];
  const tests = /tests=\[?([\w=.,-]*)/.exec(text.replaceAll(', ', ','))?.[1] ?? '';
  const rules = tests.match(/(?<=^|,)[A-Z]\w*/g) ?? [];
  const scored = score
    ? `: it scored ${score}${required ? `, and spam starts at ${required}` : ''}`
    : '';
  return `SpamAssassin ${verdict === 'yes' ? 'took' : 'did not take'} it for spam${scored}.${rulesSentence(rules)}`;
}

function readRspamd(text: string): string | undefined {
  const head = new RegExp(String.raw`(True|False) \[${NUMBER} / ${NUMBER}\]`).exec(text);
  if (!head) return undefined;
  const rules = Array.from(text.matchAll(new RegExp(String.raw`; ?(\w+)\(${NUMBER}\)`, 'g')))
    .filter((rule) => Number(rule[2]) !== 0)
    .sort((a, b) => Number(b[2]) - Number(a[2]))
    .map(([, name, score]) => `${name} (${Number(score)})`);
  return `Rspamd ${head[1] === 'True' ? 'took' : 'did not take'} it for spam: it scored ${Number(head[2])}, and refuses mail from ${Number(head[3])}.${rulesSentence(rules)}`;
}

function describeSpamLevel(text: string): string | undefined {
  if (!/^-?\d$/.test(text)) return undefined;
  const level = Number(text);
  if (level < 0) return 'Microsoft’s spam filter was skipped (SCL -1).';
  const verdict =
    level < 5
      ? 'did not take it for spam'
      : `took it for spam${level > 6 ? ', with high confidence' : ''}`;
  return `Microsoft’s filter ${verdict} (SCL ${level}).`;
}

const MICROSOFT_CODES = new Map([
  ['CAT:PHSH', 'It was classed as phishing.'],
  ['CAT:HPHSH', 'It was classed as phishing, with high confidence.'],
  ['CAT:HPHISH', 'It was classed as phishing, with high confidence.'],
  ['CAT:MALW', 'It was classed as malware.'],
  ['CAT:SPOOF', 'Its sender was classed as forged.'],
  ['CAT:UIMP', 'It was classed as posing as a person.'],
  ['CAT:DIMP', 'It was classed as posing as a domain.'],
  ['CAT:GIMP', 'It was classed as posing as someone whom the recipient writes with.'],
  ['CAT:BULK', 'It was classed as bulk mail.'],
  ['SFV:SFE', 'The recipient has the sender on a safe list.'],
  ['SFV:BLK', 'The recipient has blocked the sender.'],
  ['SFV:SKA', 'The organisation allows the sender.'],
  ['SFV:SKB', 'The organisation has blocked the sender.'],
  ['SFV:SKN', 'A rule marked it as no spam before the filter.'],
  ['SFV:SKS', 'A rule marked it as spam before the filter.'],
  ['SFV:SKQ', 'It was let out of quarantine.']
]);

function readForefront(text: string): string | undefined {
  const items = text.split(';').map((item) => item.trim());
  const level = items.find((item) => item.startsWith('SCL:'))?.slice(4);
  const sentences = [
    describeSpamLevel(level ?? ''),
    ...items.map((item) => MICROSOFT_CODES.get(item))
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}

function readBulkLevel(text: string): string | undefined {
  const level = Number(/\bBCL:(\d)/.exec(text)?.[1] ?? 0);
  const complaints = level < 4 ? 'few' : level < 8 ? 'some' : 'many';
  return level > 0
    ? `Microsoft knows the sender as a bulk mailer that gets ${complaints} complaints (BCL ${level}).`
    : undefined;
}

const READERS: Record<string, (text: string) => string | undefined> = {
  'x-spam-status': readSpamAssassin,
  'x-spamd-result': readRspamd,
  'x-forefront-antispam-report': readForefront,
  'x-ms-exchange-organization-scl': describeSpamLevel,
  'x-microsoft-antispam': readBulkLevel
};

/** Puts the headers of spam filters into words. They are notes, since a sender can write them too. */
export function explainSpamFilters(collector: FindingCollector): void {
  for (const { name, raw, at } of collector.fields(...Object.keys(READERS))) {
    const text = raw.slice(0, LONGEST_HEADER).replace(/\s+/g, ' ').trim();
    const words = READERS[name.toLowerCase()](text);
    if (words) collector.add('authentication', at, note('spam-filter', words));
  }
}
