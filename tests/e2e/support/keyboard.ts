import { expect, type Locator, type Page } from '@playwright/test';

const MAX_STOPS = 150;

/** Presses Tab until `target` has the focus. */
export async function tabTo(target: Locator) {
  await target.waitFor();
  for (let stops = 0; stops < MAX_STOPS; stops++) {
    if (await target.evaluate((element) => element === document.activeElement)) break;
    await target.page().keyboard.press('Tab');
  }
  await expect(target).toBeFocused();
}

/** Runs in the page. Notes the element that has the focus; false once it has been there before. */
function noteStop() {
  const stop = document.activeElement;
  // The browser's own controls and the links in a mail's frame are stops that the page cannot see.
  if (stop === document.body || stop.matches('iframe')) return true;
  if (window.stops.has(stop)) return false;
  const hasRing = (element) => {
    const { outlineStyle, outlineWidth, opacity } = getComputedStyle(element);
    return outlineStyle !== 'none' && parseFloat(outlineWidth) > 0 && opacity !== '0';
  };
  const active = document.getElementById(stop.getAttribute('aria-activedescendant'));
  const bearers = [stop, active, stop.parentElement, stop.parentElement.parentElement];
  const { top, bottom, left, right } = stop.getBoundingClientRect();
  const isInSight = bottom > 0 && right > 0 && top < innerHeight && left < innerWidth;
  window.stops.set(stop, isInSight && bearers.some((each) => each && hasRing(each)));
  return true;
}

/** Runs in the page. What is in a grid, a tree or a row of tabs is reached by the arrow keys. */
function faultsOfRound() {
  const scope = document.querySelector('dialog[open]') ?? document;
  const controls = scope.querySelectorAll('a[href], button, input, select, textarea, summary');
  const isPassedOver = (control) =>
    !window.stops.has(control) &&
    control.checkVisibility() &&
    !control.matches(':disabled, [type=radio]:not(:checked)') &&
    !control.closest('[role=gridcell], [role=tree], [role=tablist]');
  const tagOf = (element) => element.outerHTML.slice(0, 160);
  return [
    ...[...controls].filter(isPassedOver).map((control) => `Not reached: ${tagOf(control)}`),
    ...[...window.stops].flatMap(([stop, isSeen]) =>
      isSeen ? [] : `No visible focus: ${tagOf(stop)}`
    )
  ];
}

/** Tabs once round the screen, and lists each control that is passed over or shows no focus. */
export async function tabRound(page: Page) {
  await page.evaluate(() => (window.stops = new Map()));
  for (let stops = 0; stops < MAX_STOPS; stops++) {
    await page.keyboard.press('Tab');
    if (!(await page.evaluate(noteStop))) break;
  }
  return page.evaluate(faultsOfRound);
}
