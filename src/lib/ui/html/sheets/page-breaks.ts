/** Something that a page should not end in, or a page itself. In pixels from the top of the message. */
export interface Band {
  readonly top: number;
  readonly bottom: number;
}

/** A page ends no earlier than this share of its height to keep a picture whole, and than the second to keep lines whole. */
const LEAST_FILL_FOR_PICTURE = 0.35;
const LEAST_FILL_FOR_LINES = 0.8;
/** The boxes of tight lines overlap a little, though their letters do not. */
const SLACK = 1.5;

const cuts = (band: Band, at: number): boolean => band.top + SLACK < at && at < band.bottom - SLACK;

/** The lowest place from `limit` up to `floor` that cuts nothing. */
function clearPlace(bands: readonly Band[], limit: number, floor: number): number | undefined {
  for (let at = limit; at >= floor;) {
    const tops = bands.filter((band) => cuts(band, at)).map(({ top }) => Math.floor(top + SLACK));
    if (tops.length === 0) return at;
    at = tops.reduce((a, b) => Math.min(a, b));
  }
  return undefined;
}

/**
 * Cuts a message of some height into pages. Where columns leave no gap between their lines, the next page
 * starts a little further up, so that each line is whole on one of the two.
 */
export function pagesFor(
  height: number,
  pageHeight: number,
  lines: readonly Band[],
  pictures: readonly Band[]
): Band[] {
  const fits = ({ top, bottom }: Band): boolean => bottom - top < pageHeight;
  const sorted = lines.filter(fits).sort((a, b) => a.top - b.top);
  const pages: Band[] = [];
  let top = 0;
  for (let first = 0, last = 0; top + pageHeight < height;) {
    const limit = top + pageHeight;
    while (first < sorted.length && sorted[first].top < top - pageHeight) first++;
    while (last < sorted.length && sorted[last].top < limit) last++;
    const near = sorted.slice(first, last);
    const floor = top + pageHeight * LEAST_FILL_FOR_LINES;
    const clear =
      clearPlace(
        [...near, ...pictures.filter(fits)],
        limit,
        top + pageHeight * LEAST_FILL_FOR_PICTURE
      ) ?? clearPlace(near, limit, floor);
    pages.push({ top, bottom: clear ?? limit });
    const cutTop = near.reduce(
      (at, line) => (cuts(line, limit) ? Math.min(at, line.top) : at),
      limit
    );
    top = clear ?? Math.floor(Math.max(floor, cutTop));
  }
  return [...pages, { top, bottom: height }];
}
