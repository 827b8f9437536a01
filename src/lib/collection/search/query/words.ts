/** Punctuation, symbols and white space: what lies between words. */
export const GAP = 1;
/** A letter, digit or mark of a script that puts spaces between its words. */
export const LETTER = 2;
/** A character of a script that does not. Each counts as a word, so a search can start at any. */
export const UNSPACED = 3;
export type CharacterKind = typeof GAP | typeof LETTER | typeof UNSPACED;

export const GAP_CLASS = '[^\\p{L}\\p{N}\\p{M}]';
const GAP_CHARACTER = new RegExp(GAP_CLASS, 'u');
/** Korean has spaces, but writes compounds without them. */
const UNSPACED_SCRIPT =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\p{sc=Bopomofo}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}\p{sc=Yi}]/u;

function lookUpKind(codePoint: number): CharacterKind {
  const character = String.fromCodePoint(codePoint);
  if (GAP_CHARACTER.test(character)) return GAP;
  return UNSPACED_SCRIPT.test(character) ? UNSPACED : LETTER;
}

const knownKinds = new Uint8Array(0x10000);

export function kindOf(codePoint: number): CharacterKind {
  if (codePoint > 0xffff) return lookUpKind(codePoint);
  return (knownKinds[codePoint] ||= lookUpKind(codePoint)) as CharacterKind;
}

/** Outside the text there is a gap. */
export function kindAt(text: string, at: number): CharacterKind {
  return kindOf(text.codePointAt(at) ?? 0);
}

export function kindBefore(text: string, at: number): CharacterKind {
  const isPair = (text.codePointAt(at - 2) ?? 0) > 0xffff;
  return kindAt(text, at - (isPair ? 2 : 1));
}

/** Cuts text into its words and the gaps between them. */
export function tokensOf(text: string): string[] {
  const tokens: string[] = [];
  let last: CharacterKind | undefined;
  for (const character of text) {
    const kind = kindAt(character, 0);
    if (kind === last && kind !== UNSPACED) tokens[tokens.length - 1] += character;
    else tokens.push(character);
    last = kind;
  }
  return tokens;
}
