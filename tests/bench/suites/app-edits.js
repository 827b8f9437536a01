import { QUIET_ARGUMENTS, findBrowser } from '../../e2e/support/browser.js';
import { memoryOf, openMailbox, timeOnPage, withApp } from '../support/app.js';
import { withFile } from '../support/data.js';
import { mailboxEntries } from '../support/mailbox.js';
import { messageWithAttachment, noise } from '../support/samples.js';
import { RESULT_COUNT, clearSearch, waitForIndex } from '../support/search.js';
import { count, table } from '../support/table.js';

const EDITS = 60;
const MESSAGES = 6600;
const RECIPES = 5;

const button = (page, name) => page.getByRole('button', { name, exact: true });
const field = (page, name) => page.getByLabel(name, { exact: true });
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const file = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
const recipeFile = (step) => file('recipe.json', JSON.stringify({ version: 1, steps: [step] }));

async function timeUndo(page, path) {
  await field(page, 'Open mail files').setInputFiles(path);
  await page.getByRole('tab', { name: 'Headers' }).click();
  for (let number = 1; number <= EDITS; number++) {
    await field(page, 'Header name').fill('Subject');
    await field(page, 'Header value').fill(`Version ${number}.`);
    await button(page, 'Set').click();
    await page.getByRole('heading', { name: `Version ${number}.` }).waitFor();
  }
  const times = [];
  for (let number = EDITS - 1; number >= EDITS - 3; number--) {
    const goals = [['h1', `Version ${number}.`]];
    times.push(
      (await timeOnPage(page, 'click', () => button(page, 'Undo').click(), goals)).times[0]
    );
  }
  return median(times);
}

async function timeSearch(page) {
  await waitForIndex(page);
  const search = page.getByRole('searchbox');
  const times = [];
  for (const word of ['espresso', 'marmalade', 'lighthouse']) {
    times.push(
      (await timeOnPage(page, 'input', () => search.fill(word), [[RESULT_COUNT]])).times[0]
    );
    await clearSearch(page);
  }
  return median(times);
}

async function timeRecipe(page, step) {
  await waitForIndex(page);
  await button(page, 'Clean up').click();
  await button(page, 'Recipe…').click();
  await field(page, 'Load a recipe').setInputFiles(recipeFile(step));
  await field(page, 'Changed lines').waitFor();
  const goals = [['dialog[open]', 'Recipe applied']];
  const { times } = await timeOnPage(page, 'click', () => button(page, 'Apply').click(), goals);
  await button(page, 'Done').click();
  return times[0];
}

async function settledMemory(browser, page) {
  for (let round = 0; round < 3; round++) {
    await page.workers()[0].evaluate(() => globalThis.gc());
    await page.waitForTimeout(1000);
  }
  return memoryOf(browser);
}

async function measureRevert(browser, page, path) {
  await field(page, 'Open mail files').setInputFiles(file('a.eml', 'Subject: Plans\n\nHello\n'));
  await button(page, 'Edit parts').click();
  const before = await settledMemory(browser, page);
  await page
    .getByLabel(/^Attach/)
    .and(page.locator('input'))
    .setInputFiles(path);
  await page.getByRole('treeitem', { name: /large\.bin/ }).waitFor();
  const attached = await settledMemory(browser, page);
  await page.getByRole('tab', { name: /^Changes/ }).click();
  await button(page, 'Revert to original').click();
  await page.getByText('Reverted to the original').waitFor();
  return [attached - before, (await settledMemory(browser, page)) - before];
}

async function timeSlowPattern(page) {
  const subject = 'Minutes of the meeting about the allotment water supply in June!';
  await field(page, 'Open mail files').setInputFiles(file('a.eml', `Subject: ${subject}\n\n`));
  await button(page, 'More actions').click();
  await button(page, 'Apply a recipe…').click();
  const step = { action: 'replace', header: 'Subject', find: '^(\\w+\\s?)+$', replacement: '' };
  const load = () =>
    field(page, 'Load a recipe').setInputFiles(recipeFile({ ...step, isPattern: true }));
  return (await timeOnPage(page, 'change', load, [['dialog[open]', 'took too long']])).times[0];
}

export default async ({ browser, print }) => {
  const row = (name, value) => rows.push([name, count(value)]);
  const rows = [['Edits', 'ms or MB']];
  const large = messageWithAttachment(
    Buffer.from(noise(18_300_000, 1)).toString('base64'),
    'Plans'
  );
  await withFile('large.eml', large, (path) =>
    withApp(browser, async (page) =>
      row(`Undo after ${EDITS} edits of 25 MB`, await timeUndo(page, path))
    )
  );

  await withFile('large.mbox', mailboxEntries(MESSAGES), (path) =>
    withApp(browser, async (page) => {
      await openMailbox(page, path, MESSAGES);
      row('Search of 200 MB', await timeSearch(page));
      const times = [];
      for (let number = 1; number <= RECIPES; number++)
        times.push(
          await timeRecipe(page, { action: 'add', header: `X-Tag-${number}`, value: 'a' })
        );
      row(`The same after ${RECIPES} recipes on every message`, await timeSearch(page));
      row('The first of those recipes', times[0]);
      row('The last', times.at(-1));
      const pattern = { action: 'replace', header: 'Subject', find: '^', replacement: '[a] ' };
      row('A recipe with a pattern', await timeRecipe(page, { ...pattern, isPattern: true }));
    })
  );

  // Memory that is no longer needed shows only after a collection.
  const collecting = await browser.browserType().launch({
    executablePath: await findBrowser(),
    args: [...QUIET_ARGUMENTS, '--js-flags=--expose-gc']
  });
  try {
    const [attached, reverted] = await withFile('large.bin', noise(100_000_000, 2), (path) =>
      withApp(collecting, (page) => measureRevert(collecting, page, path))
    );
    row('Memory with 100 MB attached', attached);
    row('Memory after the revert', reverted);
  } finally {
    await collecting.close();
  }

  row('Refusing a pattern that never returns', await withApp(browser, timeSlowPattern));
  print(table(rows));
};
