import { expect, test } from './support/app.js';
import { tabRound } from './support/keyboard.js';
import { WALKS } from './support/walks.js';

for (const [name, walk] of Object.entries(WALKS)) {
  test(`${name}: Tab reaches every control, and shows where it is`, async ({ app, page }) => {
    test.slow();
    await walk(app, async (screen) => {
      await page.waitForTimeout(400);
      expect.soft(await tabRound(page), screen).toEqual([]);
    });
  });
}
