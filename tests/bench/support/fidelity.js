import { chromium } from 'playwright-core';
import PostalMime from 'postal-mime';
import { QUIET_ARGUMENTS, findBrowser } from '../../e2e/support/browser.js';
import { spamAssassinHam } from './data.js';

const FRAME = 'iframe[title="HTML body"]';

/** Real mail names real servers, so this browser can look up no name and reach no address. */
export async function launchOffline() {
  return chromium.launch({
    executablePath: await findBrowser(),
    args: [...QUIET_ARGUMENTS, '--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND']
  });
}

/**
 * The HTML of each ham message that has some, as an independent parser reads it and with its pictures written in.
 * Both sides are given this, so that only their drawing is compared.
 */
export async function htmlHam() {
  const found = [];
  for (const { name, bytes } of spamAssassinHam()) {
    if (!/^content-type:\s*text\/html/im.test(bytes.toString('latin1'))) continue;
    const mail = await PostalMime.parse(bytes);
    if (!mail.html) continue;
    let { html } = mail;
    for (const { contentId, mimeType, content } of mail.attachments) {
      const url = `data:${mimeType};base64,${Buffer.from(content).toString('base64')}`;
      if (contentId) html = html.replaceAll(`cid:${contentId.slice(1, -1)}`, url);
    }
    found.push({ name, html });
  }
  return found;
}

/** An app in which to draw one message after another. */
export async function openApp(browser, url) {
  const page = await browser.newPage({ viewport: { width: 1360, height: 860 } });
  await page.goto(url);
  let count = 0;
  return {
    page,
    async draw(html) {
      const subject = `Message ${++count}`;
      const mail = `Subject: ${subject}\nContent-Type: text/html; charset=utf-8\nContent-Transfer-Encoding: base64\n\n${Buffer.from(html).toString('base64')}\n`;
      if (count > 1) await page.getByRole('button', { name: 'Close all files' }).click();
      await page
        .getByLabel('Open mail files')
        .setInputFiles({ name: 'mail.eml', mimeType: 'message/rfc822', buffer: Buffer.from(mail) });
      await page.getByRole('heading', { name: subject, exact: true }).waitFor();
      await page.waitForFunction((frame) => document.querySelector(frame)?.style.height, FRAME);
      return page.locator(FRAME).evaluate(settledSize);
    }
  };
}

/** Folded quotes are opened and their buttons hidden, since the bare page has the whole text and no buttons. */
async function settledSize(frame) {
  for (const fold of frame.contentDocument.querySelectorAll('details[data-fold]')) {
    fold.open = true;
    fold.firstElementChild.style.display = 'none';
  }
  for (let same = 0, last; same < 4; last = frame.clientHeight) {
    await new Promise(requestAnimationFrame);
    same = frame.clientHeight === last ? same + 1 : 0;
  }
  return { width: frame.clientWidth, height: frame.clientHeight };
}

/** A page with nothing but the HTML: no script, and every request refused. */
export async function openBarePage(browser) {
  const page = await browser.newPage({ javaScriptEnabled: false });
  const address = 'http://mail.invalid/';
  let body = '';
  await page.route('**/*', (route) =>
    route.request().url() === address && route.request().frame() === page.mainFrame()
      ? route.fulfill({ contentType: 'text/html; charset=utf-8', body })
      : route.abort()
  );
  return {
    page,
    /** The window is very low, so that the height is the content's own. */
    async draw(html, width) {
      body = html;
      await page.setViewportSize({ width, height: 20 });
      await page.goto(address);
      return page.evaluate(() => document.scrollingElement.scrollHeight);
    }
  };
}
