import { existsSync, readFileSync } from 'node:fs';
import { count } from './table.js';

export const BUILT_PAGE = new URL('../../../build/index.html', import.meta.url);

/** Runs `use` on a new page of the built app, whose worker has had time to start. */
export async function withApp(browser, use) {
  if (!existsSync(BUILT_PAGE)) throw new Error('Run `npm run build` first.');
  const page = await browser.newPage({ viewport: { width: 1360, height: 860 } });
  page.setDefaultTimeout(600_000);
  try {
    await page.goto(BUILT_PAGE.href);
    await page.getByLabel('Open mail files').waitFor();
    await page.evaluate(() => {
      globalThis.longTasks = [];
      const keep = (list) =>
        globalThis.longTasks.push(...list.getEntries().map(({ duration }) => duration));
      new PerformanceObserver(keep).observe({ type: 'longtask' });
    });
    await page.waitForTimeout(500);
    return await use(page);
  } finally {
    await page.close();
  }
}

/**
 * Milliseconds on the page's own clock from `event` until each selector matches, with the text if one is
 * given, and the longest task of the page's thread meanwhile. The browser reports none under 50 ms.
 */
export async function timeOnPage(page, event, act, goals) {
  await page.evaluate(
    ([name, wanted]) => {
      globalThis.longTasks = [];
      globalThis.timing = new Promise((resolve) => {
        const watch = () => {
          const [start, times] = [performance.now(), []];
          globalThis.startedAt = start;
          const observer = new MutationObserver(() => {
            wanted.forEach(([selector, text = ''], index) => {
              if (document.querySelector(selector)?.textContent.includes(text))
                times[index] ??= performance.now() - start;
            });
            if (times[wanted.length - 1] === undefined) return;
            observer.disconnect();
            resolve(times);
          });
          observer.observe(document.body, {
            subtree: true,
            childList: true,
            characterData: true,
            attributes: true
          });
        };
        addEventListener(name, watch, { capture: true, once: true });
      });
    },
    [event, goals]
  );
  await act();
  const times = await page.evaluate(() => globalThis.timing);
  await page.waitForTimeout(200);
  return { times, longestTask: await page.evaluate(() => Math.max(0, ...globalThis.longTasks)) };
}

export async function openMailbox(page, path, messages) {
  const input = await page.getByLabel('Open mail files').elementHandle();
  const goals = [['[role=gridcell]'], ['[role=status]', `${count(messages)} messages`]];
  const { times, longestTask } = await timeOnPage(
    page,
    'change',
    () => input.setInputFiles(path),
    goals
  );
  const startedAt = await page.evaluate(() => globalThis.startedAt);
  return { firstRows: times[0], total: times[1], longestTask, startedAt };
}

export const describeTask = (milliseconds) =>
  milliseconds === 0 ? 'under 50' : count(milliseconds);

/** Megabytes that all of the browser's processes hold, without the files that the system caches for them. Linux only. */
export async function memoryOf(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  const statuses = processInfo.map(({ id }) => `/proc/${id}/status`).filter(existsSync);
  const kilobytes = statuses.flatMap(
    (path) => readFileSync(path, 'utf8').match(/(?<=^Rss(?:Anon|Shmem):\s+)\d+/gm) ?? []
  );
  return kilobytes.reduce((total, each) => total + Number(each), 0) / 1024;
}
