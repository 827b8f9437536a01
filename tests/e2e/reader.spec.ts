// Everything round the body: the room it is given, the Parts column, dates, photos, tables and cards.
import { writeMsg } from '../unit/support/msg.js';
import { expect, test } from './support/app.js';
import { NESTED, PNG, plain, withFiles } from './support/mail.js';
import { ALBUM } from './support/walks.js';

const CROWDED = withFiles(
  'Minutes of the spring meeting '.repeat(8),
  Array.from({ length: 60 }, (_, index) => [`photo ${index}.png`, 'image/png', PNG]),
  `Cc: ${Array.from({ length: 40 }, (_, index) => `member${index}@example.net`).join(', ')}
Date: Tue, 05 Mar 2024 14:30:00 +0530
Authentication-Results: mx.example.net; dmarc=fail
`
);

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test('the body of a crowded message starts in the top 40%, and the rest is a tap away', async ({
    app,
    page
  }) => {
    await app.open({ 'crowded.eml': CROWDED });
    await expect(app.panel).toContainText('DMARC');
    expect((await page.getByText('See the files.').boundingBox()).y).toBeLessThan(844 * 0.4);
    for (const name of [
      'Parts',
      'Edit parts',
      'Undo',
      'Print',
      'Download .eml',
      'More actions',
      '60 attachments'
    ])
      await expect(app.button(name)).toBeInViewport({ ratio: 1 });

    await expect(app.panel).toContainText('+40');
    await app.button('Details').tap();
    await expect(page.getByText('member0@example.net')).toBeVisible();
    await app.button('Text options').tap();
    await expect(app.field('Charset')).toBeVisible();
    await app.button('More actions').tap();
    await expect(app.button('Save as mbox')).toBeInViewport({ ratio: 1 });
    await page.keyboard.press('Escape');
    await app.button('Parts').tap();
    await app.part('photo 1.png').tap();
    await expect(app.panel.getByRole('img')).toHaveJSProperty('naturalWidth', 2);
  });

  test('a swipe steps through the photos', async ({ app, page, context }) => {
    await app.open({ 'album.eml': ALBUM });
    await app.button(/^gate\.png/).tap();
    const session = await context.newCDPSession(page);
    for (const [type, ...touchPoints] of [
      ['touchStart', { x: 300, y: 400 }],
      ['touchMove', { x: 200, y: 405 }],
      ['touchMove', { x: 100, y: 410 }],
      ['touchEnd']
    ] as const)
      await session.send('Input.dispatchTouchEvent', { type, touchPoints });
    await expect(page.getByRole('dialog')).toContainText(/shed\.dat\s+2 of 3/);
  });
});

test('at 200% zoom the bars take less than a third of the height', async ({ app, page }) => {
  await page.setViewportSize({ width: 640, height: 400 });
  await app.open({ 'crowded.eml': CROWDED });
  const { y, height } = await app.panel.boundingBox();
  expect(y).toBeLessThan(400 / 3);
  expect(y + height).toBeCloseTo(400, 0);
});

test('the Parts column is there when it has a use, and can always be folded', async ({
  app,
  page
}) => {
  const tree = page.getByRole('tree', { name: 'Parts' });
  await app.open({
    'one.eml': plain('One', 'Hello.', 'Date: 1 Jan 2025 10:00 +0000\n'),
    'rota.eml': NESTED
  });
  await expect(app.panel).toContainText('Hello.');
  await expect(tree).toBeHidden();
  await app.rows.last().click();
  await expect(tree).toBeVisible();
  await app.button('Parts').click();
  await expect(tree).toBeHidden();
  await app.tab('Source');
  await expect(tree).toBeVisible();
  await app.tab('Message');
  await expect(tree).toBeHidden();
  await app.rows.first().click();
  await app.button('Parts').click();
  await expect(app.part('')).toHaveText([/text\/plain/]);
  await app.button('Parts').click();
  await app.button('Edit parts').click();
  await expect(tree).toBeVisible();
});

test('Download .eml stands out only when there is something new to save', async ({ app }) => {
  const button = app.button('Download .eml');
  await app.open({ 'one.eml': plain('One') });
  await expect(button).not.toHaveClass(/primary/);
  await app.tab('Headers');
  await app.writeHeader('Set', 'Subject', 'Two');
  await expect(button).toHaveClass(/primary/);
  await app.download();
  await expect(button).not.toHaveClass(/primary/);

  await app.open({ 'note.msg': writeMsg({ subject: 'From Outlook' }) });
  await expect(button).toHaveClass(/primary/);
  await app.download();
  await expect(button).not.toHaveClass(/primary/);
});

test.describe('in Los Angeles', () => {
  test.use({ timezoneId: 'America/Los_Angeles' });

  test('a date is on the reader’s clock, with the sender’s only where it is known', async ({
    app
  }) => {
    const dated = (zone: string) => plain('When', 'Soon.', `Date: 05 Mar 2024 03:00 ${zone}\n`);
    await app.open({
      'india.eml': dated('+0530'),
      'home.eml': dated('-0800'),
      'unknown.eml': dated('-0000'),
      'note.msg': writeMsg({ subject: 'Outlook', date: new Date('2024-03-05T04:00Z') })
    });
    for (const [row, text] of [
      'Tue, 5 Mar 2024, 03:00',
      'Mon, 4 Mar 2024, 20:00',
      'Mon, 4 Mar 2024, 19:00',
      'Mon, 4 Mar 2024, 13:30 · 5 Mar, 03:00 sender’s time (UTC+05:30)'
    ].entries()) {
      await app.rows.nth(row).click();
      await expect(app.panel.getByRole('definition').last()).toHaveText(text);
    }
  });
});

test('photos have thumbnails and a viewer, and what cannot be drawn has neither', async ({
  app,
  page
}) => {
  await app.open({ 'album.eml': ALBUM });
  await expect(app.button(/^shed\.dat/).locator('canvas')).toHaveJSProperty('width', 2);
  await expect(page.locator('canvas').first()).toHaveCSS('object-fit', 'scale-down');
  await expect(app.button(/^(?:scan\.tiff|plan\.svg)/).locator('svg')).toHaveCount(2);

  const viewer = page.getByRole('dialog', { name: 'Photos' });
  await app.button(/^gate\.png/).click();
  await expect(viewer.getByRole('img', { name: 'gate.png' })).toHaveJSProperty('naturalWidth', 2);
  await app.button('Next photo').click();
  await expect(viewer).toContainText(/shed\.dat\s+2 of 3/);
  expect(await app.download(app.button('Download'))).toMatchObject({
    name: 'shed.dat',
    bytes: PNG
  });
  await page.keyboard.press('ArrowRight');
  await expect(viewer).toContainText(/torn\.png.*cannot show this file/s);
  await expect(viewer.locator('img')).toHaveCount(0);
  await page.keyboard.press('Home');
  await expect(viewer).toContainText('1 of 3');
  await page.keyboard.press('Escape');
  await expect(app.button(/^gate\.png/)).toBeFocused();
  await expect(page.locator('canvas.drawn')).toHaveCount(2);
});

test('a thumbnail follows its file through an edit', async ({ app, page }) => {
  const dot = Buffer.from('R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7', 'base64');
  await app.open({
    'two.eml': withFiles('Two', [
      ['gate.png', 'image/png', PNG],
      ['dot.gif', 'image/gif', dot]
    ])
  });
  await app.part('gate.png').click();
  await app.button('Edit parts').click();
  await app.button('Remove part').click();
  await app.part('multipart/mixed').click();
  await expect(page.locator('canvas').first()).toHaveJSProperty('width', 1);
  await app.button('Undo').click();
  await expect(app.part('gate.png')).toBeVisible();
  await app.part('multipart/mixed').click();
  await expect(page.locator('canvas').first()).toHaveJSProperty('width', 2);
});

test('thumbnails are drawn when they come into sight, and only so many are kept', async ({
  app,
  page
}) => {
  const photos = Array.from({ length: 150 }, (_, index) => [`${index}.png`, 'image/png', PNG]);
  await app.open({ 'many.eml': withFiles('Many', photos) });
  await app.button('144 more').click();
  const canvases = page.locator('canvas');
  await expect(canvases.nth(20)).toHaveClass(/drawn/);
  await expect(canvases.last()).toHaveJSProperty('width', 0);
  for (const index of [45, 75, 105, 135, 149, 0]) {
    await canvases.nth(index).evaluate((canvas) => canvas.scrollIntoView({ block: 'end' }));
    await expect(canvases.nth(index)).toHaveJSProperty('width', 2);
  }
  expect(await page.locator('canvas.drawn').count()).toBeLessThan(150);
});

test('a CSV file is a table and a vCard a card, and each has its plain text', async ({
  app,
  page
}) => {
  await app.open({ 'album.eml': ALBUM });
  await app.button(/^fees\.csv/).click();
  await expect(page.getByRole('columnheader')).toHaveText(['Name', 'Fee']);
  await app.button('Last rows').click();
  await expect(page.getByRole('table').getByRole('cell').last()).toHaveText('200,50');
  await expect(app.panel).toContainText('201–201 of 201 rows');
  await app.button('Plain text').click();
  await expect(app.panel).toContainText('Name;Fee');

  await app.part('zoe.vcf').click();
  await expect(app.heading('Zoë <b>Marsh</b>')).toBeVisible();
  await expect(app.panel.locator('canvas')).toHaveJSProperty('width', 2);
  await app.button('Plain text').click();
  await expect(app.panel).toContainText('BEGIN:VCARD');
});

test('a paragraph that the sender wrapped is wrapped anew on a phone only', async ({
  app,
  page
}) => {
  const line = 'The marrows by the north wall have grown so large this year that we';
  await app.open({ 'wrapped.eml': `Subject: Marrows\n\n${line}\nneed a barrow.\n` });
  const shown = () => app.panel.locator('pre').innerText();
  await expect.poll(shown).toContain('we\nneed');
  await page.setViewportSize({ width: 390, height: 844 });
  await expect.poll(shown).toContain('we need');
});

test('damage in an attached picture is told with its name', async ({ app }) => {
  await app.open({
    'cut.eml': `Content-Type: multipart/mixed; boundary=b

--b
Content-Type: image/png; name=cut.png
Content-Transfer-Encoding: base64

${btoa('\x89PNG\r\n\x1a\n!')}A
--b--
`
  });
  await expect(app.panel.getByRole('list', { name: 'Defects' })).toContainText('In “cut.png”: ');
  await expect(app.panel).toContainText('The picture “cut.png” is damaged');
});
