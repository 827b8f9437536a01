import type { HtmlSource } from '../../worker/views/html-resources.js';
import { withoutMarkup } from './css.js';
import { drawMail } from './draw.js';
import { Fitter } from './fit.js';
import { PAPER_WIDTH, takeHiddenFrame } from './hidden-frame.js';
import { sanitize, type SanitizeOptions } from './sanitize.js';
import { changesForStandardsMode, pin, type Change } from './standards-mode.js';
import { isStyleRule, rulesIn } from './style-rules.js';

const PAPER_MARGINS = 91;
/** What the headers leave of the first page. */
const TALLEST_PHOTO = 720;
/** The real paper is not known until it is chosen, so there is a zoom for each of these widths. */
const PAPER_WIDTHS = [1500, 1020, 940, 720, PAPER_WIDTH, 660, 620, 560, 460, 400, 300, 220];

/** Pages and page breaks belong to the whole document. Word names a page for its text, which would start a new one. */
const BLOCK_STYLE = `
mail-html, mail-body { display: block; }
mail-html { display: flow-root; position: relative; print-color-adjust: exact; }
* { page: auto !important; break-before: auto !important; break-after: auto !important; }
table, tbody, tr, td, div { break-inside: auto !important; }`;

const ROOT_STYLES = 'background-color background-image color direction font-family'.split(' ');

/** The mail's rules as the browser has read them, for elements that stand in for html and body. */
function styleOf(page: Document): string {
  const classes = new Map(
    Array.from(page.querySelectorAll('[class]'), ({ classList }) =>
      Array.from(classList, (name) => [name.toLowerCase(), name] as const)
    ).flat()
  );
  const isQuirky = page.compatMode === 'BackCompat';
  const selectorOf = (selector: string): string =>
    selector.replace(/"(?:[^"\\]|\\.)*"|\[[\w-]+|::?[\w-]+|[.#]?[\w-]+/g, (word) => {
      if (word === 'html' || word === 'body') return `mail-${word}`;
      if (word === ':root') return ':is(mail-html)';
      // The picture of a PDF page is XML, where the names of elements have a case.
      if (/^[a-z]/i.test(word)) return word.toLowerCase();
      // Quirks mode matches classes in any case.
      const name = isQuirky && word[0] === '.' && classes.get(word.slice(1).toLowerCase());
      return name ? `:is(${word}, .${CSS.escape(name)})` : word;
    });
  const sheets = Array.from(page.styleSheets, (sheet) => {
    for (const rule of rulesIn(sheet))
      if (isStyleRule(rule)) rule.selectorText = selectorOf(rule.selectorText);
    const rules = Array.from(sheet.cssRules, ({ cssText }) => cssText).filter(
      (text) => !text.startsWith('@page')
    );
    return `@media ${sheet.media.mediaText || 'all'} {\n${rules.join('\n')}\n}`;
  });
  return withoutMarkup(sheets.join('\n'));
}

/** Paper cannot be scrolled. */
function changesForScrollers(body: HTMLElement): Change[] {
  return [...body.querySelectorAll<HTMLElement>('*')]
    .filter((element) => /auto|scroll/.test(getComputedStyle(element).overflow))
    .filter((element) => element.offsetHeight > 1)
    .map((element) => () => {
      element.style.cssText +=
        ';overflow: visible !important; height: auto !important; max-height: none !important';
    });
}

/** A picture that has not loaded yet cannot be measured. In a table, a limit in percent would squeeze it. */
function limitUnsizedPictures(page: Document): void {
  for (const picture of page.images) {
    if (picture.naturalWidth > 0 || picture.hasAttribute('width') || !picture.src) continue;
    picture.style.maxWidth ||= picture.closest('table') ? '90cqw' : '100%';
    picture.style.objectFit ||= 'contain';
  }
}

/** An upright photo would go to a page of its own. A long poster cannot shrink so far, and runs on instead. */
function limitTallPictures(page: Document): void {
  const tall = [...page.images].filter(
    ({ width, height }) => height > TALLEST_PHOTO && height < width * 2.3
  );
  for (const picture of tall.filter((each) => !each.closest('table')))
    picture.style.cssText += `;max-height: ${TALLEST_PHOTO}px !important; object-fit: contain; object-position: 0 0`;
}

function zoomStyleOf(neededWidth: number): string {
  const stepsOf = (rule: string, margins: number): string =>
    PAPER_WIDTHS.map((width, index) => {
      const zoom = Math.min(1, width / neededWidth).toFixed(3);
      const limit = index === 0 ? 99_999 : PAPER_WIDTHS[index - 1] + margins;
      return `${rule} (width < ${limit}px) { mail-html { zoom: ${zoom} !important; } }`;
    }).join('\n');
  // Under a container query Firefox zooms the type and not the boxes, so there the sheet's width is asked for.
  return `@media print {
@supports (-moz-appearance: none) { ${stepsOf('@media', PAPER_MARGINS)} }
@supports not (-moz-appearance: none) { ${stepsOf('@container', 0)} }
}`;
}

function standInFor(element: HTMLElement, styles: readonly string[]): HTMLElement {
  const standIn = element.ownerDocument.createElement(`mail-${element.localName}`);
  for (const { name, value } of element.attributes)
    if (/^(?:class|id|dir|lang|style)$/.test(name)) standIn.setAttribute(name, value);
  pin(element, styles, standIn)();
  return standIn;
}

/** Takes the mail out of the frame in which it was measured. */
function liftOut(page: Document, changes: readonly Change[]): Node[] {
  const root = standInFor(page.documentElement, ROOT_STYLES);
  const body = standInFor(page.body, [...ROOT_STYLES, 'margin']);
  // A browser spreads the body's background over the whole page.
  if (root.style.backgroundColor === 'rgba(0, 0, 0, 0)' && root.style.backgroundImage === 'none') {
    const parts = ['color', 'image', 'repeat', 'position', 'size'];
    pin(
      page.body,
      parts.map((part) => `background-${part}`),
      root
    )();
    body.style.setProperty('background', 'none', 'important');
  }
  for (const change of changes) change();
  body.style.lineHeight = page.body.style.lineHeight;
  const style = page.createElement('style');
  style.textContent = styleOf(page);
  for (const used of page.body.querySelectorAll('style')) used.remove();
  while (page.body.firstChild) body.append(page.body.firstChild);
  root.append(body);
  return [style, root];
}

/**
 * One HTML part as an element for a larger document. A frame cannot grow without script, nor break across
 * pages. A shadow root can, and it keeps the mail's styles off the headers just as well.
 */
export function mailBlockOf(source: HtmlSource, options: SanitizeOptions): HTMLElement {
  const safe = sanitize(source, options);
  const { frame, page, release } = takeHiddenFrame();
  try {
    drawMail(page, safe);
    page.documentElement.style.setProperty('overflow', 'hidden', 'important');
    const fitter = new Fitter(frame, page);
    fitter.releaseHeights();
    for (const change of changesForScrollers(page.body)) change();
    limitUnsizedPictures(page);
    const neededWidth = fitter.fitWidth();
    limitTallPictures(page);
    const height = fitter.fitHeight();
    const sticksOut = height > page.documentElement.offsetHeight + 2;
    page.documentElement.style.removeProperty('overflow');

    const ownStyle = page.createElement('style');
    ownStyle.textContent = `${BLOCK_STYLE}\n${zoomStyleOf(neededWidth)}`;
    const block = document.createElement('div');
    block.className = 'mail';
    block.dataset.neededWidth = String(neededWidth);
    // What is placed by position has no height of its own, and would lie over what follows.
    if (sticksOut) block.style.minHeight = `${(height * PAPER_WIDTH) / neededWidth}px`;
    const host = block.appendChild(document.createElement('div'));
    host
      .attachShadow({ mode: 'open', serializable: true })
      .append(...liftOut(page, changesForStandardsMode(page.body, safe.mode)), ownStyle);
    return block;
  } finally {
    release();
  }
}
