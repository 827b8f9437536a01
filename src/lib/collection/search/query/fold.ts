import { isAsciiText } from '../../../mime/basics/bytes.js';

const PLAIN_FORMS: Partial<Record<string, string>> = {
  ß: 'ss',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ı: 'i',
  æ: 'ae',
  œ: 'oe',
  ς: 'σ',
  '‘': "'",
  '’': "'",
  '‐': '-',
  // Arabic and Persian keyboards give different code points for kaf and yeh.
  '\u0643': '\u06a9',
  '\u064a': '\u06cc',
  '\u0649': '\u06cc'
};

/** Only the marks that are accents go: in Indic scripts and in kana, marks tell words apart. */
const ACCENTS = /[\u0300-\u036f\u0591-\u05bd\u064b-\u065f\u0670\ufe00-\ufe0f]+/;
const INVISIBLE = /[\u00ad\u0640\u200b-\u200f\u2060\ufeff]/;
const ARABIC_DIGIT = /[\u0660-\u0669\u06f0-\u06f9]/;
const CHANGED = new RegExp(
  `${ACCENTS.source}|${INVISIBLE.source}|(${ARABIC_DIGIT.source})|[${Object.keys(PLAIN_FORMS).join('')}]`,
  'g'
);

/** Text as it is compared: without case or accents. */
export function fold(text: string): string {
  if (isAsciiText(text)) return text.toLowerCase();
  return (
    text
      .toWellFormed()
      // These would turn into letters, and lengthen the name that they follow.
      .replace(/[™℠]/g, '®')
      .normalize('NFKD')
      .toLowerCase()
      .replace(CHANGED, (found, digit: string | undefined) =>
        digit ? String(digit.charCodeAt(0) % 16) : (PLAIN_FORMS[found] ?? '')
      )
      .normalize('NFC')
  );
}
