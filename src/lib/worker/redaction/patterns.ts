import { encodeHTML } from 'entities';
import { hexPair, utf8Bytes } from '../../mime/basics/bytes.js';
import { escapePattern } from '../../mime/basics/text.js';
import type { Target } from './targets.js';

/** A character as itself, decomposed, as an HTML reference, or escaped as in a URL. */
function spellingsOf(character: string): string {
  const spellings = [character.toLowerCase(), character.toUpperCase()].flatMap((form) => {
    if (Array.from(form).length > 1) return [];
    const code = form.codePointAt(0) ?? 0;
    const inUrl = Array.from(utf8Bytes(form), (byte) => `%${hexPair(byte)}`).join('');
    const literals = [form.normalize('NFD'), encodeHTML(form), inUrl].map(escapePattern);
    return [...literals, `&#0*${code};`, `&#x0*${code.toString(16)};`];
  });
  // The pattern ignores case, and two spellings that match the same text would make it backtrack.
  const distinct = new Map(
    [escapePattern(character), ...spellings].map((each) => [each.toLowerCase(), each])
  );
  return `(?:${[...distinct.values()].join('|')})`;
}

/** Between two words there may be a line break with quote marks, or a space as HTML and URLs write it. */
const GAP = String.raw`(?:[\s+]|&nbsp;|&#160;|%20)(?:[\s>]|&nbsp;){0,40}`;
/** Only these scripts put spaces between words. */
const LETTER = String.raw`[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}]`;

export function patternOf(text: string): string {
  const words = text.normalize('NFC').trim().split(/\s+/);
  return words.map((word) => Array.from(word, spellingsOf).join('')).join(GAP);
}

/** Replaces all targets in one pass, the longest first, so that no stand-in is replaced in its turn. */
export function replacerOf(targets: readonly Target[]): (text: string) => string {
  const sorted = targets.toSorted((a, b) => b.text.length - a.text.length);
  if (sorted.length === 0) return (text) => text;
  const groups = sorted.map(({ kind, text }) =>
    kind === 'name' ? `(?<!${LETTER})(${patternOf(text)})(?!${LETTER})` : `(${patternOf(text)})`
  );
  const pattern = new RegExp(groups.join('|'), 'giu');
  return (text) =>
    text.replace(
      pattern,
      (_, ...found: unknown[]) => sorted[found.findIndex((group) => group !== undefined)].standIn
    );
}
