import { expect, test } from './support/app.js';
import { fixture, show } from './support/drawing.js';
import { html, plain } from './support/mail.js';

const heightOf = async (locator) => (await locator.boundingBox()).height;

test('mail is laid out in the mode that its doctype asks for, as on a bare page', async ({
  app,
  page,
  context
}) => {
  const bare = await context.newPage();
  for (const name of ['quirks-sliced-picture', 'quirks-small-font', 'quirks-table-in-paragraph']) {
    await show(app, fixture(name));
    await bare.setViewportSize({ width: 900, height: 10 });
    await bare.setContent(String(fixture(name)).split(/\r?\n\r?\n/)[1]);
    const trueHeight = await bare.evaluate(() => document.scrollingElement.scrollHeight);
    await expect.poll(() => heightOf(page.locator('iframe')), name).toBe(trueHeight);
  }
  await expect(app.frame.locator('p table')).toBeVisible();
});

test('a large photo fits, and a blocked picture is its alt text in a modest box', async ({
  app,
  page
}) => {
  await show(app, fixture('wide-photo'));
  const { width } = await page.locator('iframe').boundingBox();
  await expect
    .poll(async () => (await app.frame.locator('img').boundingBox()).width)
    .toBeCloseTo(width - 16, 0);
  await expect(app.frame.locator('body')).toHaveCSS('zoom', '1');

  await show(app, fixture('placeholder-height-auto'));
  expect(await heightOf(app.frame.getByAltText('Logo'))).toBeLessThan(40);
  await show(app, html('<img src="https://example.org/a.png" width="600">'));
  expect(await heightOf(app.frame.locator('img'))).toBeLessThan(40);
  await show(app, html('<img src="https://example.org/a.png" style="width: 6in; height: 3in">'));
  await expect(app.frame.locator('img')).toHaveAttribute('src', /Remote%20picture%20blocked/);
});

test('mail that is sized by its window is all there, starting in sight', async ({ app, page }) => {
  await show(app, fixture('viewport-height'));
  await expect(app.frame.getByText('Your code')).toBeInViewport();
  for (const style of [
    'position: absolute; inset: 0; overflow: auto',
    'position: fixed; height: 100%'
  ]) {
    await show(app, html(`<div style="${style}"><div style="height: 900px"></div>End</div>`));
    expect(await heightOf(page.locator('iframe')), style).toBeGreaterThan(910);
  }
});

test('open elements, link colours, right-to-left text and symbol fonts are drawn as meant', async ({
  app
}) => {
  await show(app, fixture('html-self-closed-title'));
  await expect(app.frame.getByText('We received your payment')).toBeVisible();
  await show(app, fixture('body-attributes'));
  await expect(app.frame.getByText('Yellow link')).toHaveCSS('color', 'rgb(255, 238, 0)');
  await show(app, fixture('rtl-html'));
  await expect(app.frame.locator('p')).toHaveCSS('direction', 'rtl');
  await show(app, fixture('outlook-wingdings'));
  await expect(app.frame.locator('p')).toHaveText([
    'Thanks for the plums ☺',
    'Shed → gate',
    '✓ Hose mended'
  ]);
});

test('the view menu gives a phone’s width and the mail’s dark scheme', async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await show(
    app,
    html(`<style>@media (prefers-color-scheme: dark) { p { color: #ff0 } }
@media screen and (max-device-width: 480px) { p { font-size: 30px } }</style><p>Words</p>`)
  );
  const words = app.frame.getByText('Words');
  await expect(words).not.toHaveCSS('color', 'rgb(255, 255, 0)');
  for (const choice of ['Phone width', 'The mail’s dark scheme']) {
    await app.button('View options').click();
    await app.button(choice).click();
  }
  await expect(words).toHaveCSS('color', 'rgb(255, 255, 0)');
  await expect(words).toHaveCSS('font-size', '30px');
});

const HEADERS = '<b>From:</b> Ash<br><b>Sent:</b> Monday<br><b>Subject:</b> Key';
const HISTORIES = {
  Gmail:
    '<div class="gmail_quote"><div class="gmail_attr">On Monday Ash wrote:</div><blockquote class="gmail_quote">Old words</blockquote></div>',
  'Apple Mail':
    '<div><blockquote type="cite">On Monday Ash wrote:<br><br></blockquote></div><blockquote type="cite">Old words</blockquote>',
  Thunderbird:
    '<div class="moz-cite-prefix">On Monday Ash wrote:</div><blockquote type="cite">Old words</blockquote>',
  Outlook: `<div><div style="border:none;border-top:solid #E1E1E1 1.0pt"><p>${HEADERS}</p></div></div><p>Old words</p>`,
  'Outlook on the web': `<hr><div id="divRplyFwdMsg">${HEADERS}</div><div>Old words</div>`
};
const withSubject = (subject, markup) => plain(subject, markup, 'Content-Type: text/html\n');

test('the history of a reply folds, and Select all takes it in', async ({ app, page }) => {
  for (const [program, history] of Object.entries(HISTORIES)) {
    await show(app, withSubject('Re: Key', `<p>New words</p>${history}`));
    await expect(app.frame.getByText('Old words'), program).toBeHidden();
    await expect(app.frame.locator('summary'), program).toHaveCount(1);
    await app.frame.getByText('New words').click();
    await page.keyboard.press('ControlOrMeta+a');
    expect(
      await app.frame.locator('body').evaluate(() => String(getSelection())),
      program
    ).toContain('Old words');
  }
});

test('a forward, and a message that is only a quote, do not fold', async ({ app }) => {
  for (const [subject, markup] of [
    ['FW: Key', `<p>See below</p>${HISTORIES.Outlook}`],
    [
      'Key',
      '<p>See below</p><blockquote type="cite">Begin forwarded message:<p>Old words</p></blockquote>'
    ],
    ['Re: Key', HISTORIES.Gmail],
    ['Re: Key', HISTORIES.Outlook],
    [
      'Re: Key',
      '<div>On Monday <a href="mailto:a@example.org">Ash</a> wrote:</div><blockquote type="cite">Old words</blockquote>'
    ]
  ]) {
    await show(app, withSubject(subject, markup));
    await expect(app.frame.getByText('Old words'), markup).toBeVisible();
  }
});

test('plain text has bars, folds and links, and a fixed width only where it has columns', async ({
  app,
  page
}) => {
  await show(
    app,
    plain('Re: Key', `See www.example.org/key.\n\n${'> Is it there?\n'.repeat(9)}>> Old words`)
  );
  const oldest = app.panel.locator('blockquote blockquote');
  await expect(oldest).toBeHidden();
  await expect(app.button('Fixed width')).toHaveCount(0);
  await app.panel.getByRole('link', { name: 'www.example.org/key' }).click();
  await expect(page.getByRole('dialog')).toContainText('http://www.example.org/key');
  await page.keyboard.press('Escape');
  await page.keyboard.press('ControlOrMeta+a');
  expect(await page.evaluate(() => String(getSelection()))).toContain('Old words');
  await expect(oldest).toHaveText('Old words');

  await show(app, fixture('plain-columns'));
  await app.button('Fixed width').click();
  await expect(app.panel.locator('pre')).toHaveCSS('font-family', /monospace/);
});

test('a text of megabytes is there to its end', async ({ app }) => {
  await show(
    app,
    plain('Log', `${'A line of the log, one of very many.\n'.repeat(60_000)}The end.`)
  );
  await expect(app.panel.locator('pre').last()).toContainText('The end.');
});
