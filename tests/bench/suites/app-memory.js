import { statSync } from 'node:fs';
import { describeTask, memoryOf, openMailbox, withApp } from '../support/app.js';
import { withFile } from '../support/data.js';
import { mailboxEntries } from '../support/mailbox.js';
import { timeSearch, waitForIndex } from '../support/search.js';
import { count, table } from '../support/table.js';

const MESSAGES = 330_000;
const QUERIES = ['espresso', 'from:yahoo.com', '"free software"'];

export default async ({ browser, print }) => {
  if (process.platform !== 'linux') return print('Skipped: memory is read from /proc.');
  await withFile('huge.mbox', mailboxEntries(MESSAGES), (path) =>
    withApp(browser, async (page) => {
      const empty = await memoryOf(browser);
      const samples = [];
      const sampler = setInterval(() => samples.push(memoryOf(browser).catch(() => 0)), 1000);
      const { firstRows, total, longestTask, startedAt } = await openMailbox(page, path, MESSAGES);
      const listed = await memoryOf(browser);
      await waitForIndex(page);
      const ready = (await page.evaluate(() => performance.now())) - startedAt;
      await page.waitForTimeout(3000);
      clearInterval(sampler);
      const [indexed, ...during] = await Promise.all([memoryOf(browser), ...samples]);
      await page.waitForTimeout(30_000);
      const idle = await memoryOf(browser);
      const rows = [
        [`${count(MESSAGES)} messages, ${count(statSync(path).size / 1e6)} MB`, ''],
        ['First rows, ms', count(firstRows)],
        ['Listed, ms', count(total)],
        ['Longest task, ms', describeTask(longestTask)],
        ['Index ready, ms', count(ready)],
        ['MB more when listed', count(listed - empty)],
        ['MB more with the index', count(indexed - empty)],
        ['MB more after half a minute', count(idle - empty)],
        ['MB more at the peak', count(Math.max(indexed, ...during) - empty)]
      ];
      for (const query of QUERIES) {
        const { time, outcome } = await timeSearch(page, query);
        rows.push([`${query} (${outcome}), ms`, count(time)]);
      }
      print(table(rows));
      for (const notice of await page.locator('[aria-label=Mailbox] .notice').allInnerTexts())
        print(notice);
    })
  );
};
