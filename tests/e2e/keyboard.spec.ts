import { readFile } from 'node:fs/promises';
import { expect, payloads, test } from './support/app.js';
import { tabRound, tabTo } from './support/keyboard.js';
import { NESTED, PNG, entry, plain } from './support/mail.js';
import { WALKS } from './support/walks.js';

for (const [name, walk] of Object.entries(WALKS)) {
  test(`${name}: Tab reaches every control, and shows where it is`, async ({ app, page }) => {
    test.slow();
    await walk(app, async (screen) => {
      await page.waitForTimeout(400);
      expect.soft(await tabRound(page), screen).toEqual([]);
    });
  });
}

test('the round of Tab notices a control that it passes over, and one with no ring', async ({
  app,
  page
}) => {
  await app.button('Paste source…').evaluate((button) => (button.tabIndex = -1));
  await app.button('Keyboard shortcuts').evaluate((button) => (button.style.outline = 'none'));
  expect(await tabRound(page)).toEqual([
    expect.stringMatching(/^Not reached/),
    expect.stringMatching(/^No visible focus/)
  ]);
});

test.describe('with no pointer', () => {
  async function press(target, key = 'Enter') {
    await tabTo(target);
    await target.page().keyboard.press(key);
  }
  async function type(target, text) {
    await tabTo(target);
    await target.page().keyboard.type(text);
  }
  async function pick(input, files) {
    const [chooser] = await Promise.all([
      input.page().waitForEvent('filechooser'),
      press(input, 'Space')
    ]);
    await chooser.setFiles(payloads(files));
  }
  async function saved(page, act) {
    const [download] = await Promise.all([page.waitForEvent('download'), act()]);
    return readFile(await download.path(), 'utf8');
  }

  test('a message is opened, browsed, edited and downloaded', async ({ app, page }) => {
    await pick(app.field('Open mail files'), { 'rota.eml': NESTED });
    await press(page.getByRole('tree', { name: 'Parts' }), 'End');
    await expect(app.panel).toContainText('The gate was open.');
    await page.keyboard.press('Home');
    await press(page.getByRole('tab', { name: 'Message' }), 'ArrowRight');
    await type(app.field('Header name'), 'Comments');
    await type(app.field('Header value'), 'By keys\n');
    await press(app.button('Remove Date'));
    await expect(app.button('Remove Date')).toHaveCount(0);
    await expect(app.panel.locator('table :focus')).toBeVisible();
    const text = await saved(page, () => page.keyboard.press('Control+s'));
    expect([text.includes('Comments: By keys'), text.includes('Date:')]).toEqual([true, false]);

    await press(app.button('Undo'));
    await page.keyboard.press('Enter');
    await expect(app.button('Undo')).toBeDisabled();
    await expect(page.locator('.toolbar:focus')).toBeVisible();
    await press(app.button('More actions'));
    await press(app.button('Redact for sharing…'));
    await expect(page.getByRole('dialog')).toBeVisible();
    await page.keyboard.press('Escape');
    await expect(app.button('More actions')).toBeFocused();
    expect(await saved(page, () => press(app.button('Download .eml')))).toBe(NESTED);
  });

  test('a mailbox is searched, and a selection exported', async ({ app, page }) => {
    const entries = ['Beans one', 'Peas', 'Beans two'].map((subject) => entry(plain(subject)));
    await pick(app.field('Open mail files'), { 'all.mbox': entries.join('') });
    await expect(app.rows).toHaveCount(3);
    await page.keyboard.press('/');
    await page.keyboard.type('beans');
    await expect(app.rows).toHaveCount(2);
    await press(app.grid, 'End');
    await expect(app.heading('Beans two')).toBeVisible();
    await page.keyboard.press('Space');
    await press(app.button('Export…'));
    expect(await saved(page, () => press(app.button('Export')))).toBe(entries[2]);
    await expect(page.locator(':focus')).toBeVisible();
  });

  test('a message is built, and a lesson is typed in', async ({ app, page }) => {
    await press(page.getByRole('link', { name: 'Build' }));
    await type(app.field('From'), 'zoe@example.org');
    await type(app.field('To'), 'pell@example.net');
    await type(app.field('Text'), 'By keys');
    await pick(app.field('Attach files'), { 'plan.png': PNG });
    await expect(app.part('plan.png')).toBeVisible();
    const text = await saved(page, () => press(app.button('Download .eml')));
    expect(text).toMatch(/^From: zoe@example.org.*By keys.*plan\.png/ms);

    await press(page.getByRole('link', { name: 'Learn' }));
    await press(app.field('Message source'), 'Control+a');
    await page.keyboard.type('Subject: Typed\n\nHello');
    await expect(app.heading('Typed')).toBeVisible();
    await page.keyboard.press('Tab');
    await expect(app.field('Message source')).not.toBeFocused();
  });
});
