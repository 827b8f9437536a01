import { findPhrase } from './phrase.js';
import { plainOf } from './terms.js';

/** Makes a test of whether a folded text has a word that starts as `typed` does. With nothing typed, every text has. */
export function wordStartTestOf(typed: string): (folded: string) => boolean {
  const phrase = { text: plainOf(typed), isOpenAtStart: false, isOpenAtEnd: true };
  return (folded) => phrase.text === '' || findPhrase(phrase, folded) !== undefined;
}
