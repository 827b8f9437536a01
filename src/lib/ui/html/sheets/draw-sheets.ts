import { Pace } from '../../../collection/jobs/pace.js';
import type { Sheet, Word } from '../../../formats/pdf/sheet.js';
import { startDocument } from '../draw.js';
import { PAPER_WIDTH, takeHiddenFrame } from '../hidden-frame.js';
import { pageOf, type MessageViews } from '../message-page.js';
import { layersOf, pictureOf, type Layer } from './layers.js';
import { pagesFor, type Band } from './page-breaks.js';
import { wordsIn } from './words.js';

const POINTS_PER_PIXEL = 0.75;
/** In points. The foot has room for the page's number. */
const TOP_MARGIN = 34;
const BOTTOM_MARGIN = 40;
const A4 = { width: 595.28, height: 841.89 };
const LETTER = { width: 612, height: 792 };
const LETTER_COUNTRIES = /-(?:US|CA|MX|PH|CL|CO)\b/;
/** Dots for each pixel: 192 to the inch, and more for mail that had to be shrunk. */
const LEAST_DENSITY = 2;
const MOST_DENSITY = 4;
/** Each picture lays the whole layer out again, and some browsers refuse a very tall one. */
const PAGES_IN_PICTURE = 4;

/** Makes a JPEG file. */
type Compress = (bitmap: ImageBitmap) => Promise<Blob>;

const overlaps = (a: Band, b: Band): boolean => a.top < b.bottom && b.top < a.bottom;

function picturesIn(content: HTMLElement): HTMLImageElement[] {
  const mails = Array.from(content.querySelectorAll('.mail > div'), (host) => host.shadowRoot);
  return [content, ...mails].flatMap((root) => [...(root?.querySelectorAll('img') ?? [])]);
}

function loaded(picture: HTMLImageElement): Promise<unknown> {
  picture.loading = 'eager';
  return new Promise((resolve) => {
    if (picture.complete) resolve(undefined);
    for (const event of ['load', 'error']) picture.addEventListener(event, resolve);
  });
}

/** Paints the pages of one message, one after the other. */
class Painter {
  readonly #canvas = new OffscreenCanvas(1, 1);
  #stretch: Band = { top: 0, bottom: 0 };
  #pictures: HTMLImageElement[] = [];

  constructor(
    private readonly layers: readonly Layer[],
    private readonly photos: readonly HTMLImageElement[],
    private readonly density: number
  ) {}

  /** `following` are the pages from this one on. */
  async paint(following: readonly Band[]): Promise<ImageBitmap> {
    const [page] = following;
    if (page.bottom > this.#stretch.bottom) {
      const stretch = { top: page.top, bottom: following[following.length - 1].bottom };
      const layers = this.layers.filter((layer) => overlaps(layer, stretch));
      this.#pictures = await Promise.all(layers.map((layer) => pictureOf(layer, stretch)));
      this.#stretch = stretch;
    }
    const canvas = this.#canvas;
    canvas.width = PAPER_WIDTH * this.density;
    canvas.height = (page.bottom - page.top) * this.density;
    const context = canvas.getContext('2d', { willReadFrequently: true });
    if (!context) throw new Error('The browser gave no canvas to draw on.');
    context.fillStyle = '#fff';
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.imageSmoothingQuality = 'high';
    context.setTransform(this.density, 0, 0, this.density, 0, -page.top * this.density);
    for (const picture of this.#pictures) context.drawImage(picture, 0, this.#stretch.top);
    for (const photo of this.photos) {
      const box = photo.getBoundingClientRect();
      if (photo.naturalWidth > 0 && overlaps(box, page))
        context.drawImage(photo, box.left, box.top, box.width, box.height);
    }
    return canvas.transferToImageBitmap();
  }
}

/** Each word goes to the first page that has its foot, and so has it whole. */
function wordsByPage(words: readonly Word[], pages: readonly Band[]): Word[][] {
  const byPage = pages.map((): Word[] => []);
  let at = 0;
  for (const word of words) {
    if (word.left + word.width < 0 || word.left > PAPER_WIDTH || word.top + word.height < 0)
      continue;
    const foot = word.top + word.height - 2;
    while (at > 0 && foot <= pages[at - 1].bottom) at--;
    while (at < pages.length - 1 && foot > pages[at].bottom) at++;
    byPage[at].push(word);
  }
  return byPage;
}

async function sheetsOf(content: HTMLElement, compress: Compress, pace: Pace): Promise<Sheet[]> {
  const pictures = picturesIn(content);
  await Promise.all(pictures.map(loaded));
  const { layers, scale } = layersOf(content);
  const words: Word[] = [];
  for (const word of wordsIn(content)) {
    words.push(word);
    if (words.length % 200 === 0) await pace.yieldIfDue();
  }

  const paper = LETTER_COUNTRIES.test(navigator.language) ? LETTER : A4;
  const pages = pagesFor(
    Math.ceil(layers[0].bottom),
    Math.floor((paper.height - TOP_MARGIN - BOTTOM_MARGIN) / POINTS_PER_PIXEL),
    words.map(({ top, height }) => ({ top, bottom: top + height })),
    pictures.map((picture) => (picture.closest('figure') ?? picture).getBoundingClientRect())
  );
  const density = Math.min(MOST_DENSITY, Math.round(LEAST_DENSITY / scale));
  const painter = new Painter(layers, [...content.querySelectorAll('img')], density);
  const leftMargin = (paper.width - PAPER_WIDTH * POINTS_PER_PIXEL) / 2;
  const sheets: Promise<Sheet>[] = [];
  for (const [index, own] of wordsByPage(words, pages).entries()) {
    await pace.yieldIfDue();
    const page = pages[index];
    const onPaper = ({ left, top, width, height }: Omit<Word, 'text'>): Omit<Word, 'text'> => ({
      left: leftMargin + left * POINTS_PER_PIXEL,
      top: TOP_MARGIN + (top - page.top) * POINTS_PER_PIXEL,
      width: width * POINTS_PER_PIXEL,
      height: height * POINTS_PER_PIXEL
    });
    const box = onPaper({
      left: 0,
      top: page.top,
      width: PAPER_WIDTH,
      height: page.bottom - page.top
    });
    const bitmap = await painter.paint(pages.slice(index, index + PAGES_IN_PICTURE));
    const pixels = [bitmap.width, bitmap.height] as const;
    const placed = own.map((word) => ({ text: word.text, ...onPaper(word) }));
    // One page is compressed while the next is painted.
    await sheets.at(-1);
    sheets.push(
      compress(bitmap).then((jpeg) => ({ ...paper, picture: { jpeg, pixels, box }, words: placed }))
    );
  }
  return Promise.all(sheets);
}

/** The printed page of a message, as the pages of a PDF file. */
export async function drawSheets(
  messages: readonly MessageViews[],
  compress: Compress,
  signal: AbortSignal
): Promise<Sheet[]> {
  const content = pageOf(messages);
  content.classList.add('paper');
  const { page, release } = takeHiddenFrame();
  try {
    startDocument(page, 'standard');
    page.documentElement.style.overflow = 'hidden';
    page.body.style.cssText = `margin: 0; width: ${PAPER_WIDTH}px`;
    page.body.append(content);
    return await sheetsOf(content, compress, new Pace(() => undefined, signal));
  } finally {
    release();
  }
}
