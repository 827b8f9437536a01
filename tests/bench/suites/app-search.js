import { spawnSync } from 'node:child_process';
import { statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describeTask, memoryOf, openMailbox, timeOnPage, withApp } from '../support/app.js';
import { withFile } from '../support/data.js';
import { mailboxEntries } from '../support/mailbox.js';
import { timeMboxReader } from '../support/mbox-reader.js';
import { median } from '../support/race.js';
import { timeSearch, waitForIndex } from '../support/search.js';
import { count, table } from '../support/table.js';

const MAILBOXES = [
  [33_000, 10],
  [85_000, 40]
];
const QUERIES = [
  'espresso',
  'rent',
  'the',
  '*rent',
  '"of the"',
  '"free software"',
  'from:yahoo.com',
  'subject:free'
];

/** Undefined if the program is not installed, or fails. */
function timeProgram(name, ...parameters) {
  const start = performance.now();
  return spawnSync(name, parameters).status === 0 ? performance.now() - start : undefined;
}

function timeMairix(path) {
  const inFolder = (name) => join(dirname(path), name);
  const settings = `base=${dirname(path)}\nmbox=large.mbox\nmfolder=found\ndatabase=${inFolder('index')}\n`;
  writeFileSync(inFolder('settings'), settings);
  return timeProgram('mairix', '-f', inFolder('settings'));
}

/** Milliseconds from a click on a row until its message is drawn. */
async function timeReading(page, position) {
  const row = page.locator(`[role=row][aria-rowindex="${position + 2}"]`);
  const subject = (await row.locator('.subject').textContent()).trim();
  const { times } = await timeOnPage(page, 'click', () => row.click(), [['h1', subject]]);
  return times[0];
}

async function measure(browser, path, messages, print) {
  const grep = median([1, 2, 3].map(() => timeProgram('grep', '-ci', QUERIES[0], path)));
  const peers = { mairix: timeMairix(path), mboxReader: await timeMboxReader(path) };
  await withApp(browser, async (page) => {
    const empty = await memoryOf(browser);
    const { total, startedAt } = await openMailbox(page, path, messages);
    const reading = [];
    for (const position of [2, 4, 6]) reading.push(await timeReading(page, position));
    await waitForIndex(page);
    const ready = (await page.evaluate(() => performance.now())) - startedAt;
    const longestTask = await page.evaluate(() => Math.max(0, ...globalThis.longTasks));
    await page.waitForTimeout(3000);
    print(
      table([
        ['Step', 'ms', 'Against'],
        ['Listing', count(total), `mbox-reader takes ${(peers.mboxReader / total).toFixed(1)}×`],
        [
          'Until the index is ready',
          count(ready),
          `${(ready / total).toFixed(1)}× the listing; mairix ${peers.mairix ? count(peers.mairix) : 'did not run'}`
        ],
        [
          'Opening a message meanwhile',
          count(median(reading)),
          `longest task ${describeTask(longestTask)}`
        ],
        ['grep -ci', count(grep), '']
      ])
    );
    print(`${count((await memoryOf(browser)) - empty)} MB more than the empty app.\n`);
    const rows = [['Query', 'ms', 'Of grep’s time', 'Longest task ms', 'Outcome']];
    for (const query of QUERIES) {
      const { time, longestTask: task, outcome } = await timeSearch(page, query);
      rows.push([query, count(time), (time / grep).toFixed(2), describeTask(task), outcome]);
    }
    print(table(rows));
  });
}

export default async ({ browser, print }) => {
  for (const [messages, spacing] of MAILBOXES) {
    await withFile('large.mbox', mailboxEntries(messages, spacing), async (path) => {
      const size = count(statSync(path).size / 1e6);
      print(`${count(messages)} messages, ${size} MB, every ${spacing}th with an attachment\n`);
      await measure(browser, path, messages, print);
    });
  }
};
