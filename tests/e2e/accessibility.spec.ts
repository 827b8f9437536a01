// Walks through every screen. With SCREENSHOTS set to a folder, it also saves a picture of each.
import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './support/app.js';
import { WALKS } from './support/walks.js';

const LOOKS = {
  light: { colorScheme: 'light', viewport: { width: 1360, height: 800 } },
  dark: { colorScheme: 'dark', viewport: { width: 1360, height: 800 } },
  phone: { colorScheme: 'light', viewport: { width: 360, height: 740 } },
  // What is left of a 1280 × 800 window at 200% zoom.
  zoomed: { colorScheme: 'dark', viewport: { width: 640, height: 400 } }
} as const;

for (const [lookName, options] of Object.entries(LOOKS)) {
  test.describe(lookName, () => {
    test.use(options);
    for (const [walkName, walk] of Object.entries(WALKS)) {
      test(`${walkName}: axe finds nothing serious, and no screen is wider than the window`, async ({
        app,
        page
      }) => {
        test.slow();
        await walk(app, async (name) => {
          await page.waitForTimeout(400);
          if (process.env.SCREENSHOTS)
            await page.screenshot({ path: `${process.env.SCREENSHOTS}/${lookName}-${name}.png` });
          // No script runs in the frame of a mail, and what is in it is the sender's.
          const { violations } = await new AxeBuilder({ page })
            .setLegacyMode()
            .options({ iframes: false, resultTypes: ['violations'] })
            .analyze();
          const serious = violations.filter(
            ({ impact }) => impact === 'serious' || impact === 'critical'
          );
          expect
            .soft(
              serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
              name
            )
            .toEqual([]);
          const tooWide = await page
            .locator('.app > *, dialog[open], .sheet')
            .evaluateAll((boxes) =>
              boxes
                .filter((box) => box.scrollWidth > box.clientWidth + 1)
                .map((box) => box.className)
            );
          expect.soft(tooWide, name).toEqual([]);
        });
      });
    }
  });
}
