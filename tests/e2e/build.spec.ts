import { randomBytes } from 'node:crypto';
import { askPython, hasPython } from '../unit/support/python.js';
import { expect, payloads, test } from './support/app.js';

const GIF = Buffer.from('R0lGODlhAQABAIAAAP8AAAAAACwAAAAAAQABAAACAkQBADs=', 'base64');
const sourceOf = (page) => page.getByRole('region', { name: 'Source', exact: true });
const flatten = (part) => [part, ...part.parts.flatMap(flatten)];

test.beforeEach(async ({ app }) => {
  await app.goTo('Build');
  await app.field('From').fill('Zoë Brandt <zoe@example.org>');
  await app.field('To').fill('ash@example.org');
  await app.field('Subject').fill('Rota');
});

test('Python reads what was built, without defects', async ({ app }) => {
  test.skip(!hasPython, 'python3 is not installed');
  const text = `Grüße, 会議 🚀\nFrom here on\n.\n${'long '.repeat(300)}\nno line end`;
  const files = {
    [`Übersicht ${'計画'.repeat(30)}.bin`]: randomBytes(200_000),
    'lines.txt': Buffer.from('one\ntwo\r\né'),
    'empty.dat': Buffer.alloc(0)
  };
  await app.field('Subject').fill('Pläne für 会議');
  await app.field('Text').fill(text);
  await app.field('HTML').fill('<p>Grüße</p>');
  await app.field('Insert pictures').setInputFiles(payloads({ 'dot.gif': GIF }));
  await app.field('Attach files').setInputFiles(payloads(files));
  const { bytes } = await app.download();

  const [message] = askPython('tests/compare/describe.py', [bytes.toString('base64')]);
  const parts = flatten(message);
  // Python remarks on the encoded words in `name`, which the first file has for Outlook.
  const isExpected = (part, defect) =>
    part.filename?.startsWith('Ü') && /encoded.word/.test(defect);
  expect(
    parts.flatMap((part) => [
      ...part.defects,
      ...part.headerDefects.filter((defect) => !isExpected(part, defect))
    ])
  ).toEqual([]);
  expect(message.subject).toBe('Pläne für 会議');
  expect(message.addresses.from).toEqual([['Zoë Brandt', 'zoe@example.org']]);
  expect(parts[2].text.replaceAll('\r\n', '\n')).toBe(text);
  expect(
    parts.filter((part) => part.filename).map((part) => [part.filename, part.content])
  ).toEqual(
    Object.entries({ 'dot.gif': GIF, ...files }).map(([name, file]) => [
      name,
      file.toString('base64')
    ])
  );
});

test('the download has the last keystroke, and is what the source shows', async ({ app, page }) => {
  await app.drop({ 'note.txt': 'Bring gloves.' });
  await app.field('Text').pressSequentially('See you at nine');
  const first = await app.download();
  expect(first.text).toContain('See you at nine');
  await expect.poll(() => sourceOf(page).textContent()).toBe(first.text.replaceAll('\r\n', '\n'));
  expect((await app.download()).text).toBe(first.text);

  const idOf = (text) => /^Message-ID: (.+)$/m.exec(text.replace(/\r?\n /g, ' '))[1];
  await app.field('Subject').fill('Another message');
  expect(idOf((await app.download()).text)).not.toBe(idOf(first.text));
});

test('a half-typed address stays in the preview, and a download is refused', async ({
  app,
  page
}) => {
  await app.field('To').fill('ash@');
  await expect(sourceOf(page)).toContainText('To: ash@ Subject: Rota', { useInnerText: true });
  await expect(app.alert).toHaveCount(0);
  await app.button('Download .eml').click();
  await expect(app.alert).toContainText('To:');
  await app.field('To').fill('ash@example.net');
  await expect(app.alert).toHaveCount(0);
});

test('further headers are set, added and refused', async ({ app, page }) => {
  await page.getByText('Bcc, Reply-To, Date and further headers').click();
  await app.field('Reply-To').fill('desk@example.org');
  for (const value of ['one', 'two']) {
    await app.writeHeader('Add', 'Keywords', value);
    await expect(sourceOf(page)).toContainText(`Keywords: ${value}`);
  }
  await app.writeHeader('Add', 'Subject', 'Second');
  await expect(app.alert).toContainText('only once');
  const { text } = await app.download();
  expect(text).toContain('Keywords: one\r\nKeywords: two\r\n');
  expect(text).toContain('Reply-To: desk@example.org\r\nSubject: Rota\r\n');
});

test('a picture can be made inline, and a type can be changed', async ({ app }) => {
  await app.drop({ 'dot.gif': GIF, 'rota.txt': 'day,name' });
  await expect(app.field('Type of rota.txt')).toHaveAttribute('placeholder', 'text/plain');
  await app.field('Type of rota.txt').fill('text/csv');
  await app.field('Inline').check();
  await expect(app.part(/./)).toContainText(['mixed', 'related', 'html', 'image/gif', 'text/csv']);
  await expect(app.frame.locator('img')).toHaveJSProperty('naturalWidth', 1);
  await app.button('Remove dot.gif').click();
  await expect(app.field('HTML')).toHaveValue('');
});

test('an .eml is a plain file until its box is ticked', async ({ app, page }) => {
  const box = page.getByRole('checkbox', { name: 'As a message' });
  await app.drop({ 'note.eml': 'Subject: Note\n\nHello' });
  await expect(app.part('application/octet-stream')).toBeVisible();
  await expect(box).not.toBeChecked();
  await box.check();
  await expect(app.part('message/rfc822')).toBeVisible();
  await app.field('Type of note.eml').fill('text/plain');
  await expect(box).not.toBeChecked();
});

test('on a projector, the source is in sight beside the field that is typed in', async ({
  app,
  page
}) => {
  await page.setViewportSize({ width: 680, height: 400 });
  await app.field('Subject').fill('Frost');
  await expect(sourceOf(page).getByText('Frost')).toBeInViewport({ ratio: 1 });
  await expect(app.field('Subject')).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(400);
});

test('the draft opens in the editor, can attach that message, and outlives closing it', async ({
  app,
  page
}) => {
  await app.drop({ 'note.txt': 'Bring gloves.' });
  await app.button('Open in editor').click();
  await expect(app.heading('Rota')).toBeVisible();
  await app.goTo('Build');
  await app.button('Attach the open message').click();
  await expect(app.part('message/rfc822')).toBeVisible();
  await app.button('Close all files').click();
  await app.field('Subject').fill('Fwd: Rota');
  await expect(sourceOf(page)).toContainText('Fwd: Rota');
  await app.button('Open in editor').click();
  await expect(app.heading('Fwd: Rota')).toBeVisible();
  await expect(app.part('note.txt')).toHaveCount(2);
});

test('clearing a draft that was not downloaded asks first', async ({ app }) => {
  await app.button('Clear').click();
  await app.button('Keep working').click();
  await expect(app.field('Subject')).toHaveValue('Rota');
  await app.download();
  await app.button('Clear').click();
  await expect(app.field('Subject')).toHaveValue('');
});
