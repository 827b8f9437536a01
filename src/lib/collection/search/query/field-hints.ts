export const FIELDS = [
  'from',
  'to',
  'cc',
  'bcc',
  'with',
  'subject',
  'in',
  'label',
  'list',
  'sender',
  'domain',
  'filename',
  'filetype',
  'header',
  'before',
  'after',
  'older_than',
  'newer_than',
  'larger',
  'smaller',
  'has'
] as const;
export type Field = (typeof FIELDS)[number];

/** Fields of Gmail and Outlook, with what does their job here. */
const SUBSTITUTES: readonly (readonly [RegExp, string])[] = [
  [/^(?:older|until)$/, 'Use before: with a date, such as before:2024-03-31.'],
  [/^(?:newer|since)$/, 'Use after: with a date, such as after:2024-03-31.'],
  [/^(?:date|sent|received)$/, 'Use before: or after: with a date, such as after:2024-03-31.'],
  [/^(?:size|larger_than|smaller_than)$/, 'Use larger: or smaller:, such as larger:5M.'],
  [/^(?:is|category|folder)$/, 'Use label: or in:, such as label:starred or in:sent.'],
  [/^(?:attachments?|hasattachments?)$/, 'Use has:attachment or filename:.'],
  [/^ext$/, 'Use filetype:, such as filetype:pdf.'],
  [/^deliveredto$/, 'Use header:Delivered-To=address.'],
  [/^rfc822msgid$/, 'Use header:Message-ID=id.'],
  [/^body$/, 'Type the words alone.']
];

/** One letter added, dropped or changed, or two neighbours swapped. */
function isSlipOf(typed: string, field: string): boolean {
  let at = 0;
  while (at < field.length && typed[at] === field[at]) at++;
  const [a, b] = [typed.slice(at), field.slice(at)];
  return (
    a.slice(1) === b ||
    a === b.slice(1) ||
    a.slice(1) === b.slice(1) ||
    a === b.charAt(1) + b.charAt(0) + b.slice(2)
  );
}

export function isField(name: string): name is Field {
  return FIELDS.some((field) => field === name);
}

/** What to type in place of a name that was probably meant as a field. */
export function adviceFor(name: string): string | undefined {
  // Too many words, such as the French "TR:", are one letter away from a short field.
  const meant = FIELDS.find((field) => field.length > 3 && isSlipOf(name, field));
  return (
    SUBSTITUTES.find(([names]) => names.test(name))?.[1] ?? (meant && `Did you mean ${meant}:?`)
  );
}

export const ALL_FIELDS = `The fields are ${FIELDS.map((field) => `${field}:`).join(' ')}`;
