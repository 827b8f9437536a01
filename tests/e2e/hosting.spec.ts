import { chromium, expect, test } from '@playwright/test';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { App } from './support/app.js';
import { QUIET_ARGUMENTS, findBrowser, findInstalledBrowser } from './support/browser.js';
import { entry, plain } from './support/mail.js';

const TYPES = {
  html: 'text/html',
  js: 'text/javascript',
  webmanifest: 'application/manifest+json'
};

/** A plain static host with the build under a sub-path. Setting `version` stands for deploying another. */
async function host() {
  const site = {
    version: 'one',
    url: '',
    stop: () => (server.close(), server.closeAllConnections())
  };
  const server = createServer((request, response) => {
    const name = /^\/tools\/mail\/([\w.-]*)$/.exec(request.url)?.[1].replace(/^$/, 'index.html');
    if (!name || !existsSync(`build/${name}`)) return response.writeHead(404).end();
    response.writeHead(200, { 'Content-Type': TYPES[name.split('.').at(-1)] });
    response.end(
      readFileSync(`build/${name}`, 'utf8').replace(
        '<html lang="en"',
        `$& data-version="${site.version}"`
      )
    );
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  site.url = `http://127.0.0.1:${server.address().port}/tools/mail/`;
  return site;
}

test('gzipped, the awake code is under 550 kB and the whole file under 1.7 MB', () => {
  const page = readFileSync('build/index.html', 'utf8');
  const awake = page.replace(/<script type="application\/gzip" id="part-.*?<\/script>/g, '');
  expect(gzipSync(awake).length).toBeLessThan(550_000);
  expect(gzipSync(page).length).toBeLessThan(1_700_000);
});

test('under a sub-path, a new version comes with the next load, an open tab keeps its edits, and it reloads offline', async ({
  page,
  context
}) => {
  const site = await host();
  const app = new App(page);
  await page.goto(site.url);
  await page.evaluate(() => navigator.serviceWorker.ready);
  await app.open({ 'note.eml': plain('Before') });
  await app.tab('Headers');
  await app.writeHeader('Set', 'Subject', 'After');

  site.version = 'two';
  const later = await context.newPage();
  await later.goto(site.url);
  await expect(later.locator('html')).toHaveAttribute('data-version', 'two');
  expect((await app.download()).text).toBe(plain('After'));

  site.stop();
  await later.reload();
  await expect(later.locator('html')).toHaveAttribute('data-version', 'two');
  await new App(later).goTo('Build');
  await expect(new App(later).field('From')).toBeVisible();
});

// eslint-disable-next-line no-empty-pattern -- Playwright reads a test's needs from this pattern
test('it installs, and opens the files that the system then hands to it', async ({}, testInfo) => {
  test.skip(!findInstalledBrowser(), 'The packaged browser cannot install apps.');
  const site = await host();
  const home = testInfo.outputPath();
  const context = await chromium.launchPersistentContext(testInfo.outputPath('profile'), {
    executablePath: await findBrowser(),
    args: QUIET_ARGUMENTS,
    // Installing writes menu entries and file associations.
    env: { ...process.env, HOME: home, XDG_DATA_HOME: home, XDG_CONFIG_HOME: home }
  });
  const [page] = context.pages();
  await page.goto(site.url);
  await page.locator('link[rel=manifest]').waitFor({ state: 'attached' });
  const session = await context.newCDPSession(page);
  const { errors, data } = await session.send('Page.getAppManifest');
  expect(errors).toEqual([]);
  expect(Object.values(JSON.parse(data).file_handlers[0].accept).flat()).toEqual(
    expect.arrayContaining(['.eml', '.mbox'])
  );
  expect(await session.send('Page.getInstallabilityErrors')).toEqual({ installabilityErrors: [] });

  const manifestId = site.url;
  await session.send('PWA.install', { manifestId, installUrlOrBundleUrl: site.url });
  await session.send('PWA.changeAppUserSettings', { manifestId, displayMode: 'standalone' });
  await page.goto('about:blank');
  const launch = (name, content) => {
    writeFileSync(testInfo.outputPath(name), content);
    return session.send('PWA.launchFilesInApp', { manifestId, files: [testInfo.outputPath(name)] });
  };
  const [window] = await Promise.all([
    context.waitForEvent('page'),
    launch('one.eml', plain('Double-clicked'))
  ]);
  const app = new App(window);
  await expect(app.heading('Double-clicked')).toBeVisible();
  await launch('more.mbox', entry(plain('Second')) + entry(plain('Third')));
  await expect(app.status.filter({ hasText: '3 messages' })).toBeAttached();
  await context.close();
  site.stop();
});
