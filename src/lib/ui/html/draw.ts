import { directText } from './direction.js';
import { DOCTYPES, policyFor, type SafeHtml } from './sanitize.js';
import { settleMediaQueries } from './style-rules.js';
import { NAMES_SYMBOL_FONT, symbolsOf } from './symbol-fonts.js';
import { textsIn } from './text-nodes.js';

/**
 * Type and margins are left as the browser has them, since that is what mail is designed on.
 * A height of max-content, unlike auto, keeps quirks mode from stretching the mail to its frame.
 */
const BASE_STYLE = `
html { color: #1b2029; color-scheme: only light !important; --mail-link: #1a4fc4; --mail-vh: 5px; }
html[data-dark] { color-scheme: only dark !important; }
html:where([data-dark]) { color: #e4e7ec; --mail-link: #8ab0ff; }
html, body { height: max-content !important; min-height: 0 !important; max-height: none !important; overflow: visible !important; }
:where(blockquote[type=cite]) { margin-inline: 0; padding-inline-start: 10px; border-inline-start: 2px solid #b9bfca; }
:where([data-link]) { color: var(--mail-link); text-decoration: underline; cursor: pointer; }
:where([data-blocked]) { background-color: #8893a524; }
:where([data-blocked=sized], [data-blocked=no-height]) { display: inline-block; overflow: hidden; font-size: max(1em, 12px); line-height: normal; }
[data-blocked=no-height] { max-height: 4em !important; }
:where([data-was=embedded]) { display: inline-block; width: 300px; height: 150px; border: 2px solid transparent; background: #8893a524; }
[data-fit=wrap] { overflow-wrap: anywhere !important; }
[data-fit=lines] { text-wrap-mode: wrap !important; overflow-wrap: anywhere !important; }`;
const QUIRKS_STYLE = ':where([data-was=form]) { margin-bottom: 1em; }';

function replaceSymbolFonts(page: Document): void {
  const replacements = Array.from(textsIn(page.body), ([text, parent]) => ({
    text,
    parent,
    symbols: symbolsOf(text.data, getComputedStyle(parent).fontFamily)
  }));
  for (const { text, parent, symbols } of replacements) {
    if (symbols === undefined) continue;
    text.data = symbols;
    parent.style.setProperty('font-family', 'sans-serif', 'important');
  }
}

/** Links lose their href, and with it the colour of `<body link>`. A font element reads colours in the same loose way. */
function keepLinkColour(page: Document): void {
  const colour = page.body.getAttribute('link');
  if (!colour) return;
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- the old element is the point
  const probe = page.body.appendChild(page.createElement('font'));
  probe.setAttribute('color', colour);
  page.documentElement.style.setProperty('--mail-link', getComputedStyle(probe).color);
  probe.remove();
}

/** A document keeps its policy when it is written anew, and each further copy would be checked for each picture. */
const policed = new WeakSet<Document>();

/** For an empty, sandboxed frame. A srcdoc frame is always in standards mode, and a written one follows its doctype. */
export function startDocument(page: Document, mode: SafeHtml['mode']): void {
  const policy = policed.has(page)
    ? ''
    : `<meta http-equiv="Content-Security-Policy" content="${policyFor({})}">`;
  policed.add(page);
  page.open();
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- nothing else sets the mode of a frame
  page.write(`${DOCTYPES[mode]}<html><head>${policy}</head><body></body></html>`);
  page.close();
}

/** Only the doctype and the policy are written: the mail goes in as clean nodes, and is not parsed again. */
export function drawMail(page: Document, { root, mode }: SafeHtml, isDark = false): void {
  startDocument(page, mode);
  const copy = page.importNode(root, true);
  const style = page.createElement('style');
  style.textContent = BASE_STYLE + (mode === 'quirks' ? QUIRKS_STYLE : '');
  copy.querySelector('head')?.prepend(...page.head.children, style);
  // A frameset leaves no body.
  if (!copy.querySelector('body')) copy.append(page.body);
  copy.toggleAttribute('data-dark', isDark);
  page.documentElement.replaceWith(copy);

  settleMediaQueries(page, isDark);
  keepLinkColour(page);
  if (NAMES_SYMBOL_FONT.test(root.outerHTML)) replaceSymbolFonts(page);
  directText(page.body);
}
