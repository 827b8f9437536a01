import AxeBuilder from '@axe-core/playwright';
import { parse, structure, summarize } from '../../src/lib/index.js';
import { expect, payloads, test } from './support/app.js';

const DKIM = 'DKIM-Signature: v=1; d=example.org; h=subject; b=AAAA\n';
const TEXT = '--b\nContent-Type: text/plain; charset=utf-8\n\nHello from Zoe Marsh\n';
const PDF =
  '--b\nContent-Type: application/pdf; name=plan.pdf\nContent-Transfer-Encoding: base64\n\nJVBERg==\n';
const INNER = '--b\nContent-Type: message/rfc822\n\nSubject: Inner\nTo: zoe@example.org\n\nHi\n';
const HEAD = `${DKIM}From: Zoe Marsh <zoe@example.org>\nSubject:Rota\nX-Note:\tone\n two\nMIME-Version: 1.0\nContent-Type: multipart/mixed; boundary=b\n\n`;
const MAIL = `${HEAD}${TEXT}${PDF}${INNER}--b--\n`;

async function choose(app, item: string) {
  await app.button('More actions').click();
  await app.button(item).click();
}

async function apply(app) {
  await app.button('Apply').click();
  await expect(app.button('Apply')).toBeHidden();
}

test.describe('one message', () => {
  test.beforeEach(({ app }) => app.open({ 'rota.eml': MAIL }));

  test('a header is renamed and moved in place, and a parameter is a field', async ({ app }) => {
    await app.tab('Headers');
    await app.button('Edit X-Note').click();
    await app.field('Name').fill('comm');
    await app.button('Comments repeatable').click();
    await app.page.getByRole('combobox', { name: 'Place' }).selectOption('First');
    await apply(app);
    await app.part('application/pdf').click();
    await app.button('Edit Content-Type').click();
    await app.field('Value of parameter name').fill('plän.pdf');
    await expect(app.field('Wire form')).toContainText("name*=utf-8''pl%C3%A4n.pdf");
    await apply(app);
    expect((await app.download()).text).toBe(
      `Comments:\tone\n two\n${MAIL.replace('X-Note:\tone\n two\n', '').replace('name=plan.pdf', "name*=utf-8''pl%C3%A4n.pdf")}`
    );
  });

  test('a bad date is explained as it is typed, and can be kept', async ({ app }) => {
    await app.tab('Headers');
    await app.field('Header name').fill('Date');
    await app.field('Header value').fill('31 Feb 2026 10:00 +0000');
    await expect(app.field('Wire form')).toContainText('RFC 5322 §3.3');
    await app.button('Set').click();
    expect((await app.download()).text).toBe(
      MAIL.replace('\n\n', '\nDate: 31 Feb 2026 10:00 +0000\n\n')
    );
  });

  test('Changes shows the edits and lines, a broken signature is told, and revert undoes', async ({
    app,
    page
  }) => {
    await app.tab('Headers');
    await app.writeHeader('Set', 'Subject', 'Bulbs');
    await expect(page.getByText('The DKIM signature of example.org is broken')).toBeVisible();
    await app.tab('Changes');
    await expect(app.field('Edits')).toHaveText('Set Subject');
    await expect(app.field('Changed lines')).toContainText(
      /−\s*Subject:Rota\s*3\s*\+\s*Subject: Bulbs/
    );
    await app.button('Revert to original').click();
    expect((await app.download()).text).toBe(MAIL);
    await page.keyboard.press('Control+z');
    await expect(app.heading('Bulbs')).toBeVisible();
  });

  test('parts are edited, moved, renamed and removed', async ({ app }) => {
    await app.button('Edit parts').click();
    await app.button('Edit text…').click();
    await app.field('Text of the part').fill('Bye');
    await apply(app);
    await app.part('application/pdf').click();
    await app.button('Rename…').click();
    await app.field('File name').fill('map.pdf');
    await apply(app);
    await expect(app.field('Part tools')).toHaveAttribute('aria-busy', 'false');
    await app.button('Move up').click();
    const text = TEXT.replace('Hello from Zoe Marsh', 'Bye');
    expect((await app.download()).text).toBe(
      `${HEAD}${PDF.replace('plan.pdf', '"map.pdf"')}${text}${INNER}--b--\n`
    );
    await app.button('Remove all attachments').click();
    expect((await app.download()).text).toBe(`${HEAD}${text}--b--\n`);
  });

  test('parts are wrapped, added, recoded and replaced', async ({ app, page }) => {
    const settled = () => expect(app.field('Part tools')).toHaveAttribute('aria-busy', 'false');
    await app.button('Edit parts').click();
    await app.part('text/plain').first().click();
    await settled();
    await app.button('Wrap…').click();
    await page.getByRole('radio', { name: 'multipart/alternative' }).check();
    await apply(app);
    await app.button('New part…').click();
    await page.getByRole('combobox', { name: 'Kind' }).selectOption('HTML');
    await app.field('Text of the part').fill('<p>Zoë</p>');
    await apply(app);
    await app.button('Encoding…').click();
    await page.getByRole('combobox', { name: 'Transfer encoding' }).selectOption('7bit');
    await app.button('Apply').click();
    await expect(app.alert).toContainText('outside ASCII');
    await page
      .getByRole('combobox', { name: 'Transfer encoding' })
      .selectOption('quoted-printable');
    await apply(app);
    await app.part('application/pdf').click();
    await settled();
    await app.field('Replace with a file').setInputFiles(payloads({ 'dot.gif': 'GIF89a' }));
    await expect(app.part('dot.gif')).toBeVisible();
    await settled();
    await app.field('Attach to the message').setInputFiles(payloads({ 'rota.csv': 'a,b\n' }));
    await expect(app.part('rota.csv')).toBeVisible();

    const { bytes, text } = await app.download();
    expect(structure(parse(bytes)).trim().split(/\s+/).join(' ')).toBe(
      'multipart/mixed multipart/alternative text/plain text/html image/gif message/rfc822 text/plain text/csv'
    );
    expect(text).toContain('<p>Zo=C3=AB</p>');
    expect(text).toContain(INNER);
  });

  test('the tools pass the accessibility checks', async ({ app, page }) => {
    const check = async () =>
      expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
    await app.button('Edit parts').click();
    await app.button('Edit text…').waitFor();
    await check();
    await app.tab('Headers');
    await app.writeHeader('Set', 'Subject', 'Bulbs');
    await app.button('Edit Content-Type').click();
    await check();
    await app.tab('Changes');
    await app.field('Changed lines').waitFor();
    await check();
    for (const item of ['Apply a recipe…', 'Redact for sharing…', 'Download with options…']) {
      await choose(app, item);
      await check();
      await page.keyboard.press('Escape');
    }
  });

  test('an attached message is extracted', async ({ app }) => {
    await app.button('Edit parts').click();
    await app.part('message/rfc822').click();
    await app.button('Extract message').click();
    await expect(app.rows).toHaveCount(2);
    await expect(app.part('application/pdf')).toBeHidden();
    expect((await app.download()).text).toBe('Subject: Inner\nTo: zoe@example.org\n\nHi');
  });

  test('download options write SMTP and a draft, and leave the message as it is', async ({
    app,
    page
  }) => {
    await choose(app, 'Download with options…');
    await page.getByRole('radio', { name: /^SMTP CRLF/ }).check();
    await page.getByRole('checkbox', { name: 'Open as a draft' }).check();
    expect((await app.download(app.button('Download'))).text).toBe(
      MAIL.replace('\n\n', '\nX-Unsent: 1\n\n').replaceAll('\n', '\r\n')
    );
    expect((await app.download()).text).toBe(MAIL);
  });

  test('redaction hides a person everywhere and lists what it could not read', async ({ app }) => {
    await choose(app, 'Redact for sharing…');
    await app.field('Other texts to replace, one on each line').fill('rota');
    await app.button('Redact').click();
    await expect(app.field('Could not look inside')).toContainText('plan.pdf');
    await app.button('Done').click();
    const { name, bytes, text } = await app.download();
    expect(name + text).not.toMatch(/zoe|marsh|rota|dkim/i);
    expect(summarize(parse(bytes)).text).toBe('Hello from Person1');
  });
});

test('a recipe is previewed, saved, loaded, applied to a mailbox, kept by a new worker and undone', async ({
  app,
  page
}) => {
  const entry = (subject: string) =>
    `From a@example.org Fri Mar  1 10:00:00 2024\nSubject: ${subject}\n\n>From me\n\n`;
  const mailbox = ['Seeds', 'Tools', 'More seeds'].map(entry).join('');
  await app.open({ 'garden.mbox': mailbox });
  await expect(app.status).toHaveText('3 messages');
  await app.cleanUp('Recipe…');
  await app.field('Header').fill('Subject');
  await app.field('Value').fill('[sow] {{Subject}}');
  await app.field('Condition').selectOption('contains');
  await app.field('Header to test').fill('Subject');
  await app.field('Text to test for').fill('seeds');
  await expect(app.field('Changed lines')).toContainText('Subject: [sow] Seeds');
  const saved = await app.download(app.button('Save as JSON'));
  await app.field('Value').fill('lost');
  await app.field('Load a recipe').setInputFiles(payloads({ 'bad.json': '{"version":9}' }));
  await expect(app.alert).toContainText('version 9');
  await app.field('Load a recipe').setInputFiles(payloads({ [saved.name]: saved.bytes }));
  await expect(app.field('Value')).toHaveValue('[sow] {{Subject}}');
  await app.button('Apply').click();
  await expect(page.getByRole('dialog')).toContainText('2 messages changed');
  await app.button('Done').click();
  await expect(app.rows.last()).toContainText('[sow] More seeds');

  await page
    .workers()[0]
    .evaluate(() => void setTimeout(() => reportError(new Error('Stopped on purpose'))));
  await expect(app.alert).toContainText('has your files and edits');
  expect((await app.download(app.button('Download mailbox'))).text).toBe(
    ['[sow] Seeds', 'Tools', '[sow] More seeds'].map(entry).join('')
  );
  await app.button('Take it back').click();
  await expect(app.heading('Seeds')).toBeVisible();
  expect((await app.download(app.button('Download mailbox'))).text).toBe(mailbox);
});
