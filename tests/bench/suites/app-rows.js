import { describeTask, openMailbox, timeOnPage, withApp } from '../support/app.js';
import { withFile } from '../support/data.js';
import { count, table } from '../support/table.js';

const MESSAGES = 500_000;

/** Small messages in threads of five, shuffled by a large prime so that no column starts out sorted. */
function* smallEntries() {
  for (let start = 0; start < MESSAGES; start += 1000) {
    yield Array.from({ length: 1000 }, (_, offset) => {
      const index = ((start + offset) * 7919 + 1234) % MESSAGES;
      return `From a@example.org Fri Mar  1 10:00:00 2024\nFrom: Sender ${index % 9973} <a@example.org>\nSubject: Note ${index} on the plots\nDate: ${new Date(1e12 + index * 6e5).toUTCString()}\nMessage-ID: <${index}@example.org>\nReferences: <${index - (index % 5)}@example.org>\n\nHello.\n\n`;
    }).join('');
  }
}

/** Scrolls a few rows in each frame, and gives the time that 19 frames of 20 stay within. */
async function scroll() {
  const list = document.querySelector('[role=grid] [role=rowgroup]:last-child');
  const frames = [];
  for (
    let last = await new Promise(requestAnimationFrame);
    frames.length < 300;
    last += frames.at(-1)
  ) {
    list.scrollTop += 100;
    frames.push((await new Promise(requestAnimationFrame)) - last);
  }
  return frames.sort((a, b) => a - b)[285];
}

export default async ({ browser, print }) => {
  await withFile('many.mbox', smallEntries(), (path) =>
    withApp(browser, async (page) => {
      const { total, longestTask } = await openMailbox(page, path, MESSAGES);
      const rows = [
        [`With ${count(MESSAGES)} messages`, 'ms', 'Longest task ms'],
        ['List them', count(total), describeTask(longestTask)]
      ];
      const grid = page.getByRole('grid');
      for (const [name, control, goal] of [
        [
          'Sort by subject',
          grid.getByRole('button', { name: 'Subject' }),
          ['[aria-rowindex="2"]', 'Note 0 ']
        ],
        [
          'Sort by date',
          grid.getByRole('button', { name: 'Date' }),
          ['[aria-rowindex="2"]', 'Note 499999 ']
        ],
        [
          'Switch threads on',
          page.getByRole('button', { name: 'Threads' }),
          ['[role=gridcell] .badge']
        ],
        [
          'Select all',
          grid.getByLabel('Select all', { exact: true }),
          ['[aria-label=Mailbox] footer', 'selected']
        ],
        [
          'Show the overview',
          page.getByRole('button', { name: 'Overview' }),
          ['[aria-label=Overview] table']
        ]
      ]) {
        const element = await control.elementHandle();
        const result = await timeOnPage(page, 'click', () => element.click(), [goal]);
        rows.push([name, count(result.times[0]), describeTask(result.longestTask)]);
      }
      rows.push(['A frame of scrolling, 95th percentile', count(await page.evaluate(scroll)), '']);
      print(table(rows));
    })
  );
};
