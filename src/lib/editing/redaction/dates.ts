import type { Span } from '../../mime/basics/span.js';

const wordsOf = (list: string): string => list.trim().split(/\s+/).join('|');

/** In the languages where months and days are names of people too: Jan, Avril, Julio, Domingo, Марта. */
const MONTHS = wordsOf(`
  january february march april may june july august september october november december
  jan feb mar apr jun jul aug sep sept oct nov dec
  januar februar märz mär mai juni juli oktober okt dezember dez maart mei augustus mars maj augusti
  janvier février avril juin juillet août septembre octobre novembre décembre
  enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre
  gennaio febbraio aprile maggio giugno luglio settembre ottobre dicembre mag set
  janeiro fevereiro março maio junho julho setembro outubro novembro dezembro
  marca maja nisan eylül ekim kasım март марта май мая август августа`);
const WEEKDAYS = wordsOf(`
  monday tuesday wednesday thursday friday saturday sunday mon tue tues wed thu thur thurs fri sat sun
  montag freitag sonntag lundi mardi dimanche lun mar mer jeu ven sam dim
  domingo domenica sabato dom mie sab man tir ons tor fre`);

const DAY = String.raw`(?:0?[1-9]|[12]\d|3[01])`;
const ORDINAL = '(?:st|nd|rd|th|er|º)';
const YEAR = String.raw`(?:19|20)\d\d(?!\d)`;
/** A quoted line may be wrapped anywhere. */
const GAP = String.raw`\s[\s>]{0,12}`;
const WORD_END = String.raw`(?![\p{L}\d])`;
/** A day, and not the end of a time or of a date in figures. */
const DAY_BEFORE = String.raw`(?<![\p{L}\d]|\d[:./]|[-\d]\d\d-)${DAY}`;
const DAY_AFTER = String.raw`${DAY}${ORDINAL}?${WORD_END}(?![:./]\d|-\d{3})`;

const pattern = (source: string): RegExp => new RegExp(source, 'iu');
const MONTH = pattern(`^(?:${MONTHS})$`);
const WEEKDAY = pattern(`^(?:${WEEKDAYS})$`);

/** What stands before and after a month in a date. */
const AROUND_MONTH = [
  // May 2026, 6 de mayo de 2026
  ['', String.raw`[.,]?${GAP}(?:del? )?${YEAR}(?![-./]\d)`],
  // May 6th
  ['', String.raw`\.?[ \u00a0]{1,2}(?:the )?${DAY_AFTER}`],
  ['', String.raw`[.,]?${GAP}${DAY}${ORDINAL}?,?${GAP}${YEAR}`],
  // 06-May-26, 06May2026, 2026-May-06, 2026May6, 2026-May
  [`${DAY_BEFORE}[-/.]?`, String.raw`[-/.]?(?:${YEAR}|\d\d${WORD_END})`],
  [`${YEAR}[-/. ]?`, `[-/. ]?${DAY_AFTER}`],
  [String.raw`(?<![\d-])${YEAR}-`, ''],
  // 6 May, 6th of May; but not "on the 6th May wrote", or "on May 6 May wrote"
  [
    String.raw`(?<!(?:${MONTHS})\.? )${DAY_BEFORE}${ORDINAL}?[ \u00a0](?:of |de )?`,
    String.raw`(?![ \u00a0](?:wrote|said|[<(][^\s@]*@)|['’]s)`
  ]
].map(([before, after]) => [pattern(`${before}$`), pattern(`^${after}`)]);

const AFTER_WEEKDAY = pattern(
  String.raw`^\.?,?${GAP}(?:the |den )?(?:${DAY}(?:${ORDINAL}|\.)?(?:${GAP}|-)(?:of |de )?(?:${MONTHS})${WORD_END}|(?:${MONTHS})\.?${GAP}${DAY_AFTER}|\d{1,4}[-./]\d\d?[-./]\d)`
);

/** The figures and the zone of a date as a header has it. */
const TIMESTAMP =
  /\b(?:\d\d? [A-Z][a-z]{2} \d{4} )?\d\d?:\d\d:\d\d(?: [+-]\d{4})?(?: \(?(?:UTC?|GMT|[AP]M|[ECMP][SD]T|[CEMW]ES?T|[CEW]AT|ART|[BIJK]ST)\b)?/g;
const REACH = 48;

/** Whether a word is there as a part of a date, and so stands for nobody. */
export function isInDate(text: string, { start, end }: Span): boolean {
  const longestWord = 10;
  if (end - start > longestWord) return false;
  const word = text.slice(start, end);
  const before = text.slice(Math.max(0, start - REACH), start);
  const after = text.slice(end, end + REACH);
  if (WEEKDAY.test(word) && AFTER_WEEKDAY.test(after)) return true;
  if (MONTH.test(word))
    return AROUND_MONTH.some(([left, right]) => right.test(after) && left.test(before));
  return (
    /^[\dA-Z]+$/.test(word) &&
    [...(before + word + after).matchAll(TIMESTAMP)].some(
      ({ 0: stamp, index }) =>
        index <= before.length && index + stamp.length >= before.length + word.length
    )
  );
}
