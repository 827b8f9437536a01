import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './support/app.js';

const mailWith = (lines: number) => `Subject: =?utf-8?q?Caf=C3=A9?=
Content-Type: multipart/alternative; boundary=a

--a
Content-Type: text/plain; charset=utf-8

Grüße
--a
Content-Type: multipart/related; boundary=r

--r
Content-Type: text/html

<img src="cid:logo">
--r
Content-Type: application/octet-stream; name=logo.bin
Content-ID: <logo>
Content-Transfer-Encoding: base64

${`${'A'.repeat(76)}\n`.repeat(lines)}Needle00
${`${'A'.repeat(76)}\n`.repeat(20)}--r--
--a--
`;

test.beforeEach(async ({ app }) => {
  await app.open({ 'cafe.eml': mailWith(50) });
  await app.tab('Source');
});

test('a click or a key chooses a part, whose bytes are then marked', async ({ app, page }) => {
  await page.getByRole('region', { name: 'Source text' }).getByText('<img').click();
  await expect(app.part('text/html')).toHaveAttribute('aria-selected', 'true');
  await expect(page.locator('.marked')).toHaveText([
    'Content-Type: text/html',
    '',
    '<img src="cid:logo">'
  ]);
  await expect(app.panel).toContainText('RFC 2854');
  await page.keyboard.press('n');
  await expect(page.locator('.marked').first()).toContainText('logo.bin');
});

test('the focus ring is drawn over the rows', async ({ app, page }) => {
  const text = page.getByRole('region', { name: 'Source text' });
  await expect(text).toContainText('Grüße');
  const clip = { ...(await text.boundingBox()), width: 2, height: 36 };
  const unfocused = await page.screenshot({ clip });
  await app.field('Find in source').press('Tab');
  await expect(text).toBeFocused();
  expect(await page.screenshot({ clip })).not.toEqual(unfocused);
});

test('line ends, offsets and bytes outside ASCII can be shown, and a fold opened', async ({
  app,
  page
}) => {
  for (const name of ['Show line ends', 'Show byte offsets', 'Show non-ASCII bytes'])
    await app.button(name).click();
  const row = page.locator('[data-part]', { hasText: 'GrC3 BC C3 9Fe' });
  await expect(row).toHaveAttribute('data-ending', 'LF');
  await expect(row).toHaveAttribute('data-line', String(mailWith(50).indexOf('Grüße')));
  await expect(app.panel).not.toContainText('Needle00');
  await app.button(/^Show 63 more lines/).click();
  await expect(app.panel).toContainText('Needle00');
});

test('find steps through the matches, and reaches into a large folded body', async ({
  app,
  page
}) => {
  await page.reload();
  await app.open({ 'large.eml': mailWith(300_000) });
  await app.tab('Source');
  await app.field('Find in source').fill('LOGO');
  await expect(app.panel).toContainText('1 of 3');
  await app.field('Find in source').press('Shift+Enter');
  await expect(app.panel).toContainText('3 of 3');
  await app.field('Find in source').fill('needle');
  await expect(page.locator('.marked')).toHaveText('Needle00');
  await expect(page.locator('.marked')).toBeInViewport();
  expect(await page.locator('[data-part]').count()).toBeLessThan(200);
});

test('the picture and the decoding follow the chosen part', async ({ app, page }) => {
  const violations = async () =>
    (await new AxeBuilder({ page }).include('[role=tabpanel]').analyze()).violations;
  await expect(app.panel).toContainText('Grüße');
  expect(await violations()).toEqual([]);
  await app.button('Structure').click();
  await expect(app.panel).toContainText(
    /text\/plain.*Not shown.*multipart\/related.*Shown.*cid:logo\s+→\s+logo\.bin/s
  );
  await app.button(/^text\/plain/).click();
  expect(await violations()).toEqual([]);

  await app.button('Decoding').click();
  await expect(app.panel).toContainText('C3 BC → ü');
  await app.part('multipart/alternative').click();
  await expect(app.panel).toContainText('cut into 2 parts');
  await app.field('What to decode').selectOption('Subject');
  await expect(app.panel).toContainText(/43 61 66 C3 A9.*Café/s);
  expect(await violations()).toEqual([]);
});

test('the picture of a very deep message is drawn some levels at a time', async ({ app, page }) => {
  const level = (depth) =>
    `Content-Type: multipart/x-${depth}; boundary=${depth}b\n\n--${depth}b\n`;
  await page.reload();
  await app.open({ 'deep.eml': Array.from({ length: 200 }, (_, depth) => level(depth)).join('') });
  await app.tab('Source');
  await app.button('Structure').click();
  await app.button('Show the parts inside').click();
  await expect(app.panel).toContainText('multipart/x-20');
  await app.button('Back to the whole message').click();
  await expect(app.panel).not.toContainText('multipart/x-20');
});

test('the chosen view outlasts other tabs and window sizes, but not a jump to bytes', async ({
  app,
  page
}) => {
  const jump = app.button('Subject');
  await app.button('Decoding').click();
  await app.field('What to decode').selectOption('Subject');
  await app.tab('Message');
  await app.tab('Source');
  await expect(app.panel).toContainText('43 61 66 C3 A9');
  await page.setViewportSize({ width: 680, height: 400 });
  await expect(app.panel).toContainText('43 61 66 C3 A9');
  await page.setViewportSize({ width: 1360, height: 860 });

  for (const view of ['Structure', 'Decoding']) {
    await app.button(view).click();
    await app.tab('Headers');
    await jump.click();
    await expect(page.locator('.marked')).toHaveText('Subject: =?utf-8?q?Caf=C3=A9?=');
  }
  await app.button('Structure').click();
  await app.button('cid:logo').click();
  await expect(page.locator('.marked')).toHaveText('<img src="cid:logo">');
});

test.describe('a very long line', () => {
  const line = `${'word '.repeat(95)}https://far.example/away ${'more '.repeat(200)}`;
  test.beforeEach(async ({ app, page }) => {
    await page.reload();
    await app.open({ 'long.eml': `Subject: Long\n\n${line}\nEnd` });
    await app.tab('Source');
  });

  test('shows all of the marked bytes, and the line numbers beside them', async ({ app, page }) => {
    const text = page.getByRole('region', { name: 'Source text' });
    await app.field('Find in source').fill('https://far.example/away');
    await expect(page.locator('.exact')).toBeInViewport({ ratio: 1 });
    await expect(page.locator('.marked')).toHaveAttribute('data-line', '↳3');
    await expect(text).toHaveJSProperty('scrollLeft', 0);

    await page.setViewportSize({ width: 360, height: 740 });
    await app.field('Find in source').fill('subject');
    await expect(page.locator('.exact')).toHaveText('Subject');
    const { x, y } = await text.boundingBox();
    const clip = { x, y: y + 18, width: 36, height: 36 };
    const numbers = await page.screenshot({ clip });
    await app.field('Find in source').fill('https://far.example/away');
    await expect(page.locator('.exact')).toHaveText('https://far.example/away');
    await expect(page.locator('.exact')).toBeInViewport({ ratio: 1 });
    await expect(text).not.toHaveJSProperty('scrollLeft', 0);
    expect(await page.screenshot({ clip })).toEqual(numbers);
  });

  test('is copied as one line', async ({ app, page, context }) => {
    await context.grantPermissions(['clipboard-read']);
    await expect(app.panel).toContainText('End');
    await page.getByRole('region', { name: 'Source text' }).selectText();
    await page.keyboard.press('Control+C');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
      `Subject: Long\n\n${line}\nEnd`
    );
  });
});
