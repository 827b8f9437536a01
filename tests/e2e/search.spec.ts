import { readFileSync } from 'node:fs';
import { LASTING_WORKERS, expect, test } from './support/app.js';

const mbox = (...messages) =>
  messages.map((message) => `From a@example.org Fri Mar  1 10:00:00 2024\n${message}\n\n`).join('');
const withDocument = (subject, name) =>
  `Subject: ${subject}\nContent-Type: multipart/mixed; boundary=b\n\n--b\n\nSee the file.\n--b\nContent-Type: application/octet-stream; name=${name}\nContent-Transfer-Encoding: base64\n\n${readFileSync(`tests/fixtures/documents/${name}`, 'base64')}\n--b--`;

const MAILBOX = mbox(
  'From: Orla Venn <orla@example.org>\nSubject: Plot fees\nDate: 1 Mar 2024 10:00 +0000\nX-Gmail-Labels: Far away\n\nThe rent is <b>due</b> in March.',
  `From: pell@example.net\nSubject: Newsletter\nContent-Type: text/html\n\n<p hidden>rent</p><p>Re<b>nt</b>al sheds</p>${'<p>Beans</p>'.repeat(200)}<p>No rent rise</p>`,
  'From: pell@example.net\nSubject: Current plans\nX-Mailer: Dibber 2\n\nNone.',
  withDocument('Letter', 'letter.pdf'),
  withDocument('Harvest', 'harvest.xlsx'),
  withDocument('Locked', 'locked.pdf')
);

const boxOf = (page) => page.getByRole('searchbox', { name: 'Search' });

async function search(page, query, count) {
  await boxOf(page).fill(query);
  await boxOf(page).press('Enter');
  await expect(page.getByText(count, { exact: true })).toHaveAttribute('aria-busy', 'false');
}

const markedIn = (root, name) =>
  root.evaluate((_, highlight) => [...(CSS.highlights.get(highlight) ?? [])].map(String), name);

test.describe('in a small mailbox', () => {
  test.beforeEach(async ({ app }) => {
    await app.open({ 'box.mbox': MAILBOX });
    await expect(app.status).toHaveText('6 messages');
  });

  test('rows show their hit as text, or name its header, and one click looks inside words', async ({
    app,
    page
  }) => {
    await search(page, 'rent', '2 results');
    await expect(app.rows.first()).toContainText('The rent is <b>due</b> in March.');
    await expect(app.rows.first().locator('mark')).toHaveText('rent');
    await app.button('Find inside words too: 1 more').click();
    await expect(boxOf(page)).toHaveValue('*rent');
    await expect(app.rows).toHaveCount(3);
    await search(page, 'dibber', '1 result');
    await expect(app.rows.first()).toContainText(/X-Mailer:\s*Dibber 2/);
  });

  test('a query that cannot be read gets a message, and the rows stay', async ({ app, page }) => {
    await boxOf(page).fill('(rent OR');
    await expect(app.alert).toContainText('OR goes between two things');
    await expect(app.rows).toHaveCount(6);
    await expect(page.getByText(/\d results?/)).toBeHidden();
  });

  test('the open message marks its hits, in HTML too, with next and previous', async ({
    app,
    page
  }) => {
    await search(page, 'rent', '2 results');
    await expect.poll(() => markedIn(page.locator('body'), 'search-current')).toEqual(['rent']);
    await app.rows.nth(1).click();
    const body = app.frame.locator('body');
    await expect(page.getByText('Match 1 of 2')).toBeVisible();
    expect(await markedIn(body, 'search-current')).toEqual(['Rent']);
    await app.button('Next match').click();
    await expect(app.frame.getByText('No rent rise')).toBeInViewport();
    expect(await markedIn(body, 'search-hit')).toEqual(['Rent']);
    await app.button('Previous match').click();
    await expect(app.frame.getByText('sheds')).toBeInViewport();
    await boxOf(page).fill('');
    await expect(app.button('Next match')).toBeHidden();
    expect(await markedIn(body, 'search-current')).toEqual([]);
  });

  test('typing suggests fields, people and folders, for the keyboard and the mouse', async ({
    app,
    page
  }) => {
    const suggestion = (name) => page.getByRole('listbox').getByRole('option', { name });
    await boxOf(page).fill('fro');
    await suggestion(/^from:/).click();
    await expect(suggestion(/Orla Venn/)).toBeVisible();
    await expect(app.alert).toBeHidden();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await expect(boxOf(page)).toHaveValue('from:pell@example.net ');
    await expect(app.rows).toHaveCount(2);
    await boxOf(page).fill('awa');
    await suggestion('Far away').click();
    await expect(app.rows).toHaveText([/Plot fees/]);
  });

  test('the form writes the query', async ({ app, page }) => {
    await app.button('Find with a form').click();
    await app.field('From').fill('orla');
    await app.field('Last day').fill('2024-03-02');
    await page.keyboard.press('Enter');
    await expect(boxOf(page)).toHaveValue('from:orla before:2024-03-03');
    await expect(app.rows).toHaveText([/Plot fees/]);
  });

  test('attachments are searched on request, and a click shows a file’s text', async ({
    app,
    page
  }) => {
    await search(page, 'rhubarb OR parsnip', '0 results');
    await app.field('Look inside attachments').check();
    await expect(app.rows).toHaveText([/letter\.pdf:.*rhubarb/s, /harvest\.xlsx:.*Parsnip/s]);
    await app.button('1 gave no text').click();
    await expect(page.getByRole('dialog')).toContainText('Locked with a password');
    await page.keyboard.press('Escape');
    await app.rows.first().click();
    await app.button(/^letter\.pdf/).click();
    await expect(app.panel).toContainText('The rhubarb beds need mulch');
    await expect(page.getByText('Match 1 of 1')).toBeVisible();
  });
});

test('a document in a single message shows its text, with its bytes a click away', async ({
  app
}) => {
  await app.open({ 'a.eml': withDocument('Letter', 'letter.doc') });
  await app.button(/^letter\.doc/).click();
  await expect(app.panel).toContainText('Crème brûlée, Привет');
  await app.button('Hex').click();
  await expect(app.panel).toContainText(/d0 cf 11 e0/i);
});

test('helpers build the index under a progress bar, and are ended after it', async ({
  app,
  page
}) => {
  const filler = 'seed swap and potting compost\n'.repeat(500);
  const messages = Array.from({ length: 2500 }, (_, at) => `Subject: n${at}x\n\n${filler}`);
  const bar = page.getByRole('progressbar', { name: 'Search index' });
  const appeared = bar.waitFor();
  await app.open({ 'box.mbox': mbox(...messages) });
  await appeared;
  await expect(bar).toBeHidden({ timeout: 60_000 });
  await expect.poll(() => page.workers().length).toBe(LASTING_WORKERS);
  await search(page, 'n2499x "potting compost"', '1 result');
  await search(page, '"swap seed"', '0 results');
  expect(page.workers()).toHaveLength(LASTING_WORKERS);
});
