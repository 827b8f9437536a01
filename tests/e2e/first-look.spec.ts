// What someone sees and can do with one message, before learning anything about the app.
import { expect, test } from './support/app.js';
import { NESTED, entry, html, plain, withFiles } from './support/mail.js';

const PHISH = `Received: from relay.example.org by mx.example.net; Mon, 5 Jan 2026 10:00:00 +0000
Authentication-Results: mx.example.net; dmarc=fail
${html('<a href="https://bank.example.far.invalid/in" title="bank.example">https://bank.example/</a>')}`;

test('warnings show above the message, and lead to the Inspect tab', async ({ app, page }) => {
  await app.open({ 'phish.eml': PHISH });
  await expect(app.panel).toContainText('its DMARC check gave “fail”');
  await expect(page.getByRole('tab', { name: 'Inspect' })).toHaveText('Inspect2');
  await app.button('See all 2 warnings').click();
  await expect(app.panel).toContainText('2 warnings, ');
  await expect(app.panel).toContainText('DMARC asks whether');

  await app.tab('Message');
  await app.open({ 'honest.eml': plain('Honest') });
  await expect(app.panel).toContainText('Hello.');
  await expect(app.button(/^See /)).toHaveCount(0);
});

test('the warnings of an attached message are not hidden by the one round it', async ({ app }) => {
  await app.open({
    'forward.eml': plain('Is this real?', PHISH, 'Content-Type: message/rfc822\n')
  });
  await expect(app.panel).toContainText('In the attached message “Markup”');
  await app.tab('Inspect');
  await app.button('See all 2 warnings').click();
  await expect(app.panel).toContainText('A link shows bank.example');
});

test('a link tells its target on hover, and its dialog tells how it lies', async ({
  app,
  page
}) => {
  await app.open({ 'phish.eml': PHISH });
  const link = app.frame.getByRole('link');
  await expect(link).toHaveAttribute('title', /^https:\/\/bank\.example\.far\.invalid\/in/);
  await link.click();
  await expect(page.getByRole('dialog')).toContainText('A link shows bank.example, but leads to');
  await expect(page.getByRole('dialog').locator('strong')).toHaveText('far.invalid');
});

test('a disguised program is marked, and its preview says why', async ({ app, page }) => {
  await app.open({
    'bill.eml': withFiles('Bill', [
      ['notes.txt', 'text/plain', 'a'],
      ['bill.pdf.exe', 'application/octet-stream', 'MZ']
    ])
  });
  await expect(app.button(/^Warning/)).toHaveText(/bill\.pdf\.exe/);
  await app.button(/^Warning/).click();
  await expect(page.getByLabel('Warnings')).toContainText('runs as a program');
});

test('redacting for a report hides the recipient, and keeps the sender and the route', async ({
  app,
  page
}) => {
  await app.open({ 'phish.eml': PHISH });
  await app.button('More actions').click();
  await app.button('Redact for sharing…').click();
  await expect(page.getByRole('checkbox', { name: /orla@/ })).toBeChecked();
  await page.getByRole('radio', { name: /^Hide only the recipients/ }).check();
  await app.button('Redact').click();
  const { text } = await app.download(app.button('Download the redacted copy'));
  expect(text).toBe(PHISH.replace('pell@example.net', 'person2@redacted.invalid'));
  await app.button('Done').click();
  await app.tab('Inspect');
  expect((await app.download(app.button('Download the report'))).text).toContain(
    'edited or redacted'
  );
});

test('headers that are pasted without their body are not called damaged', async ({ app, page }) => {
  await app.button('Paste source…').click();
  await page.getByRole('dialog').getByRole('textbox').fill(NESTED.split('\r\n\r\n')[0]);
  await app.button('Open').click();
  await expect(app.panel).toContainText('Only headers are here');
  await expect(page.getByLabel('Defects')).toHaveCount(0);
  await app.tab('Inspect');
  await expect(app.panel).toContainText('could not be checked');
});

test('the pencil edits the subject, and nothing else', async ({ app }) => {
  await app.open({ 'note.eml': plain('Qaurterly') });
  await app.button('Edit parts').click();
  await app.button('Edit subject…').click();
  await expect(app.field('Subject')).toHaveValue('Qaurterly');
  await app.field('Subject').fill('Quarterly');
  await app.button('Apply').click();
  await expect(app.heading('Quarterly')).toBeVisible();
  expect((await app.download()).text).toBe(plain('Quarterly'));
});

test('with an attached message on show, the web page is of that message', async ({ app }) => {
  await app.open({ 'rota.eml': NESTED });
  await app.part('message/rfc822').click();
  await app.button('More actions').click();
  await app.button('Save as web page…').click();
  expect((await app.download(app.button('Save'))).text).toContain('The gate was open.');
});

test('only addresses that name a server count as blocked', async ({ app }) => {
  const links = ['~~themedata~~', 'files/list.xml', '\\\\far.invalid\\share', '//far.invalid/a'];
  await app.open({ 'word.eml': html(links.map((to) => `<link rel="x" href="${to}">`).join('')) });
  await expect(app.panel).toContainText('Remote content blocked: 2 requests');
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 360, height: 740 } });

  test('wide HTML can be shown at full size', async ({ app }) => {
    await app.open({ 'wide.eml': html('<table width="640"><tr><td>Words</td></tr></table>') });
    await expect(app.frame.locator('body')).not.toHaveCSS('zoom', '1');
    await app.button('Show at full size').click();
    await expect(app.button('Shrink to fit')).toBeVisible();
    await expect(app.frame.locator('body')).toHaveCSS('zoom', '1');
  });

  for (const way of ['from a host', 'from a file']) {
    test(`${way}, Back goes from a part to its message, and then to the list`, async ({
      app,
      page
    }) => {
      if (way === 'from a file')
        await page.goto(new URL('../../build/index.html', import.meta.url).href);
      const labelled = withFiles(
        'Plans',
        [['plan.txt', 'text/plain', 'Beans']],
        'X-Gmail-Labels: Inbox,Garden\n'
      );
      await app.open({ 'all.mbox': entry(labelled) + entry(plain('Other')) });
      await app.rows.first().click();
      await app.button(/^plan\.txt/).click();
      await expect(app.panel).toContainText('Beans');
      await page.goBack();
      await app.button('Details').click();
      await expect(app.panel).toContainText('Inbox, Garden');
      await page.goBack();
      await expect(app.rows).toHaveCount(2);

      await app.rows.first().click();
      await app.button(/^plan\.txt/).click();
      await app.goTo('Build');
      await app.heading('Build a message').waitFor();
      await page.goBack();
      await expect(app.panel).toContainText('Beans');
    });
  }
});
