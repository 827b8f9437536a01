// How close the frame's height is to that of a bare page with the same HTML, at the same width.
// APP names another build's index.html to measure.
import { pathToFileURL } from 'node:url';
import { BUILT_PAGE } from '../support/app.js';
import { htmlHam, launchOffline, openApp, openBarePage } from '../support/fidelity.js';
import { median } from '../support/race.js';
import { count, table } from '../support/table.js';

const percent = (share) => `${(share * 100).toFixed(1)}%`;

export default async ({ print }) => {
  const browser = await launchOffline();
  const results = [];
  try {
    const url = process.env.APP ? pathToFileURL(process.env.APP) : BUILT_PAGE;
    const app = await openApp(browser, url.href);
    const bare = await openBarePage(browser);
    for (const { name, html } of await htmlHam()) {
      const { width, height } = await app.draw(html);
      const trueHeight = await bare.draw(html, width);
      results.push({ name, height, trueHeight, error: Math.abs(height / trueHeight - 1) });
    }
  } finally {
    await browser.close();
  }
  const within = (limit) => {
    const { length } = results.filter(({ error }) => error <= limit);
    return `${length} (${percent(length / results.length)})`;
  };
  print(
    table([
      ['Messages', 'Within 2%', 'Within 10%', 'Median error'],
      [
        results.length,
        within(0.02),
        within(0.1),
        percent(median(results.map(({ error }) => error)))
      ]
    ])
  );
  const worst = results.toSorted((a, b) => b.error - a.error).slice(0, 10);
  print(
    table([
      ['The ten worst', 'Frame px', 'Bare page px', 'Error'],
      ...worst.map(({ name, height, trueHeight, error }) => [
        name,
        count(height),
        count(trueHeight),
        percent(error)
      ])
    ])
  );
};
