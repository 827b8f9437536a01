import { HiddenText, number } from './hidden-text.js';
import { PdfFile, reference, textString } from './pdf-file.js';
import type { Sheet } from './sheet.js';

/** Of the page's number, in points. Each digit of Helvetica is 0.556 of its size wide. */
const NUMBER_SIZE = 8;
const DIGIT_WIDTH = 0.556 * NUMBER_SIZE;
const NUMBER_BASELINE = 18;

/** Writes a PDF file of numbered pages that are pictures, with text that can be searched and copied. */
export class PdfWriter {
  readonly #file = new PdfFile();
  readonly #text = new HiddenText();
  readonly #pageTree = this.#file.reserve();
  readonly #hiddenFont = this.#file.reserve();
  readonly #numberFont = this.#file.write('/Type/Font/Subtype/Type1/BaseFont/Helvetica');
  readonly #pages: number[] = [];
  readonly #chapters: { title: string; page: number }[] = [];

  constructor(private readonly title: string) {}

  async #addPage(sheet: Sheet): Promise<number> {
    const file = this.#file;
    const { jpeg, pixels, box } = sheet.picture;
    const image = file.write(
      `/Type/XObject/Subtype/Image/Width ${pixels[0]}/Height ${pixels[1]}/ColorSpace/DeviceRGB/BitsPerComponent 8/Filter/DCTDecode`,
      file.reserve(),
      jpeg
    );
    const place = [box.width, 0, 0, box.height, box.left, sheet.height - box.top - box.height];
    const pageNumber = String(this.#pages.length + 1);
    const numberLeft = (sheet.width - pageNumber.length * DIGIT_WIDTH) / 2;
    const content = await file.writeCompressed(
      [
        `q ${place.map(number).join(' ')} cm/Picture Do Q`,
        this.#text.operatorsOf(sheet, 'Hidden'),
        `BT 0.35 g/Plain ${NUMBER_SIZE} Tf ${number(numberLeft)} ${NUMBER_BASELINE} Td(${pageNumber})Tj ET`
      ].join('\n')
    );
    const fonts = `/Hidden ${reference(this.#hiddenFont)}/Plain ${reference(this.#numberFont)}`;
    const page = file.write(
      `/Type/Page/Parent ${reference(this.#pageTree)}/MediaBox[0 0 ${number(sheet.width)} ${number(sheet.height)}]` +
        `/Resources<</Font<<${fonts}>>/XObject<</Picture ${reference(image)}>>>>/Contents ${reference(content)}`
    );
    this.#pages.push(page);
    return page;
  }

  /** Pages with a bookmark at the first. */
  async addChapter(title: string, sheets: readonly Sheet[]): Promise<void> {
    for (const sheet of sheets) {
      const page = await this.#addPage(sheet);
      if (sheet === sheets[0]) this.#chapters.push({ title, page });
    }
  }

  #writeBookmarks(): number {
    const file = this.#file;
    const outline = file.reserve();
    const objects = this.#chapters.map(() => file.reserve());
    const link = (key: string, at: number): string =>
      at in objects ? `/${key} ${reference(objects[at])}` : '';
    for (const [at, { title, page }] of this.#chapters.entries())
      file.write(
        `/Title${textString(title)}/Parent ${reference(outline)}/Dest[${reference(page)}/XYZ null null null]` +
          link('Prev', at - 1) +
          link('Next', at + 1),
        objects[at]
      );
    const ends = link('First', 0) + link('Last', objects.length - 1);
    return file.write(`/Type/Outlines/Count ${objects.length}${ends}`, outline);
  }

  async finish(): Promise<Blob> {
    const file = this.#file;
    await this.#text.writeFont(file, this.#hiddenFont);
    const kids = this.#pages.map(reference).join(' ');
    file.write(`/Type/Pages/Count ${this.#pages.length}/Kids[${kids}]`, this.#pageTree);
    const bookmarks =
      this.#chapters.length > 1
        ? `/Outlines ${reference(this.#writeBookmarks())}/PageMode/UseOutlines`
        : '';
    const catalog = file.write(`/Type/Catalog/Pages ${reference(this.#pageTree)}${bookmarks}`);
    return file.finish(catalog, file.write(`/Title${textString(this.title)}/Producer(Mimescope)`));
  }
}
