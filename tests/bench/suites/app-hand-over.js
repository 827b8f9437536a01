import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { memoryOf, openMailbox, withApp } from '../support/app.js';
import { spamAssassinHam, withFile } from '../support/data.js';
import { asEntry, mailboxEntries } from '../support/mailbox.js';
import { waitForIndex } from '../support/search.js';
import { count, table } from '../support/table.js';

const run = (program, options, cwd) =>
  execFileSync(program, options, { cwd, encoding: 'utf8', maxBuffer: 2 ** 30 }).trim();

/** From the click until the browser has written the file, with the most memory that it took meanwhile. */
async function exportAs(browser, page, format) {
  await page.getByRole('button', { name: 'Export…' }).click();
  await page.getByRole('radio', { name: format }).check();
  const before = await memoryOf(browser);
  let peak = before;
  let watching;
  const timer = setInterval(() => {
    watching = memoryOf(browser).then((now) => (peak = Math.max(peak, now)));
  }, 500);
  const start = performance.now();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Export', exact: true }).click()
  ]);
  const made = performance.now() - start;
  const path = await download.path();
  const saved = performance.now() - start;
  clearInterval(timer);
  await watching;
  const figures = [made, saved, statSync(path).size / 2 ** 20, peak - before].map(count);
  return { path, figures };
}

function zipOf(browser, messages, compares) {
  return withFile('large.mbox', mailboxEntries(messages), (mailbox) =>
    withApp(browser, async (page) => {
      await openMailbox(page, mailbox, messages);
      await waitForIndex(page);
      // The helpers that built the index end, and what they held must not be counted for the export.
      await page.waitForTimeout(5000);
      const { path, figures } = await exportAs(browser, page, 'ZIP of .eml files');
      const files = run('zipinfo', ['-t', path]).split(',')[0];
      const checked = run('unzip', ['-tq', path]).replace(/ in compressed.*/, '');
      const rows = [[`${count(messages)} .eml files`, ...figures, `${files}. ${checked}`]];
      if (!compares) return rows;
      const folder = dirname(mailbox);
      run('unzip', ['-q', path, '-d', join(folder, 'files')]);
      for (const [name, input] of [
        ['zip -0 of those files', 'files'],
        ['zip -0 of the mailbox', basename(mailbox)]
      ]) {
        run('sync', []);
        const start = performance.now();
        run('zip', ['-0', '-q', '-r', `${input}.zip`, input], folder);
        rows.push([name, '', count(performance.now() - start), '', '', '']);
      }
      return rows;
    })
  );
}

function pdfsOf(browser) {
  const pages = spamAssassinHam().filter(({ bytes }) => /^content-type: text\/html/im.test(bytes));
  const entries = Array.from({ length: 200 }, (_, at) => asEntry(pages[at % pages.length].bytes));
  return withFile('html.mbox', entries, (mailbox) =>
    withApp(browser, async (page) => {
      await openMailbox(page, mailbox, entries.length);
      const { path, figures } = await exportAs(browser, page, 'One PDF file');
      const pageCount = /Pages: +(\d+)/.exec(run('pdfinfo', [path]))[1];
      return [['200 HTML messages as a PDF', ...figures, `${pageCount} pages`]];
    })
  );
}

export default async ({ browser, print }) => {
  print(
    table([
      ['Export', 'Made, ms', 'Saved, ms', 'MB', 'More memory, MB', 'Check'],
      ...(await zipOf(browser, 33_000, true)),
      ...(await zipOf(browser, 150_000, false)),
      ...(await pdfsOf(browser))
    ])
  );
};
