import { describeTask, openMailbox, timeOnPage, withApp } from '../support/app.js';
import { spamAssassinHam, withFile } from '../support/data.js';
import { asEntry, mailboxEntries } from '../support/mailbox.js';
import { waitForIndex } from '../support/search.js';
import { count, table } from '../support/table.js';

const MESSAGES = 33_000;
const THREAD = 500;
const READY = 'dialog .primary:enabled';
const FOOTER = '[aria-label=Mailbox] footer';

const button = (page, name) => page.getByRole('button', { name, exact: true }).first();

function cleanUp(browser) {
  return withFile('large.mbox', mailboxEntries(MESSAGES), (path) =>
    withApp(browser, async (page) => {
      const rows = [];
      const click = async (name, control, ...goal) => {
        const element = await control.elementHandle();
        const { times, longestTask } = await timeOnPage(page, 'click', () => element.click(), [
          goal
        ]);
        rows.push([name, count(times[0]), describeTask(longestTask)]);
      };
      await openMailbox(page, path, MESSAGES);
      await waitForIndex(page);
      await click('The overview', button(page, 'Overview'), '[aria-label=Overview] table');
      await button(page, 'Overview').click();
      for (const [name, outcome] of [
        ['Remove attachments', 'Removed attachments'],
        ['Remove duplicates', 'duplicates,']
      ]) {
        await button(page, 'Clean up').click();
        await click(`${name}: the preview`, button(page, `${name}…`), READY);
        await click(name, page.locator(READY), FOOTER, outcome);
        await waitForIndex(page);
        // A report stays open where signatures were broken.
        await page.keyboard.press('Escape');
      }
      await button(page, 'Clean up').click();
      const left = await page.getByRole('status').innerText();
      await click(`Redact the ${left} left: the preview`, button(page, 'Redact…'), READY);
      await click('Redact', page.locator(READY), FOOTER, 'Redacted');
      return rows;
    })
  );
}

/** Scrolls at the pace of a quick wheel, and gives the time that 19 frames of 20 stay within. */
async function scroll(sheet) {
  const frames = [];
  for (
    let last = await new Promise(requestAnimationFrame);
    frames.length < 600;
    last += frames.at(-1)
  ) {
    sheet.scrollTop += 60;
    frames.push((await new Promise(requestAnimationFrame)) - last);
  }
  return frames.sort((a, b) => a - b)[570];
}

function conversation(browser) {
  const entries = spamAssassinHam()
    .slice(0, THREAD)
    .map(({ bytes }) => asEntry(bytes))
    .map((entry) =>
      Buffer.from(entry.toString('latin1').replace('\n', '\nX-GM-THRID: 1\n'), 'latin1')
    );
  return withFile('thread.mbox', entries, (path) =>
    withApp(browser, async (page) => {
      await openMailbox(page, path, THREAD);
      const tab = await page.getByRole('tab', { name: 'Conversation' }).elementHandle();
      const goal = ['article[aria-current=true] .body'];
      const { times, longestTask } = await timeOnPage(page, 'click', () => tab.click(), [goal]);
      const sheet = page.getByRole('region', { name: 'Conversation' });
      await sheet.evaluate((element) => (element.scrollTop = 0));
      return [
        [`Show a conversation of ${THREAD}`, count(times[0]), describeTask(longestTask)],
        ['A frame of scrolling it, 95th percentile', count(await sheet.evaluate(scroll)), '']
      ];
    })
  );
}

export default async ({ browser, print }) => {
  const rows = [...(await cleanUp(browser)), ...(await conversation(browser))];
  print(table([['Work', 'ms', 'Longest task ms'], ...rows]));
};
