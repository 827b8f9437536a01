import { symbolTableOf } from '../../html/symbol-tables.js';

/** The characters that Windows-1252 has from 0x80 on, which is how those codes arrive. */
const FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export const NAMES_SYMBOL_FONT = /(?:font|face)[^<>{}]{0,60}?\b(?:w(?:ing|eb)dings|symbol)\b/i;

/** What `text` looks like in a font of symbols, which most systems lack; undefined for any other font. */
export function symbolsOf(text: string, fontFamily: string): string | undefined {
  const font = fontFamily.split(',')[0].replace(/["']/g, '');
  const signs = symbolTableOf(font);
  // Whole words are text that was left in the font of its bullet, and are better read as letters.
  if (!signs || /[a-z]{3}\s+[a-z]{2}/i.test(text)) return undefined;
  return text.replace(/\S/g, (character) => {
    const code = character.charCodeAt(0);
    const place = FROM_0X80.indexOf(character);
    // Windows also gives these fonts the private codes from U+F000 on.
    const byte = code >> 8 === 0xf0 ? code & 0xff : place < 0 ? code : 0x80 + place;
    return signs.get(byte) ?? character;
  });
}
