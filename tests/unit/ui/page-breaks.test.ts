import { pagesFor } from '$lib/ui/html/sheets/page-breaks.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../support/arbitraries.js';

const column = (first: number, height: number, gap: number) =>
  Array.from({ length: 200 }, (_, index) => {
    const top = first + index * (height + gap);
    return { top, bottom: top + height };
  });

test('whatever the columns, the pages leave nothing out and each line is whole on one', () => {
  const columns = fc.array(fc.tuple(fc.nat(30), fc.integer({ min: 8, max: 40 }), fc.nat(6)), {
    minLength: 1,
    maxLength: 3
  });
  fc.assert(
    fc.property(columns, (all) => {
      const lines = all.flatMap((each) => column(...each));
      const height = Math.max(...lines.map(({ bottom }) => bottom));
      const pages = pagesFor(height, 1000, lines, []);
      expect([pages[0].top, pages.at(-1).bottom]).toEqual([0, height]);
      expect(
        pages.filter(({ top, bottom }, at) => bottom - top > 1000 || top > pages[at - 1]?.bottom)
      ).toEqual([]);
      const isOn = (line, page) => page.top <= line.top + 2 && line.bottom - 2 <= page.bottom;
      expect(lines.filter((line) => !pages.some((page) => isOn(line, page)))).toEqual([]);
    }),
    seeded(200)
  );
});

test.each([
  ['moves whole to the next page', { top: 600, bottom: 1300 }, 601],
  ['is cut where that would leave the page nearly empty', { top: 200, bottom: 1100 }, 1000],
  ['is cut if it is taller than a page', { top: 600, bottom: 1700 }, 1000]
])('a picture %s', (_, picture, bottom) => {
  expect(pagesFor(1800, 1000, [], [picture])[0].bottom).toBe(bottom);
});
