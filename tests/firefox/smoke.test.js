// Playwright cannot drive a stock Firefox, so this runs on Puppeteer, against the built page as a file.
import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import PostalMime from 'postal-mime';
import puppeteer from 'puppeteer-core';
import { findOnPath } from '../e2e/support/browser.js';
import { hostileHtml, hostileMail, listen } from '../e2e/support/hostile-mail.js';
import { ALL_BYTES, NESTED, entry, plain } from '../e2e/support/mail.js';

const folder = mkdtempSync(join(tmpdir(), 'mimescope-firefox-'));
const downloads = join(folder, 'downloads');
let browser;

before(async () => {
  const executablePath = process.env.FIREFOX ?? findOnPath(['firefox-esr', 'firefox']);
  assert.ok(executablePath, 'Install Firefox, or set FIREFOX to its path.');
  browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath,
    defaultViewport: { width: 1360, height: 860 },
    extraPrefsFirefox: {
      'browser.download.folderList': 2,
      'browser.download.dir': downloads,
      'browser.download.alwaysOpenPanel': false,
      // Puppeteer turns early connections off, and they are among those that must be counted.
      'network.http.speculative-parallel-limit': 6
    }
  });
});

after(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true, force: true });
});

function fileWith(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function openApp() {
  const page = await browser.newPage();
  await page.goto(pathToFileURL('build/index.html').href);
  const find = (path) => page.waitForSelector(`::-p-xpath(${path})`);
  const click = async (text) =>
    (
      await find(
        `//*[self::button or self::a][normalize-space(text()[normalize-space()])="${text}"]`
      )
    ).click();
  return {
    page,
    find,
    click,
    pick: async (label, path) => (await find(`//input[@aria-label="${label}"]`)).uploadFile(path),
    type: async (label, text) =>
      (
        await find(`//label[normalize-space(*[1])="${label}"]//*[self::input or self::textarea]`)
      ).type(text),
    async download(button, name) {
      await click(button);
      const path = join(downloads, name);
      for (
        let tries = 0;
        tries < 200 && !(existsSync(path) && readFileSync(path).length > 0);
        tries++
      )
        await sleep(100);
      return readFileSync(path);
    }
  };
}

test('opens, edits and downloads a message', async () => {
  const app = await openApp();
  await app.pick('Open mail files', fileWith('rota.eml', NESTED));
  await app.page.waitForFunction(
    () => document.querySelector('iframe')?.contentDocument.images[0]?.naturalWidth === 2
  );
  await app.click('Headers');
  await app.type('Header name', 'Keywords');
  await app.type('Header value', 'leeks');
  await app.click('Set');
  assert.equal(
    String(await app.download('Download .eml', 'rota.eml')),
    NESTED.replace('beans', 'leeks').replace('KEYWORDS: peas\r\n', '')
  );
});

test('Back returns from a part to its message, which is still open', async () => {
  const app = await openApp();
  await app.pick('Open mail files', fileWith('back.eml', NESTED));
  await (await app.find('//*[@role="treeitem"][contains(., "message/rfc822")]')).click();
  await app.find('//*[@role="tabpanel"][contains(., "The gate was open.")]');
  await app.page.evaluate(() => history.back());
  assert.ok(await app.find('//*[@role="tabpanel"][contains(., "zoe@example.org")]'));
});

test('lists a mailbox and downloads it unchanged', async () => {
  const mailbox = entry(plain('Seeds')).repeat(5000);
  const app = await openApp();
  await app.pick('Open mail files', fileWith('box.mbox', mailbox));
  await app.find('//*[@role="status"][normalize-space()="5,000 messages"]');
  assert.equal(String(await app.download('Download mailbox', 'box.mbox')), mailbox);
});

test('builds a message', async () => {
  const app = await openApp();
  await app.click('Build');
  for (const [label, text] of Object.entries({
    From: 'zoe@example.org',
    To: 'pell@example.net',
    Subject: 'Built',
    Text: 'Grüße'
  }))
    await app.type(label, text);
  await app.pick('Attach files', fileWith('all.bin', ALL_BYTES));
  const read = await PostalMime.parse(await app.download('Download .eml', 'Built.eml'));
  assert.deepEqual(
    [read.text.trim(), Buffer.from(read.attachments[0].content)],
    ['Grüße', ALL_BYTES]
  );
});

test('hostile mail makes no connection, where the same HTML unprotected does', async (context) => {
  const listener = await listen();
  context.after(listener.close);
  const app = await openApp();
  await app.pick('Open mail files', fileWith('hostile.eml', hostileMail(listener.origin)));
  await app.page.waitForFunction(() =>
    document.querySelector('iframe')?.contentDocument.querySelector('a')
  );
  await sleep(500);
  const middle = await app.page.$eval('iframe', (frame) => {
    const [outer, inner] = [frame, frame.contentDocument.querySelector('a')].map((element) =>
      element.getBoundingClientRect()
    );
    return [outer.x + inner.x + 5, outer.y + inner.y + 5];
  });
  await app.page.mouse.click(...middle);
  await app.find(`//dialog[contains(., "${listener.origin}/link")]`);
  await sleep(1500);
  assert.equal(listener.connections(), 0);

  await app.page.goto(pathToFileURL(fileWith('raw.html', hostileHtml(listener.origin))).href, {
    waitUntil: 'domcontentloaded'
  });
  await sleep(1500);
  assert.ok(listener.connections() > 0);
});
