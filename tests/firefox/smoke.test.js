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
import {
  SHIFTING_PARTS,
  hostileHtml,
  hostileMail,
  listen,
  shiftingMail
} from '../e2e/support/hostile-mail.js';
import { NO_PDF_READER, pagesOf, shareOf } from '../e2e/support/pdf.js';
import { ALL_BYTES, NESTED, entry, html, plain } from '../e2e/support/mail.js';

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
      await find(`//*[self::button or self::a][(.|span)/text()[normalize-space()="${text}"]]`)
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

test('no doctype makes a connection, on screen or in print', async (context) => {
  const listener = await listen();
  context.after(listener.close);
  const app = await openApp();
  await app.pick('Open mail files', fileWith('shifting.eml', shiftingMail(listener.origin)));
  await app.find(`(//iframe)[${SHIFTING_PARTS}]`);
  await sleep(500);
  const modes = await app.page.$$eval('iframe', (frames) =>
    frames.slice(0, 2).map(({ contentDocument }) => contentDocument.compatMode)
  );
  assert.deepEqual(modes, ['BackCompat', 'CSS1Compat']);
  await app.page.pdf();
  await app.find('//*[@class="printed-page"]');
  await sleep(1500);
  assert.equal(listener.connections(), 0);
});

test(
  'a PDF of several messages has their text and pictures, and makes no connection',
  { skip: NO_PDF_READER },
  async (context) => {
    const listener = await listen();
    context.after(listener.close);
    const app = await openApp();
    const banner = html('<div style="background: #00c; height: 300px">Blue banner</div>');
    await app.pick(
      'Open mail files',
      fileWith('many.mbox', entry(banner) + entry(hostileMail(listener.origin)))
    );
    await app.click('Export…');
    await (await app.find('//input[@value="pdf"]')).click();
    const pdf = await app.download('Export', 'many.pdf');
    await app.find('//*[contains(text(), "2 messages written, 0 skipped")]');
    assert.match(pagesOf(pdf)[0], /^Markup From Orla Venn.* Blue banner 1$/);
    assert.ok(shareOf(pdf, 1, ([red, , blue]) => blue - red > 150) > 0.15);
    assert.equal(listener.connections(), 0);
  }
);

test('mail that is as tall as its window gets a frame that ends', async () => {
  const app = await openApp();
  await app.pick(
    'Open mail files',
    fileWith('tall.eml', html('<table height="100%"><tr><td>Code</table><p>After</p>'))
  );
  const frame = await app.find('//iframe');
  await sleep(500);
  const [height, end] = await frame.evaluate(({ clientHeight, contentDocument }) => [
    clientHeight,
    contentDocument.querySelector('p').getBoundingClientRect().bottom
  ]);
  assert.ok(end <= height && height < 200, `The text ends at ${end} of ${height}.`);
});

test('Select all takes in a folded quote', async () => {
  const app = await openApp();
  await app.pick(
    'Open mail files',
    fileWith('reply.eml', plain('Re: Key', `Yes.\n${'> Is it there?\n'.repeat(9)}`))
  );
  await (await app.find('//pre')).click();
  await app.find('//details[@data-fold][not(@open)]');
  await app.page.keyboard.down('Control');
  await app.page.keyboard.press('a');
  await app.page.keyboard.up('Control');
  await app.find('//details[@data-fold][@open]');
  assert.match(await app.page.evaluate(() => String(getSelection())), /Is it there/);
});

test(
  'the browser’s own Print gives the headers and every line',
  { skip: NO_PDF_READER },
  async () => {
    const lines = Array.from({ length: 120 }, (_, index) => `Line ${index}.`);
    const app = await openApp();
    await app.pick(
      'Open mail files',
      fileWith(
        'long.eml',
        html(`${lines.join('<br>')}<table width="1200"><tr><td align="right">Far side</table>`)
      )
    );
    await app.find('//iframe');
    await sleep(500);
    const pages = pagesOf(await app.page.pdf({ width: '210mm', height: '297mm' }));
    assert.match(pages[0], /^Markup.*orla@example.com.*Line 0\./);
    assert.deepEqual(pages.join(' ').match(/Line \d+\.|Far side/g), [...lines, 'Far side']);
  }
);

test('searches inside a PDF, and marks hits in HTML', async () => {
  const letter = readFileSync('tests/fixtures/documents/letter.pdf', 'base64');
  const mailbox = [
    'Subject: a\nContent-Type: text/html\n\n<p>Rhu<b>barb</b> crumble',
    `Subject: b\nContent-Type: application/pdf; name=a.pdf\nContent-Transfer-Encoding: base64\n\n${letter}`
  ].map((message) => `From a@example.org Fri Mar  1 10:00:00 2024\n${message}\n\n`);
  const app = await openApp();
  await app.pick('Open mail files', fileWith('found.mbox', mailbox.join('')));
  await (await app.find('//input[@type="search"]')).type('rhubarb\n');
  await app.find('//*[normalize-space()="Match 1 of 1"]');
  const marked = await app.page.evaluate(() =>
    Array.from(
      document.querySelector('iframe').contentWindow.CSS.highlights.get('search-current'),
      String
    )
  );
  assert.deepEqual(marked, ['Rhubarb']);
  await (await app.find('//label[contains(., "Look inside attachments")]/input')).click();
  await app.find('//*[@role="gridcell"][contains(., "beds need mulch")]');
});
