import { ASCENT, DESCENT, GLYPH_WIDTH, blankFont } from './blank-font.js';
import { hexUnitsOf, reference, type PdfFile } from './pdf-file.js';
import { RIGHT_TO_LEFT, type Sheet, type Word } from './sheet.js';

const MAX_CODE = 0xffff;
/** A CMap allows no more in one block. */
const CODES_IN_BLOCK = 100;
const IS_RIGHT_TO_LEFT = new RegExp(`^${RIGHT_TO_LEFT}`, 'u');

export const number = (value: number): string => String(Math.round(value * 100) / 100);

/** Text that is not drawn, and lies where the picture of a page shows it. */
export class HiddenText {
  /** Each character gets the next code when it first comes. */
  readonly #codes = new Map<string, string>();

  #codeOf(character: string): string {
    let code = this.#codes.get(character);
    if (code === undefined && this.#codes.size < MAX_CODE)
      this.#codes.set(character, (code = hexUnitsOf(String.fromCharCode(this.#codes.size + 1))));
    return code ?? '0000';
  }

  #operatorsOf({ text, left, top, width, height }: Word, paperHeight: number): string {
    const word = text.trimEnd();
    const characters = Array.from(word);
    // A PDF has glyphs from left to right, and its reader turns these scripts round again.
    if (IS_RIGHT_TO_LEFT.test(word)) characters.reverse();
    const stretch = width / ((characters.length * GLYPH_WIDTH) / 1000);
    const baseline = paperHeight - top - (height * ASCENT) / 1000;
    const place = `${number(stretch)} 0 0 ${number(height)} ${number(left)} ${number(baseline)} Tm`;
    const shown = `${place}<${characters.map((each) => this.#codeOf(each)).join('')}>Tj`;
    // A narrow space, which cannot reach into the next word.
    return word === text ? shown : `${shown} 20 Tz<${this.#codeOf(' ')}>Tj 100 Tz`;
  }

  /** For a page whose resources name the font `font`. */
  operatorsOf({ words, height }: Sheet, font: string): string {
    const lines = words.map((word) => this.#operatorsOf(word, height));
    return `q BT 3 Tr/${font} 1 Tf\n${lines.join('\n')}\nET Q`;
  }

  #unicodeMap(): string {
    const pairs = Array.from(this.#codes, ([text, code]) => `<${code}><${hexUnitsOf(text)}>`);
    const blocks: string[] = [];
    for (let at = 0; at < pairs.length; at += CODES_IN_BLOCK) {
      const block = pairs.slice(at, at + CODES_IN_BLOCK);
      blocks.push(`${block.length} beginbfchar\n${block.join('\n')}\nendbfchar`);
    }
    return `/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
${blocks.join('\n')}
endcmap CMapName currentdict /CMap defineresource pop end end`;
  }

  /** Once all text is written. */
  async writeFont(file: PdfFile, object: number): Promise<void> {
    const font = blankFont();
    const fontFile = await file.writeCompressed(font, `/Length1 ${font.length}`);
    const descriptor = file.write(
      `/Type/FontDescriptor/FontName/Blank/Flags 5/FontBBox[0 ${DESCENT} ${GLYPH_WIDTH} ${ASCENT}]/ItalicAngle 0` +
        `/Ascent ${ASCENT}/Descent ${DESCENT}/CapHeight ${ASCENT}/StemV 80/FontFile2 ${reference(fontFile)}`
    );
    const allToGlyphOne = new Uint8Array(2 * (this.#codes.size + 1)).map((_, at) => at % 2);
    const glyphs = await file.writeCompressed(allToGlyphOne);
    const descendant = file.write(
      `/Type/Font/Subtype/CIDFontType2/BaseFont/Blank/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>` +
        `/FontDescriptor ${reference(descriptor)}/DW ${GLYPH_WIDTH}/CIDToGIDMap ${reference(glyphs)}`
    );
    const unicode = await file.writeCompressed(this.#unicodeMap());
    file.write(
      `/Type/Font/Subtype/Type0/BaseFont/Blank/Encoding/Identity-H` +
        `/DescendantFonts[${reference(descendant)}]/ToUnicode ${reference(unicode)}`,
      object
    );
  }
}
