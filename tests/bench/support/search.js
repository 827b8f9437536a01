import { timeOnPage } from './app.js';

export const RESULT_COUNT = '[aria-label=Mailbox] [aria-live][aria-busy=false]';

/** Call it once the mailbox is listed. */
export async function waitForIndex(page) {
  await page.waitForFunction(() => !document.querySelector('[aria-label="Search index"]'), null, {
    polling: 50
  });
}

export async function clearSearch(page) {
  await page.getByRole('searchbox').fill('');
  await page.getByLabel('Look inside attachments').waitFor({ state: 'hidden' });
}

/** From Enter to the final count. The query and the key come in one task, so that no search starts while it is typed. */
export async function timeSearch(page, query) {
  const box = page.getByRole('searchbox');
  const enter = (input, text) => {
    input.value = text;
    input.dispatchEvent(new Event('input', { bubbles: true }));
    input.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }));
  };
  const act = () => box.evaluate(enter, query);
  const { times, longestTask } = await timeOnPage(page, 'keydown', act, [[RESULT_COUNT]]);
  const outcome = await page.locator(RESULT_COUNT).innerText();
  await clearSearch(page);
  return { time: times[0], longestTask, outcome };
}
