import { LASTING_WORKERS, expect, payloads, test, type App } from './support/app.js';

const entry = (subject: string, text = 'x') =>
  `From a@example.org Fri Mar  1 10:00:00 2024\nSubject: ${subject}\n\n${text}\n\n`;

async function choose(app: App, item: string) {
  await app.button('More actions').click();
  await app.button(item).click();
}

test('a mailbox keeps its messages through texts without a final line break', async ({ app }) => {
  let mailbox = ['Peas', 'Beans', 'Leeks'].map((subject) => entry(subject)).join('');
  for (const text of ['one', 'two']) {
    await app.open({ 'garden.mbox': mailbox });
    await app.heading('Peas').waitFor();
    await app.button('Edit parts').click();
    await app.button('Edit text…').click();
    await app.field('Text of the part').fill(text);
    await app.button('Apply').click();
    await expect(app.rows.first()).toContainText('Edited');
    mailbox = (await app.download(app.button('Download mailbox'))).text;
    await app.button('Close all files').click();
  }
  expect(mailbox).toBe(entry('Peas', 'two') + entry('Beans') + entry('Leeks'));
});

test('an edit during an export is not in the file, and closing asks about it', async ({
  app,
  page
}) => {
  await app.open({ 'garden.mbox': entry('Peas') + entry('Beans') });
  await app.heading('Peas').waitFor();
  await app.tab('Headers');
  await app.writeHeader('Set', 'Subject', 'Before');
  await app.heading('Before').waitFor();

  // An export ends by reading the last byte of its file, and waits there.
  const [worker] = page.workers();
  await worker.evaluate(() => {
    const { arrayBuffer } = Blob.prototype;
    const released = new Promise((resolve) => (globalThis.release = resolve));
    Blob.prototype.arrayBuffer = async function () {
      if (this.size === 1 && new Uint8Array(await arrayBuffer.call(this))[0] === 10) await released;
      return arrayBuffer.call(this);
    };
  });
  const downloading = app.download(app.button('Download mailbox'));
  await page.getByRole('progressbar', { name: 'Exporting' }).waitFor();
  await app.writeHeader('Set', 'Subject', 'During');
  await app.heading('During').waitFor();
  await worker.evaluate(() => globalThis.release());

  expect((await downloading).text).toBe(entry('Before') + entry('Beans'));
  await expect(app.field('Export result')).toContainText('2 messages written');
  await app.button('Close all files').click();
  await expect(page.getByRole('dialog')).toBeVisible();
});

test('a pattern that never returns is stopped, and the edits before it can be downloaded', async ({
  app,
  page
}) => {
  const subject = 'Minutes of the meeting about the allotment water supply in June!';
  const step = { action: 'replace', header: 'Subject', replacement: '', isPattern: true };
  const recipeWith = (find: string) =>
    payloads({ 'recipe.json': JSON.stringify({ version: 1, steps: [{ ...step, find }] }) });
  await app.open({ 'a.eml': `Subject: ${subject}\n\nx\n` });
  await app.tab('Headers');
  await app.writeHeader('Add', 'X-Note', 'kept');
  await choose(app, 'Apply a recipe…');
  await app.field('Load a recipe').setInputFiles(recipeWith('^(\\w+\\s?)+$'));
  await app.button('Apply').click();
  await expect(app.alert).toContainText('took too long and was stopped');
  await expect.poll(() => page.workers().length).toBe(LASTING_WORKERS);

  await app.field('Load a recipe').setInputFiles(recipeWith(' of .*'));
  await expect(app.field('Changed lines')).toBeVisible();
  await app.button('Apply').click();
  await app.heading('Minutes').waitFor();
  expect((await app.download()).text).toBe('Subject: Minutes\nX-Note: kept\n\nx\n');
});

test('a long redaction shows its progress, and stopping it changes nothing', async ({
  app,
  page
}) => {
  const part = `--b\n\n${'Orla Venn wrote to the committee.\n'.repeat(6000)}`;
  const mail = `From: Orla Venn <orla@example.org>\nContent-Type: multipart/mixed; boundary=b\n\n--b\n\nHello\n${part.replace('\n', '\nContent-Disposition: attachment\n').repeat(100)}--b--\n`;
  await app.open({ 'a.eml': mail });
  await choose(app, 'Redact for sharing…');
  await app.button('Redact').click();
  await expect(page.getByRole('progressbar', { name: 'Redacting…' })).toBeVisible();
  await app.button('Stop').click();
  await app.button('Cancel').click();
  expect((await app.download()).text === mail).toBe(true);
});
