import { chromium } from '@playwright/test';
import { readFile, writeFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { App, expect, test as base } from './support/app.js';
import { QUIET_ARGUMENTS, findBrowser } from './support/browser.js';
import {
  SHIFTING_PARTS,
  hostileHtml,
  hostileMail,
  listen,
  shiftingMail
} from './support/hostile-mail.js';
import { NESTED, html } from './support/mail.js';

/** Connections are made in the background, so their absence can only be shown by waiting. */
const SETTLE_MS = 1500;

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  listener: async ({}, use) => {
    const listener = await listen();
    await use(listener);
    listener.close();
  },
  // Playwright's usual context never preconnects, which would hide the very connections that are counted.
  page: async ({ viewport }, use, testInfo) => {
    const options = { executablePath: await findBrowser(), args: QUIET_ARGUMENTS, viewport };
    const context = await chromium.launchPersistentContext(testInfo.outputPath('profile'), options);
    await use(context.pages()[0]);
    await context.close();
  }
});

test('mail that calls out in every way makes no connection, whatever is clicked', async ({
  app,
  page,
  listener
}) => {
  await app.open({ 'hostile.eml': hostileMail(listener.origin) });
  const frame = app.frame.first();
  await expect(frame.getByText('Green words')).toHaveCSS('color', 'rgb(0, 128, 0)');
  await expect(frame.getByText('Green words')).toHaveCSS('font-style', 'italic');
  await expect(app.frame.last().getByText('Next part')).toBeVisible();
  await expect(app.heading('<img src=x onerror=alert(1)>')).toBeVisible();

  for (const [link, target] of [
    [frame.getByText('https://bank.example/'), '/link'],
    [frame.getByText('New tab'), '/new-tab'],
    [frame.getByText('Script link'), '/javascript'],
    [frame.getByText('Drawn link'), '/svg-link'],
    [app.panel.getByRole('link'), '/plain-link']
  ]) {
    await link.click();
    await expect(page.getByRole('dialog')).toContainText(listener.origin + target);
    await expect(app.button('Open')).toHaveCount(target === '/javascript' ? 0 : 1);
    await page.keyboard.press('Escape');
  }
  await frame.getByText('Send').click();
  await frame.getByRole('img', { name: 'Banner' }).click({ force: true });
  await page.keyboard.press('Escape');
  for (const part of await app.part('').all()) {
    await part.click();
    await expect(app.button(/^Download decoded$|shown in the body/).first()).toBeVisible();
  }
  for (const tab of ['Headers', 'Source', 'Inspect']) await app.tab(tab);

  await page.waitForTimeout(SETTLE_MS);
  expect(listener.connections()).toBe(0);
  expect(await page.title()).toBe('Mimescope');
});

test('no doctype and no second parse makes a connection, on screen, in print or in a saved page', async ({
  app,
  page,
  listener
}, testInfo) => {
  await app.open({ 'shifting.eml': shiftingMail(listener.origin) });
  await expect(page.locator('iframe')).toHaveCount(SHIFTING_PARTS);
  await expect(app.frame.last().getByText('Shifting words')).toBeVisible();
  await page.pdf();
  await expect(page.locator('.printed-page')).toBeAttached();
  const save = async (keepsImages) => {
    await app.button('More actions').click();
    await app.button('Save as web page…').click();
    await page.getByLabel('Keep remote images').setChecked(keepsImages);
    return (await app.download(app.button('Save'))).text;
  };
  // Making a page that keeps remote images must not load them either.
  await save(true);
  await writeFile(testInfo.outputPath('saved.html'), await save(false));
  await page.goto(pathToFileURL(testInfo.outputPath('saved.html')).href);
  await expect(page.getByText('Shifting words')).toHaveCount(SHIFTING_PARTS);
  await expect(page.locator('link, iframe, script, [src^=http]')).toHaveCount(0);
  await page.waitForTimeout(SETTLE_MS);
  expect(listener.connections()).toBe(0);
});

test('a conversation and the pages of a PDF make no connection', async ({
  app,
  page,
  listener
}) => {
  const inThread = (mail: string) => `References: <gone@example.org>\n${mail}`;
  await app.open({
    'hostile.eml': inThread(hostileMail(listener.origin)),
    'shifting.eml': inThread(shiftingMail(listener.origin))
  });
  await app.tab('Conversation');
  await expect(app.frame.first().locator('body')).toBeVisible();
  await app.download(app.button('Save as PDF'));
  await expect(page.getByText('2 messages written, 0 skipped')).toBeVisible();
  await page.waitForTimeout(SETTLE_MS);
  expect(listener.connections()).toBe(0);
});

test('control: the same HTML, unprotected, does connect', async ({ page, listener }, testInfo) => {
  await writeFile(testInfo.outputPath('raw.html'), hostileHtml(listener.origin));
  await page.goto(pathToFileURL(testInfo.outputPath('raw.html')).href, { waitUntil: 'commit' });
  await expect.poll(listener.connections).toBeGreaterThan(20);
});

test('the notice lists each blocked address and how it was to be loaded', async ({
  app,
  listener
}) => {
  await app.open({ 'hostile.eml': hostileMail(listener.origin) });
  const notice = app.panel.getByRole('group').first();
  await notice.getByText('Remote content blocked').click();
  const listed = (await notice.getByRole('listitem').allInnerTexts()).map((line) =>
    line.replace(listener.origin, '')
  );
  expect(listed).toEqual(
    expect.arrayContaining([
      '/src <img src>',
      '/base/relative <img src>',
      '/srcset-two <img srcset>',
      '/poster <video poster>',
      '/cell <td background>',
      '/ping <a ping>',
      '/link-preconnect <link rel=preconnect>',
      '/refresh <meta refresh>',
      '/frame <iframe src>',
      '/form <form action>',
      '/object <object data>',
      '/input <input src>',
      '/import-escaped CSS @import',
      '/font CSS @font-face',
      '/css-escaped CSS url()',
      '/image-set CSS image-set()',
      '/variable CSS url()',
      '/attached-sheet CSS url()',
      '/fe-image <feImage xlink:href>',
      '/paint#x CSS url()',
      '/animated <set to>'
    ])
  );
  expect(await app.frame.first().getByRole('img', { name: 'Banner' }).boundingBox()).toMatchObject({
    width: 120,
    height: 40
  });
});

test('a link is contacted only after Open, and Copy gives its true target', async ({
  app,
  page,
  listener
}) => {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.open({
    'link.eml': html(`<a href="${listener.origin}/real">https://bank.example/</a>`)
  });
  await app.frame.getByRole('link').press('Enter');
  await app.button('Copy').click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(`${listener.origin}/real`);
  expect(listener.connections()).toBe(0);
  await app.button('Open').click();
  await expect.poll(listener.connections).toBeGreaterThan(0);
});

test('a saved web page has no script, and connects only if remote images were kept', async ({
  app,
  page,
  listener
}, testInfo) => {
  await app.open({ 'hostile.eml': hostileMail(listener.origin) });
  for (const keepsImages of [false, true]) {
    await app.button('More actions').click();
    await app.button('Save as web page…').click();
    await page.getByLabel('Keep remote images').setChecked(keepsImages);
    const { text } = await app.download(app.button('Save'));
    expect(text).not.toMatch(/<script|<iframe|<link|<[^<>]*\son\w+=|href="javascript:/i);

    await writeFile(testInfo.outputPath('saved.html'), text);
    const saved = await page.context().newPage();
    await saved.goto(pathToFileURL(testInfo.outputPath('saved.html')).href);
    await expect(
      saved.getByRole('heading', { name: '<img src=x onerror=alert(1)>' })
    ).toBeVisible();
    await expect(saved.getByText('Green words')).toHaveCSS('color', 'rgb(0, 128, 0)');
    await saved.waitForTimeout(SETTLE_MS);
    expect(listener.connections() > 0).toBe(keepsImages);
    await saved.close();
  }
});

test('the policy of the built page keeps the page and its worker off the network', async ({
  app,
  page,
  listener
}) => {
  await app.open({ 'rota.eml': NESTED });
  await expect(app.heading('Café rota')).toBeVisible();
  const tryToFetch = (url) =>
    fetch(url, { mode: 'no-cors' }).then(
      () => 'sent',
      () => 'refused'
    );
  expect(await page.evaluate(tryToFetch, listener.origin)).toBe('refused');
  expect(await page.evaluate(tryToFetch, process.env.APP_URL)).toBe('refused');
  expect(await page.workers()[0].evaluate(tryToFetch, listener.origin)).toBe('refused');
  await page.evaluate(
    (src) =>
      new Promise((onerror) =>
        document.head.append(Object.assign(document.createElement('script'), { src, onerror }))
      ).then(() => undefined),
    listener.origin
  );
  expect(listener.connections()).toBe(0);
  await expect(page.locator('iframe')).toHaveAttribute('sandbox', 'allow-same-origin');
});

test('the page runs alone from a file, and stores nothing of the mail', async ({
  page
}, testInfo) => {
  await writeFile(testInfo.outputPath('copy.html'), await readFile('build/index.html'));
  const url = pathToFileURL(testInfo.outputPath('copy.html')).href;
  await page.context().setOffline(true);
  await page.goto(url);
  const app = new App(page);
  await app.open({ 'rota.eml': NESTED });
  await app.tab('Headers');
  await app.writeHeader('Set', 'Keywords', 'leeks');
  expect((await app.download()).text).toContain('Keywords: leeks\r\n');
  await app.goTo('Build');
  await expect(app.field('From')).toBeVisible();

  const traces = await page.evaluate(async () =>
    JSON.stringify([
      location.href,
      document.title,
      { ...localStorage },
      { ...sessionStorage },
      await indexedDB.databases()
    ])
  );
  expect(traces).not.toMatch(/rota|leeks|zoe/i);
});
