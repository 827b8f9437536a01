import AxeBuilder from '@axe-core/playwright';
import { pathToFileURL } from 'node:url';
import { expect, test } from './support/app.js';

const sourceOf = (app) => app.field('Message source');
const progressOf = (app) => app.page.getByRole('region', { name: 'Task' }).getByRole('status');
const linkTo = (app, name) => app.page.getByRole('link', { name });

async function openLesson(app, number) {
  await app.goTo('Learn');
  const link = linkTo(app, new RegExp(`^${number}\\. `));
  await link.click();
  await expect(link).toHaveAttribute('aria-current', 'step');
}

async function showSolution(app) {
  await app.page.getByText('Hint', { exact: true }).click();
  await app.button('Show a solution').click();
}

async function replace(app, before, after) {
  await sourceOf(app).fill((await sourceOf(app).inputValue()).replace(before, after));
}

test('typing in the source updates the tree, the message and the task', async ({ app }) => {
  await openLesson(app, 4);
  await expect(app.part(/./)).toHaveCount(2);
  await replace(app, '--Fence', '--fence');
  await expect(app.part('plots.csv')).toBeVisible();
  await expect(progressOf(app)).toHaveText('1 of 2 done');

  await sourceOf(app).evaluate((field) => {
    const at = field.value.indexOf('--fence--');
    field.setSelectionRange(at, at);
  });
  await app.page.keyboard.type('--fence\n\nPlot three is free.\n');
  await expect(app.panel).toContainText('Plot three is free.');
  await expect(progressOf(app)).toHaveText('Solved');
  await app.button('Start again').click();
  await expect(progressOf(app)).toHaveText('0 of 2 done');
});

test('Set, Add and Undo in the viewer change the source', async ({ app }) => {
  await openLesson(app, 2);
  await expect(app.heading('Rota for May')).toBeVisible();
  await app.writeHeader('Set', 'Subject', 'Rota for June');
  await expect(sourceOf(app)).toHaveValue(/Subject: Rota for June\nKeywords: watering\n\n/);
  await app.writeHeader('Add', 'Keywords', 'summer');
  await expect(progressOf(app)).toHaveText('Solved');
  await app.button('Undo').click();
  await expect(sourceOf(app)).not.toHaveValue(/summer/);
});

test('every lesson is solved by its solution', async ({ app }) => {
  for (let number = 1; number <= 10; number++) {
    await openLesson(app, number);
    await expect(progressOf(app)).toHaveText(/^0 of/);
    await showSolution(app);
    await expect(progressOf(app)).toHaveText('Solved');
  }
  await expect(linkTo(app, /, solved$/)).toHaveText('1 2 3 4 5 6 7 8 9 10'.split(' '));
});

test('an answer with damage is not solved, and is told what is wrong', async ({ app, page }) => {
  const task = page.getByRole('region', { name: 'Task' });
  await openLesson(app, 4);
  await replace(app, '--Fence', '--fence');
  await replace(app, '--fence--', '--fence\nHello there\n--fence--');
  await expect(progressOf(app)).toHaveText('Nearly solved');
  await expect(task).toContainText(/empty line.*“Hello there”/);
  await expect(linkTo(app, /, solved$/)).toHaveCount(0);
  await replace(app, 'Hello there', '\nHello there');
  await expect(progressOf(app)).toHaveText('Solved');
  await expect(task).not.toContainText('Hello there');
});

test('a solution or a fresh start loses nothing that was typed', async ({ app }) => {
  const back = app.button('Back to my text');
  await openLesson(app, 1);
  await showSolution(app);
  await expect(progressOf(app)).toHaveText('Solved');
  await expect(back).toBeHidden();
  await sourceOf(app).fill('Subject: First try');
  await app.button('Show a solution').click();
  await app.button('Start again').click();
  await openLesson(app, 2);
  await expect(back).toBeHidden();
  await openLesson(app, 1);
  await back.click();
  await expect(app.heading('First try')).toBeVisible();
  await expect(back).toBeHidden();

  await app.button('Start again').click();
  await sourceOf(app).fill('Subject: Second try');
  await back.click();
  await expect(sourceOf(app)).toHaveValue('Subject: First try');
  await back.click();
  await expect(sourceOf(app)).toHaveValue('Subject: Second try');
});

for (const [where, base] of Object.entries({
  'on a host': () => process.env.APP_URL,
  'in a file': () => pathToFileURL('build/index.html').href
})) {
  test(`${where}, each lesson has an address, and Back and Forward keep the texts`, async ({
    app,
    page
  }) => {
    await page.goto('about:blank');
    await page.goto(`${base()}#/learn/repeated-headers`);
    await expect(app.field('Header name')).toBeVisible();
    await replace(app, 'Rota for May', 'Mine');
    await linkTo(app, 'Next lesson').press('Enter');
    await expect(page).toHaveURL(/#\/learn\/content-types$/);
    await expect(app.heading('Content types')).toBeFocused();
    await page.goBack();
    await expect(app.heading('Mine')).toBeVisible();
    await page.goForward();
    await expect(app.heading('Open day')).toBeVisible();

    await app.goTo('Build');
    await app.goTo('Learn');
    await expect(page).toHaveURL(/#\/learn\/content-types$/);
    await page.goBack();
    await expect(app.heading('Build a message')).toBeVisible();
  });
}

test('an unknown address says so, and the list names every lesson', async ({ app, page }) => {
  const notice = page.getByText('No lesson has this address');
  await page.goto('about:blank');
  await page.goto(`${process.env.APP_URL}#/learn/knitting`);
  await expect(notice).toBeVisible();
  await app.button('All lessons').click();
  await page.getByRole('navigation', { name: 'Lessons' }).getByText('Content types').click();
  await expect(app.heading('Open day')).toBeVisible();
  await expect(notice).toBeHidden();
});

test('on a projector, the viewer and the progress are in sight while one types', async ({
  app,
  page
}) => {
  await page.setViewportSize({ width: 680, height: 400 });
  await openLesson(app, 4);
  await replace(app, '--Fence', '--fence');
  await sourceOf(app).press('Control+End');
  await page.keyboard.type('!');
  await expect(page.locator('pre').getByText('epilogue')).toBeInViewport();
  await expect(app.part('plots.csv')).toBeInViewport({ ratio: 1 });
  await expect(page.getByText('1 of 2 done').last()).toBeInViewport();
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(400);
});

test('wire text in a hint stays on one line at any width', async ({ app, page }) => {
  await openLesson(app, 10);
  await page.getByText('Hint', { exact: true }).click();
  const code = page.getByRole('region', { name: 'Task' }).getByText('--bed--');
  for (let width = 320; width < 480; width += 8) {
    await page.setViewportSize({ width, height: 740 });
    expect((await code.boundingBox()).height).toBeLessThan(24);
  }
});

test('the mailbox lesson shows each message of one text', async ({ app, page }) => {
  await openLesson(app, 9);
  const messages = page.getByRole('group', { name: 'Messages in the mailbox' }).getByRole('button');
  await expect(messages).toHaveCount(3);
  await messages.nth(1).click();
  await replace(app, 'From mei@', '>From mei@');
  await expect(messages).toHaveCount(2);
  await expect(app.panel).toContainText('So it was Mei.');
});

test('the last lesson writes the message under each policy', async ({ app, page }) => {
  await openLesson(app, 10);
  const policies = page.getByRole('region', { name: 'Policies' });
  await expect(policies).toContainText('--bed--CRLF');
  await app.button('strict').click();
  await expect(policies).toContainText('Refused');
});

test('a lesson outlives other pages, a dead worker and closing all files', async ({
  app,
  page
}) => {
  await app.button(/^Bounce/).click();
  await expect(app.heading(/^Not delivered/)).toBeVisible();
  await openLesson(app, 2);
  await expect(app.heading('Rota for May')).toBeVisible();
  await app.writeHeader('Set', 'Subject', 'Mine');
  await expect(sourceOf(app)).toHaveValue(/Subject: Mine/);

  await page.workers()[0].evaluate(() =>
    setTimeout(() => {
      throw new Error('Stopped on purpose');
    })
  );
  await expect(app.alert).toContainText('has your files and edits');
  await app.goTo('Read');
  await expect(app.heading(/^Not delivered/)).toBeVisible();
  await app.goTo('Learn');
  await expect(app.heading('Mine')).toBeVisible();

  await app.button('Close all files').click();
  await app.writeHeader('Add', 'Keywords', 'summer');
  await expect(sourceOf(app)).toHaveValue(/Subject: Mine\nKeywords: watering\nKeywords: summer/);
});

test('the empty page offers the samples', async ({ app }) => {
  await app.button(/^Newsletter/).click();
  await expect(app.frame.getByAltText('Three tomatoes')).toHaveJSProperty('naturalWidth', 120);
  await app.button('Close all files').click();
  await app.button(/^Phishing/).click();
  await expect(app.frame.getByText('Confirm my details')).toBeVisible();
  await app.button('Close all files').click();
  await app.button(/^Mailbox/).click();
  await expect(app.status.filter({ hasText: '9 messages' })).toBeVisible();
});

test('Build and Learn pass the accessibility rules', async ({ app, page }) => {
  const violations = async () =>
    (await new AxeBuilder({ page }).exclude('iframe').analyze()).violations.map(
      ({ id, nodes }) => `${id}: ${nodes[0].html}`
    );
  await openLesson(app, 10);
  await expect(app.heading(/^Frost tonight/)).toBeVisible();
  expect(await violations()).toEqual([]);
  await app.goTo('Build');
  await app.drop({ 'note.txt': 'Bring gloves.' });
  await expect(app.part('note.txt')).toBeVisible();
  expect(await violations()).toEqual([]);
});

test('the top bar marks Learn as the current page at a lesson’s address', async ({ app, page }) => {
  await app.goTo('Learn');
  await expect(page).toHaveURL(/#\/learn\/\w/);
  await expect(page.getByRole('link', { name: 'Learn', exact: true })).toHaveAttribute(
    'aria-current',
    'page'
  );
});
