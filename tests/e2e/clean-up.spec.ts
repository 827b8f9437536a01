import JSZip from 'jszip';
import { expect, test } from './support/app.js';
import { entry, plain, withFiles } from './support/mail.js';

const on = (date: string, more = '') => `Date: ${date} 10:00:00 +0000\n${more}`;
const SCAN = withFiles(
  'Scan',
  [
    ['scan.pdf', 'application/pdf', 'x'.repeat(1_500_000)],
    ['list.txt', 'text/plain', 'Beans']
  ],
  on('5 Jun 2024')
);
const OFFER = plain('Offer', 'Buy.', on('2 Feb 2024')).replace(
  /Orla.*/,
  'Shop <news@shop.example>'
);
const MESSAGES = [plain('Rota', 'Hello.', on('1 Jan 2024')), OFFER, SCAN, OFFER];
const MAILBOX = MESSAGES.map(entry).join('');
const without = (...ids: number[]) =>
  MESSAGES.filter((_, id) => !ids.includes(id))
    .map(entry)
    .join('');

const confirm = (app, name: string) =>
  app.dialog.getByRole('button', { name, exact: true }).click();
const saved = async (app) => (await app.download(app.button('Download mailbox'))).text;

test.beforeEach(async ({ app }) => {
  await app.open({ 'box.mbox': MAILBOX });
  await expect(app.status).toHaveText('4 messages');
});

test('ticked messages are deleted after a preview, the next is shown, and Undo brings them back', async ({
  app,
  page
}) => {
  await app.rows.first().getByRole('checkbox').check();
  await app.button('Delete').click();
  await expect(app.dialog).toContainText(/1 message, 1\.9 MB.*“Scan”/s);
  await confirm(app, 'Delete');
  await expect(app.status).toHaveText('3 messages');
  await expect(app.heading('Offer')).toBeVisible();
  await expect(page.getByText('1 selected')).toBeHidden();
  expect(await saved(app)).toBe(without(2));
  await app.button('Undo').click();
  await expect(app.status).toHaveText('4 messages');
  expect(await saved(app)).toBe(MAILBOX);
});

test('deleting everything can be taken back', async ({ app, page }) => {
  await app.rows.first().click();
  await page.keyboard.press('Delete');
  await expect(page.getByRole('radio', { name: 'The open message' })).toBeChecked();
  await page.getByRole('radio', { name: 'Everything open' }).check();
  await expect(app.dialog).toContainText('4 messages');
  await confirm(app, 'Delete');
  await expect(page.getByText('No messages are left.')).toBeVisible();
  await app.button('Take it back').click();
  await expect(app.rows).toHaveCount(4);
  await expect(app.heading('Scan')).toBeVisible();
});

test('large attachments are saved, then removed with a note, and sizes follow', async ({
  app,
  page
}) => {
  await app.cleanUp('Remove attachments…');
  await app.dialog.getByLabel('Size').selectOption({ label: 'Larger than 1.0 MB' });
  await expect(app.dialog).toContainText('1 file, 1.4 MB');
  const zip = await JSZip.loadAsync((await app.download(app.button('Save them first'))).bytes);
  expect(Object.keys(zip.files)).toEqual(['2024-06-05 100000 Scan/scan.pdf', 'manifest.csv']);
  await confirm(app, 'Remove');
  await expect(app.panel).toContainText(
    /list\.txt.*Removed attachment: scan\.pdf \(1,500,000 bytes\)/s
  );
  await expect(app.rows.first()).toContainText(/\d B/);
  await page.getByRole('searchbox').fill('larger:1M');
  await expect(page.getByText('0 results')).toBeVisible();
});

test('everything is redacted with the same stand-ins, but for someone who is spared', async ({
  app
}) => {
  await app.cleanUp('Redact…');
  await app.dialog.getByLabel('Shop').uncheck();
  await confirm(app, 'Redact');
  await expect(app.dialog).toContainText(/4 messages changed.*found none.*1 message\s+with files/s);
  await app.button('Done').click();
  expect((await saved(app)).match(/^(?:From|To): .*/gm)).toEqual(
    ['Person1 <person1@redacted.invalid>', 'Shop <news@shop.example>']
      .flatMap((from) => [`From: ${from}`, 'To: person2@redacted.invalid'])
      .flatMap((_, at, all) => (at < 2 ? all : []))
  );
});

test('the overview filters by a row or a bar, by keyboard too, and removes duplicates', async ({
  app,
  page
}) => {
  const overview = page.getByRole('region', { name: 'Overview' });
  await app.button('Overview').click();
  await expect(app.heading('Senders')).toBeVisible();
  await overview.getByRole('button', { name: /^Shop/ }).first().click();
  await expect(page.getByRole('searchbox')).toHaveValue('sender:news@shop.example');
  await expect(app.rows).toHaveText([/Offer/, /Offer/]);
  await expect(overview).toContainText('2 messages');

  await app.button('All mail').click();
  await app.button(/^Jan 2024: 1 message/).focus();
  await page.keyboard.press('End');
  await page.keyboard.press('Enter');
  await expect(app.rows).toHaveText([/Scan/]);

  await app.button('All mail').click();
  await app.button('As a table').click();
  await expect(overview.getByRole('row', { name: /^Feb 2024 2 / })).toBeVisible();
  await app.button(/^1 duplicate/).click();
  await expect(app.rows).toHaveText([/Offer/]);
  await app.button('Stop showing only Duplicates').click();
  await overview.getByRole('button', { name: 'Remove duplicates…' }).click();
  await confirm(app, 'Remove');
  await expect(overview).toContainText('No message is here twice.');
  expect(await saved(app)).toBe(without(3));
});

test('one file is closed alone, with a question if it has edits', async ({ app, page }) => {
  await expect(page.getByRole('tree', { name: 'Folders' })).toBeHidden();
  await app.open({ 'other.mbox': entry(plain('Other')).repeat(2) });
  await expect(app.heading('Other')).toBeVisible();
  await app.tab('Headers');
  await app.writeHeader('Set', 'Subject', 'Edited');
  await app.place('other.mbox').click();
  await app.button('Close other.mbox').click();
  await app.button('Close and lose edits').click();
  await expect(app.rows).toHaveCount(4);
  await expect(app.heading('Edited')).toBeHidden();
  expect(await app.download(app.button('Download mailbox'))).toMatchObject({
    name: 'box.mbox',
    text: MAILBOX
  });
});

test('what Thunderbird has deleted is marked, and can be hidden', async ({ app, page }) => {
  await app.open({ Trash: entry(plain('Gone', 'x', 'X-Mozilla-Status: 0009\n')).repeat(2) });
  await expect(app.rows.filter({ hasText: 'Deleted' })).toHaveCount(2);
  await page.getByLabel('Hide 2 deleted messages').check();
  await expect(app.status).toHaveText('4 messages');
  expect(await saved(app)).toBe(MAILBOX);
});

test('a clean-up outlives the worker', async ({ app, page }) => {
  await app.cleanUp('Remove duplicates…');
  await confirm(app, 'Remove');
  await expect(app.status).toHaveText('3 messages');
  await page
    .workers()[0]
    .evaluate(() => void setTimeout(() => reportError(new Error('Stopped on purpose'))));
  await expect(app.alert).toContainText('has your files and edits');
  expect(await saved(app)).toBe(without(3));
});
