import { expect, test } from './support/app.js';
import { entry, plain } from './support/mail.js';

const QUOTE = '> An earlier line.\n'.repeat(9);
const reply = (index: number) =>
  entry(
    plain(
      'Re: Rota',
      `Answer ${index}.\n\n${QUOTE}`,
      `Date: ${new Date(1e12 + index * 6e4).toUTCString()}\nReferences: <a@example.org>\n`
    ).replace('Orla Venn', `Writer ${index}`)
  );

test('the tab has the whole thread in order whatever is searched for, and leads to each message', async ({
  app,
  page
}) => {
  await app.open({ 'box.mbox': [2, 0, 1].map(reply).join('') + entry(plain('Alone')) });
  await expect(app.heading('Alone')).toBeVisible();
  await expect(page.getByRole('tab', { name: 'Conversation' })).toBeHidden();
  await page.getByRole('searchbox').fill('"Answer 1"');
  await expect(app.rows).toHaveCount(1);
  await app.rows.click();
  await app.tab('Conversation');
  await expect(app.panel.getByRole('article')).toHaveText([/Answer 0/, /Answer 1/, /Answer 2/]);
  await expect(app.panel.getByText('An earlier line.').first()).toBeHidden();
  await expect(app.panel.locator('details')).toHaveCount(3);
  await app.button('Writer 2').click();
  await expect(page.getByRole('tab', { name: 'Message' })).toHaveAttribute('aria-selected', 'true');
  await expect(app.panel).toContainText('Answer 2');
});

test('a thread of 500 opens at the message on show, and draws only what is near', async ({
  app
}) => {
  await app.open({ 'box.mbox': Array.from({ length: 500 }, (_, index) => reply(index)).join('') });
  await expect(app.rows.filter({ hasText: 'Writer 499' })).toBeInViewport();
  await app.rows.nth(9).click();
  await app.tab('Conversation');
  await expect(app.panel.getByRole('article')).toHaveCount(500);
  await expect(app.panel.getByText('Answer 490.')).toBeInViewport();
  await app.button('Writer 3').scrollIntoViewIfNeeded();
  await expect(app.panel.getByText('Answer 3.')).toBeVisible();
  await expect(app.panel.getByText('Answer 490.')).toHaveCount(0);
});
