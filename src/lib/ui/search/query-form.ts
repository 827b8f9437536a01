/** What the search form asks for. An empty text asks for nothing. */
export interface QueryForm {
  words: string;
  phrase: string;
  without: string;
  from: string;
  to: string;
  subject: string;
  folder: string;
  /** Days, as year-month-day. Both are included. */
  since: string;
  until: string;
  hasAttachment: boolean;
}

export const EMPTY_FORM: Readonly<QueryForm> = {
  words: '',
  phrase: '',
  without: '',
  from: '',
  to: '',
  subject: '',
  folder: '',
  since: '',
  until: '',
  hasAttachment: false
};

/** A query has no way to write a quote mark. */
const withoutQuotes = (text: string): string => text.replace(/["“”„]/g, ' ').trim();

/** Text as one term, in which nothing is taken for syntax. */
export function quotedIfNeeded(text: string): string {
  const plain = withoutQuotes(text);
  return /^(?:AND|OR|NOT)$|^[-*]|[\s(){}:]/.test(plain) ? `"${plain}"` : plain;
}

function termsOf(prefix: string, text: string): string[] {
  return (withoutQuotes(text).match(/[^\s,;<>]+/g) ?? []).map(
    (word) => prefix + quotedIfNeeded(word)
  );
}

function dayAfter(day: string): string {
  const date = new Date(day);
  date.setUTCDate(date.getUTCDate() + 1);
  return date.toJSON().slice(0, day.length);
}

export function queryOf(form: QueryForm): string {
  const phrase = withoutQuotes(form.phrase);
  return [
    form.words.trim(),
    phrase && `"${phrase}"`,
    ...termsOf('-', form.without),
    ...termsOf('from:', form.from),
    ...termsOf('to:', form.to),
    ...termsOf('subject:', form.subject),
    form.folder && `in:${quotedIfNeeded(form.folder)}`,
    form.since && `after:${form.since}`,
    form.until && `before:${dayAfter(form.until)}`,
    form.hasAttachment && 'has:attachment'
  ]
    .filter(Boolean)
    .join(' ');
}
