import { expect, test } from './support/app.js';
import { fixture, show } from './support/drawing.js';
import { NESTED, PNG, html, plain, withFiles } from './support/mail.js';
import { NO_PDF_READER, pagesOf, pictureWidthsOf } from './support/pdf.js';

test.skip(Boolean(NO_PDF_READER), String(NO_PDF_READER));

/** What the browser's own Print menu gives, once the worker has answered. */
async function printed(page, isWhole = (pdf) => pdf.length > 0) {
  let pdf;
  await expect(async () => {
    pdf = await page.pdf({ format: 'A4' });
    expect(await page.locator('.printed-page').count()).toBe(1);
    expect(isWhole(pdf)).toBe(true);
  }).toPass();
  return pdf;
}

test('our Print, the browser’s own and the saved page are one document', async ({
  app,
  page,
  context
}) => {
  await show(app, NESTED);
  await app.tab('Headers');
  const pages = pagesOf(await printed(page));
  expect(pages).toEqual([
    expect.stringMatching(
      /^Café rota From .*zoe@example.org.*UTC\+05:30.*opens at nine.*Attachments.*plán\.bin/
    )
  ]);

  const asked = page.evaluate(() => new Promise((resolve) => (window.print = resolve)));
  await page.keyboard.press('ControlOrMeta+p');
  await asked;
  expect(pagesOf(await page.pdf({ format: 'A4' }))).toEqual(pages);

  await app.button('More actions').click();
  await app.button('Save as web page…').click();
  const saved = await context.newPage();
  await saved.setContent((await app.download(app.button('Save'))).text);
  expect(pagesOf(await saved.pdf({ format: 'A4' }))).toEqual(pages);

  await app.button('Close all files').click();
  await expect(page.locator('.printed-page')).toHaveCount(0);
});

test('the body starts under the headers, and nothing is cut off', async ({ app, page }) => {
  const lines = Array.from({ length: 100 }, (_, index) => `Line ${index}.`).join('<br>');
  for (const [mail, count, text] of [
    [fixture('outlook-print-section'), 1, /Hello Wren.*blue pot/],
    [fixture('viewport-height'), 1, /4471.*Growers Club/],
    [fixture('remote-image-alt'), 1, /Plant sale, Saturday 9 to 12, Mill Lane.*Book a table/],
    [html('<table width="1400"><tr><td>Near<td align="right">Far</table>'), 1, /Near Far/],
    [html(`<pre>${'word '.repeat(200)}End</pre>`), 1, /End$/],
    [html(`<div style="height: 50px; overflow: auto">${lines}</div>`), 2, /Line 0\..*Line 99\./],
    [html(`<table style="page-break-inside: avoid"><tr><td>${lines}</table>`), 2, /Line 99\./],
    [
      html('<style>@media print { p { display: none } }</style><p>As on screen</p>'),
      1,
      /As on screen/
    ],
    [plain('Re: Key', `Yes.\n${'> Is it there?\n'.repeat(9)}> Folded words`), 1, /Folded words/]
  ]) {
    await show(app, mail);
    const pages = pagesOf(await printed(page));
    expect(pages.join(' ')).toMatch(text);
    expect(pages).toHaveLength(count);
    expect(pages[0]).not.toMatch(/(?:example\.\w+>?|\))$/);
  }
});

test('large pictures fit the paper, and attached photos are printed and saved', async ({
  app,
  page
}) => {
  for (const name of ['print-sized-picture', 'wide-photo']) {
    await show(app, fixture(name));
    expect(pictureWidthsOf(await printed(page)), name).toEqual([expect.closeTo(7.15, 0.5)]);
  }
  await show(
    app,
    withFiles('Pond', [
      ['pond.png', 'image/png', PNG],
      ['broken.png', 'image/png', 'no']
    ])
  );
  const pdf = await printed(page, (each) => pictureWidthsOf(each).length === 1);
  expect(pagesOf(pdf)).toEqual([expect.stringMatching(/pond\.png.*broken\.png.*pond\.png$/)]);
  await app.button('More actions').click();
  await app.button('Save as web page…').click();
  expect((await app.download(app.button('Save'))).text).toContain(PNG.toString('base64'));
});
