import AxeBuilder from '@axe-core/playwright';
import { readFile } from 'node:fs/promises';
import { makeSigner } from '../unit/support/dkim-signer.js';
import { expect, test } from './support/app.js';
import { html } from './support/mail.js';

const LURE = [
  'Authentication-Results: mx.example.org; dmarc=fail',
  'Received: from out.example.net ([203.0.113.9]) by mx.example.org with ESMTPS; 5 Jan 2026 09:50 +0000',
  'From: "help@northbank.example" <x@example.net>',
  'Date: Mon, 5 Jan 2026 10:00:00 +0000',
  'Subject: Locked',
  'Content-Type: text/html',
  '',
  '<p>Go to <a href="https://example.net/in">www.northbank.example</a></p>'
].join('\r\n');

test('findings come first, lead to their bytes, and hold no live link', async ({ app, page }) => {
  await app.open({ 'lure.eml': LURE });
  await app.tab('Inspect');
  const findings = page.getByRole('list', { name: 'Findings' }).getByRole('listitem');
  await expect(findings).toHaveText([
    /name in From shows/,
    /says that its DMARC/,
    /A link shows/,
    /clock skew/
  ]);
  await expect(page.getByRole('region', { name: 'Route' })).toContainText(
    /clock skew of 10 min.*203\.0\.113\.9.*ESMTPS, TLS/s
  );
  await expect(page.getByRole('region', { name: 'Conformance' })).toContainText('no Message-ID');
  await expect(app.panel.locator('a')).toHaveCount(0);
  await expect(app.panel).not.toContainText(/\bsafe\b/i);
  expect((await new AxeBuilder({ page }).include('[role=tabpanel]').analyze()).violations).toEqual(
    []
  );

  await findings.nth(2).getByRole('button').click();
  await expect(page.locator('.marked .exact')).toHaveText('href="https://example.net/in"');
});

test('the report is copied and downloaded with inert links', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.open({ 'lure.eml': LURE });
  await app.tab('Inspect');
  await app.button('Copy the report').click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toContain('| hxxps://example[.]net/in |');
  await app.field('Format of the report').selectOption('json');
  const { name, text } = await app.download(app.button('Download the report'));
  expect([name, JSON.parse(text).links[0].target]).toEqual([
    'inspection.json',
    'hxxps://example[.]net/in'
  ]);
});

for (const type of ['rsa', 'ed25519'] as const) {
  test(`an ${type} signature passes with its record, and fails after an edit`, async ({
    app,
    page
  }) => {
    const { signed, record } = makeSigner(type);
    await app.open({ 'signed.eml': signed(LURE).replaceAll('\r\n', '\n') });
    await app.tab('Inspect');
    const dkim = page.getByRole('region', { name: 'DKIM' });
    await expect(dkim).toContainText(
      /Body hash matches.*not checked yet.*dig \+short TXT june\._domainkey\.example\.org/s
    );
    await dkim.getByRole('textbox').fill(`"${record}"`);
    await expect(dkim).toContainText('The signature matches this key');

    await app.tab('Headers');
    await app.writeHeader('Set', 'Subject', 'Changed');
    await expect(app.heading('Changed')).toBeVisible();
    await app.tab('Inspect');
    await expect(dkim).toContainText('The signature fails');
  });
}

test('a message that was forwarded as an attachment is inspected by itself', async ({
  app,
  page
}) => {
  await app.open({
    'forward.eml': `Subject: Is this real?\r\nContent-Type: message/rfc822\r\n\r\n${LURE}`
  });
  await app.tab('Inspect');
  await page.getByLabel('Message to inspect').selectOption({ label: 'Attached: Locked' });
  await expect(page.getByRole('list', { name: 'Findings' })).toContainText('A link shows');
});

test('the tab starts with who sent it, and an ARC chain passes once its keys are pasted', async ({
  app,
  page
}) => {
  const keys = JSON.parse(await readFile('tests/fixtures/arc/keys.json', 'utf8'));
  await app.open({ 'sealed.eml': await readFile('tests/fixtures/arc/two-forwarders.eml') });
  await app.tab('Inspect');
  await expect(app.panel).toContainText(
    /^\s*Who sent it\s*It says that it is from ana@example\.org/
  );
  const arc = page.getByRole('region', { name: 'ARC, checked here' });
  for (const [name, record] of Object.entries(keys)) {
    await expect(arc).toContainText('Needs keys');
    await app.field(`DNS record of ${name}`).fill(record);
  }
  await expect(arc).toContainText('Chain matches');
  await expect(page.getByRole('region', { name: 'Authentication' })).toContainText(
    /SPF\s*example\.org passed, says the last server\s*Aligned/
  );
});

test('a newsletter’s counted link raises no banner, and its dialog still tells', async ({
  app
}) => {
  await app.open({
    'news.eml': html('<a href="https://click.example.com/1">www.seeds.example</a>')
  });
  await app.tab('Inspect');
  await expect(app.panel).toContainText('0 warnings, 1 note');
  await app.tab('Message');
  await app.frame.getByRole('link').click();
  await expect(app.dialog).toContainText(
    'A link shows www.seeds.example, but leads to click.example.com.'
  );
});
