import JSZip from 'jszip';
import { appendFile, rm, writeFile } from 'node:fs/promises';
import { LASTING_WORKERS, expect, test } from './support/app.js';
import { entry, plain, withFiles } from './support/mail.js';

const headers = (id: string, day: number, more = '') =>
  `Message-ID: <${id}@example.org>\nDate: ${day} Mar 2024 10:00:00 +0000\n${more}`;
const MESSAGES = [
  plain(
    'Seeds',
    'The crème brûlée was\nvery good.',
    headers('a', 1, 'X-Gmail-Labels: =?UTF-8?Q?Inbox,G=C3=A4rten?=\n')
  ),
  withFiles(
    '=1+1',
    [['Invoice.pdf', 'application/pdf', '%PDF-1.4']],
    headers('b', 5, 'X-Gmail-Labels: Inbox\n')
  ),
  plain(
    'Changed topic',
    'Fine.',
    headers('c', 3, 'References: <lost@example.org> <a@example.org>\n')
  )
];
const MAILBOX = MESSAGES.map(entry).join('');

test.describe('a small mailbox', () => {
  test.beforeEach(async ({ app }) => {
    await app.open({ 'garden.mbox': MAILBOX });
    await expect(app.status).toHaveText('3 messages');
  });

  test('starts with the newest, sorts, and filters by a label or a file', async ({ app }) => {
    await expect(app.rows).toHaveText([/=1\+1/, /Changed topic/, /Seeds/]);
    await expect(app.heading('=1+1')).toBeVisible();
    await app.grid.getByRole('button', { name: 'Date' }).click();
    await expect(app.rows).toHaveText([/Seeds/, /Changed topic/, /=1\+1/]);
    await app.place('Gärten').click();
    await expect(app.rows).toHaveText([/Seeds/]);
    await app.open({ 'other.mbox': entry(plain('Elsewhere')) });
    await app.place('other.mbox').click();
    await expect(app.rows).toHaveText([/Elsewhere/]);
  });

  test('searches, and gives a hint for a bad query', async ({ app, page }) => {
    const search = page.getByRole('searchbox', { name: 'Search' });
    await search.fill('"CREME brulee was very" OR filename:invoice');
    await expect(app.rows).toHaveText([/=1\+1/, /Seeds/]);
    await search.fill('before:yesterday');
    await expect(app.alert).toContainText('year-month-day');
    await search.fill('nowhere');
    await expect(page.getByText('Nothing matches.')).toBeVisible();
  });

  test('exports the ticked messages, and the results of a search', async ({ app, page }) => {
    await app.rows.nth(1).getByRole('checkbox').check();
    await app.rows.nth(2).getByRole('checkbox').check();
    const zip = await JSZip.loadAsync((await app.exportAs('ZIP of .eml files')).bytes);
    expect(await Promise.all(Object.values(zip.files).map((file) => file.async('string')))).toEqual(
      [MESSAGES[0], MESSAGES[2]]
    );
    await expect(page.getByText('2 messages written, 0 skipped')).toBeVisible();

    await app.field('Select all').click();
    await page.getByRole('searchbox').fill('has:attachment');
    await expect(app.rows).toHaveCount(1);
    expect((await app.exportAs('CSV')).text.split('\r\n').slice(1)).toEqual([
      expect.stringContaining(`"'=1+1"`),
      ''
    ]);
  });

  test('keeps the choice of what to export when results come in, and takes no drop behind the dialog', async ({
    app,
    page
  }) => {
    await page.getByRole('searchbox').fill('brulee');
    await app.button('Export…').click();
    await page.getByRole('radio', { name: 'Everything open' }).click();
    await app.drop({ 'late.eml': plain('Late') });
    await expect(page.getByRole('radio', { name: 'All results (1)' })).not.toBeChecked();
    expect((await app.download(app.button('Export'))).text).toBe(MAILBOX);
  });

  test('says what a search hides of the selection, and downloads the whole mailbox', async ({
    app,
    page
  }) => {
    const download = app.button('Download mailbox');
    await app.rows.last().getByRole('checkbox').check();
    await expect(page.getByText(`${entry(MESSAGES[0]).length + 3} B`)).toHaveCount(2);
    await page.getByRole('searchbox').fill('-seeds');
    await expect(page.getByText('1 selected, 1 hidden')).toBeVisible();
    await app.button('Export…').click();
    await expect(
      page.getByRole('radio', { name: /Selected.*1 that the search/ })
    ).not.toBeChecked();
    expect((await app.download(app.button('Export'))).name).toBe('garden--seeds.mbox');
    await app.button('Clear the selection').click();
    expect(await app.download(download)).toMatchObject({ name: 'garden.mbox', text: MAILBOX });
  });

  test('shows the result of an export for a while, and never on paper or with other files', async ({
    app,
    page
  }) => {
    const result = page.getByRole('region', { name: 'Export result' });
    await page.clock.install();
    await app.download(app.button('Download mailbox'));
    await expect(result).toContainText('3 messages written');
    await page.emulateMedia({ media: 'print' });
    await expect(result).toBeHidden();
    await page.emulateMedia({ media: 'screen' });
    await page.mouse.move(0, 0);
    await expect(result).toBeVisible();
    await page.clock.fastForward(15_000);
    await expect(result).toBeHidden();

    await app.open({
      'deep.eml': `Subject: Deep\n${'Content-Type: message/rfc822\n\n'.repeat(300)}end\n`
    });
    await expect(app.status).toHaveText('4 messages');
    await app.exportAs('CSV');
    await expect(result).toContainText('1 skipped');
    await page.mouse.move(0, 0);
    await page.clock.fastForward(60_000);
    await expect(result).toBeVisible();
    await app.open({ 'other.eml': plain('Other') });
    await expect(result).toBeHidden();
  });

  test('explains its search when asked', async ({ app, page }) => {
    await page.getByRole('searchbox').focus();
    await expect(page.getByText('has:attachment')).toBeHidden();
    await app.button('How to find mail').click();
    await expect(page.getByRole('dialog')).toContainText(/has:attachment\s*Mail with files/);
  });

  test('folds a thread into one row, which ticks all of it and unfolds by mouse or keyboard', async ({
    app,
    page
  }) => {
    await app.button('Threads').click();
    await expect(app.rows).toHaveText([/=1\+1/, /Seeds.*3 Mar 2024/]);
    await app.rows.last().getByRole('checkbox').check();
    await app.button('2 in this thread').click();
    const ticked = app.rows.filter({ has: page.getByRole('checkbox', { checked: true }) });
    await expect(ticked).toHaveText([/Seeds.*1 Mar 2024/, /Changed topic/]);
    await app.rows.last().click();
    await page.keyboard.press('ArrowLeft');
    await expect(app.rows).toHaveCount(2);
    await page.keyboard.press('Space');
    await expect(ticked).toHaveCount(0);
    await page.keyboard.press('ArrowRight');
    await expect(app.rows).toHaveCount(3);
  });

  test('shows and sorts by the recipient of sent mail', async ({ app }) => {
    const sent = (to: string) => entry(`From: me@example.org\nTo: ${to}\n\nx\n`);
    await app.open({ Wysłane: sent('Wren <w@example.org>') + sent('ada@example.org') });
    await app.button('Sender').click();
    await app.place('Wysłane').click();
    await expect(app.rows).toHaveText([/To:\s*ada@example.org/, /To:\s*Wren/]);
    await expect(app.button('Recipient')).toBeVisible();
  });

  test('traces attachments to their messages', async ({ app }) => {
    const zip = await JSZip.loadAsync((await app.exportAs('ZIP of attachments')).bytes);
    expect(Object.keys(zip.files)).toEqual(['Inbox/2024-03-05 100000 =1+1/Invoice.pdf']);
  });
});

test.describe('a mailbox on disk', () => {
  const numbered = (count: number) =>
    Array.from({ length: count }, (_, index) => entry(plain(`Note ${index + 1}`))).join('');

  test('keeps the open message in sight when a search is cleared, and sorts from the top', async ({
    app,
    page
  }) => {
    await app.open({ 'box.mbox': numbered(900) });
    await page.getByRole('searchbox').fill('"Note 594"');
    await expect(app.rows).toHaveCount(1);
    await app.rows.click();
    await page.getByRole('searchbox').fill('');
    await expect(app.rows.filter({ hasText: 'Note 595' })).toBeInViewport();
    await app.button('Subject').click();
    await expect(app.rows.filter({ hasText: 'Note 100' })).toBeInViewport();
  });

  test('of 400,000 messages can be read while it loads, and cancelled', async ({
    app
  }, testInfo) => {
    await writeFile(testInfo.outputPath('large.mbox'), numbered(400_000));
    await app.field('Open mail files').setInputFiles(testInfo.outputPath('large.mbox'));
    await expect(app.heading('Note 1')).toBeVisible();
    await expect(app.status).toContainText('so far');
    await app.button('Cancel').click();
    await expect(app.status).toContainText('Partial');
    await app.download(app.button('Download mailbox'));
    await expect(app.page.getByText('This export is partial')).toBeVisible();
  });

  test('does not move under the pointer while it is read', async ({ app, page }, testInfo) => {
    const dated = Array.from({ length: 150_000 }, (_, index) =>
      entry(
        plain(`Note ${index + 1}`, 'x', `Date: ${new Date(1e12 + index * 6e4).toUTCString()}\n`)
      )
    );
    await writeFile(testInfo.outputPath('large.mbox'), dated.join(''));
    await app.field('Open mail files').setInputFiles(testInfo.outputPath('large.mbox'));
    await app.rows.nth(2).hover();
    const subject = await app.rows.nth(2).getByRole('gridcell').nth(2).innerText();
    await expect(app.status).toHaveText('150,000 messages', { timeout: 60_000 });
    await expect(app.button(/^All is read/)).toBeVisible();
    await expect(app.rows.nth(2)).toContainText(subject);
    await page.mouse.move(900, 400);
    await expect(app.rows.first()).toContainText('Note 150000');
  });

  test('taller than an element may be can be walked to its end by keyboard', async ({
    app,
    page
  }, testInfo) => {
    test.slow();
    await writeFile(testInfo.outputPath('large.mbox'), numbered(320_000));
    await app.field('Open mail files').setInputFiles(testInfo.outputPath('large.mbox'));
    await expect(app.status).toHaveText('320,000 messages', { timeout: 120_000 });
    await app.rows.first().click();
    await page.keyboard.press('End');
    await page.keyboard.press('Shift+ArrowUp');
    await expect(app.heading('Note 319999')).toBeVisible();
    await expect(app.rows.filter({ hasText: 'Note 320000' })).toBeInViewport();
    await expect(page.getByText('2 selected')).toBeVisible();
    expect(await app.rows.count()).toBeLessThan(100);
  });

  test('large enough to be searched by several workers gives every result, in order', async ({
    app,
    page
  }, testInfo) => {
    const padding = 'Nothing to see here.\n'.repeat(2000);
    const messages = Array.from({ length: 1000 }, (_, index) =>
      entry(plain(`Note ${index}`, index % 333 === 0 ? `${padding}Rhubarb` : padding))
    );
    await writeFile(testInfo.outputPath('long.mbox'), messages);
    await app.field('Open mail files').setInputFiles(testInfo.outputPath('long.mbox'));
    await page.getByRole('searchbox').fill('rhubarb');
    await expect(app.status).toHaveText('1,000 messages');
    await expect(app.rows).toHaveText([/Note 0/, /Note 333/, /Note 666/, /Note 999/]);
    await page.getByRole('searchbox').fill('-rhubarb');
    await expect(page.getByText('996 results')).toBeVisible();
    expect(page.workers().length > LASTING_WORKERS).toBe(
      await page.evaluate(() => navigator.hardwareConcurrency > 1)
    );
  });

  for (const [how, change] of [
    ['changes', (path) => appendFile(path, entry(plain('Late')))],
    ['vanishes', rm]
  ] as const) {
    test(`that ${how} gets a message that says so`, async ({ app }, testInfo) => {
      const path = testInfo.outputPath('box.mbox');
      await writeFile(path, numbered(3));
      await app.field('Open mail files').setInputFiles(path);
      await expect(app.status).toHaveText('3 messages');
      await expect(app.panel).toContainText('Hello.');
      await app.page.waitForTimeout(1100);
      await change(path);
      await app.rows.last().click();
      await expect(app.alert).toContainText('box.mbox has changed, moved or been deleted');
      await app.button('Download mailbox').click();
      await expect(app.page.getByRole('region', { name: 'Export result' })).toContainText(
        /0 messages written.*box\.mbox has changed/s
      );
    });
  }
});

test('the pieces of a message are joined once all are open', async ({ app }) => {
  const piece = (labels: string, body: string) =>
    `From: ash@example.org\nSubject: A piece\nContent-Type: message/partial; id="a@x"; ${labels}\n\n${body}`;
  await app.open({ 'one.eml': piece('number=1; total=2', 'Subject: Rota\n\nSow peas\n') });
  await expect(app.panel).toContainText('Piece 1 of 2');
  await expect(app.button('Join the pieces')).toBeHidden();
  await app.open({ 'two.eml': piece('number=2; total=2', 'and beans\n') });
  await expect(app.panel).toContainText('Piece 2 of 2');
  await app.button('Join the pieces').click();
  await app.heading('Rota').waitFor();
  await expect(app.panel).toContainText('and beans');
  await expect(app.rows).toHaveCount(3);
});
