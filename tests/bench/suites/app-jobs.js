import { describeTask, openMailbox, timeOnPage, withApp } from '../support/app.js';
import { withFile } from '../support/data.js';
import { mailboxEntries } from '../support/mailbox.js';
import { RESULT_COUNT, clearSearch, waitForIndex } from '../support/search.js';
import { count, table } from '../support/table.js';

const MESSAGES = 33_000;
const EXPORT_RESULT = '[aria-label="Export result"] strong';

export default async ({ browser, print }) => {
  const rows = [['On 1 GB', 'ms', 'Longest task ms', 'Outcome']];
  await withFile('large.mbox', mailboxEntries(MESSAGES), (path) =>
    withApp(browser, async (page) => {
      const measure = async (name, event, act, selector) => {
        const { times, longestTask } = await timeOnPage(page, event, act, [[selector]]);
        rows.push([
          name,
          count(times[0]),
          describeTask(longestTask),
          await page.locator(selector).innerText()
        ]);
      };
      await openMailbox(page, path, MESSAGES);
      const search = page.getByRole('searchbox');
      await measure(
        'A search before the index is ready',
        'input',
        () => search.fill('espresso'),
        RESULT_COUNT
      );
      await clearSearch(page);
      await waitForIndex(page);

      for (const format of ['mbox', 'ZIP of attachments', 'CSV table']) {
        await page.getByRole('button', { name: 'Export…' }).click();
        await page.getByRole('radio', { name: format }).check();
        await measure(
          format,
          'click',
          () => page.getByRole('button', { name: 'Export', exact: true }).click(),
          EXPORT_RESULT
        );
        await page.getByRole('button', { name: 'Dismiss the result' }).click();
      }
    })
  );
  print(table(rows));
};
