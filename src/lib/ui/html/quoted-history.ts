import { createFold, FOLD_STYLE } from './folds.js';
import { FORWARD_MARK, ORIGINAL_MARK, type Purpose } from './replies.js';
import { textsIn } from './text-nodes.js';

/** Apple Mail and Thunderbird; Gmail; Yahoo; Proton. Gmail's forwards have no blockquote. */
const QUOTES = 'blockquote[type=cite], blockquote.gmail_quote, .yahoo_quoted, .protonmail_quote';
const INTRODUCTIONS = '.gmail_attr, .moz-cite-prefix';
const SIGNATURES = '.gmail_signature, .gmail_signature_prefix, .moz-signature';
/** Outlook does not enclose the history: it runs from a block of headers to the end. */
const HEADER_BLOCKS =
  '#appendonsend, #divRplyFwdMsg, #mail-editor-reference-message-container, #OLK_SRC_BODY_SECTION, .OutlookMessageHeader, div[style*="border-top" i], div[style*="border-style" i]';
/** In characters. A shorter quote that is answered below it is needed to follow the answer. */
const LONG_QUOTE = 900;
const MAX_FOLDS = 100;

const wordsOf = (node: Node): string => (node.textContent ?? '').replace(/\s+/g, ' ').trim();

function isHeaderBlock(element: Element): boolean {
  if (!element.matches('div[style]:not([id], .OutlookMessageHeader)')) return true;
  const labels = [...element.querySelectorAll('b, strong')].slice(0, 8).map(wordsOf);
  return (
    labels.filter((label) => /^.{1,20}[:：]$/.test(label)).length >= 3 &&
    wordsOf(element).startsWith(labels[0])
  );
}

/** The outermost element that starts where `node` does, with the rule above it. */
function outerStart(node: Node, body: Element): Node {
  let start = node;
  const isFirst = (each: Node): boolean => {
    for (let before = each.previousSibling; before; before = before.previousSibling)
      if (wordsOf(before) !== '' || before.nodeName === 'IMG') return false;
    return true;
  };
  while (start.parentNode && start.parentNode !== body && isFirst(start)) start = start.parentNode;
  const before = neighbourBefore(start);
  return before?.nodeName === 'HR' ? before : start;
}

/** The nodes from Outlook's block of headers to the end, if there is such a block outside any quote. */
function historyIn(body: Element): Node[] {
  let found: Node | undefined = [...body.querySelectorAll(HEADER_BLOCKS)]
    .slice(0, 50)
    .find(isHeaderBlock);
  const mark = [...textsIn(body)].find(([text]) => ORIGINAL_MARK.test(text.data))?.[0];
  if (mark && (!found || mark.compareDocumentPosition(found) & Node.DOCUMENT_POSITION_FOLLOWING))
    found = mark;
  if (!found || found.parentElement?.closest(QUOTES)) return [];
  const nodes: Node[] = [];
  for (let node: Node | null = outerStart(found, body); node; node = node.nextSibling)
    nodes.push(node);
  return nodes;
}

function isWithin(node: Node | null, ancestors: ReadonlySet<Node>): boolean {
  while (node && !ancestors.has(node)) node = node.parentNode;
  return node !== null;
}

function neighbourBefore({ previousSibling }: Node): Node | null {
  const isGap = previousSibling?.nodeName === '#text' && wordsOf(previousSibling) === '';
  return isGap ? previousSibling.previousSibling : previousSibling;
}

/** Apple Mail gives the introduction a blockquote of its own, so quotes that follow each other are one. */
function quotesIn(body: Element, history: ReadonlySet<Node>): Node[][] {
  const groups: Node[][] = [];
  for (const quote of body.querySelectorAll(QUOTES)) {
    if (quote.parentElement?.closest(`${QUOTES}, .moz-forward-container`)) continue;
    if (isWithin(quote, history)) continue;
    const last = groups.at(-1);
    const lastQuote = last?.at(-1);
    const before = neighbourBefore(quote);
    if (last && lastQuote && before?.contains(lastQuote) && wordsOf(before) === wordsOf(lastQuote))
      last.splice(-1, 1, before, quote);
    else groups.push([quote]);
  }
  return groups;
}

/** Whether text is part of "On Monday, <a>Ash</a> wrote:", which links cut into several nodes. */
function isIntroduction(text: Text): boolean {
  let line = '';
  let node: Node | null = text.parentElement?.localName === 'a' ? text.parentElement : text;
  for (
    let count = 0;
    node && count < 6 && !/^(?:BR|DIV|P|BLOCKQUOTE)$/.test(node.nodeName);
    count++
  ) {
    line += node.textContent ?? '';
    node = node.nextSibling;
  }
  return (
    line.length < 300 && /(?:wrote|écrit|escribió|scritto|schrieb.*|schreef.*)\s?:\s*$/.test(line)
  );
}

/** Folds what an HTML reply quotes. A forward, and a message with no words of its own, stay as they are. */
export function foldQuotedHistory(page: Document, purpose: Purpose): void {
  if (purpose === 'forward') return;
  const history = new Set(purpose === 'reply' ? historyIn(page.body) : []);
  const quotes = quotesIn(page.body, history).slice(0, MAX_FOLDS);
  if (history.size > 0) quotes.push([...history]);
  if (quotes.length === 0) return;

  const outside = [...textsIn(page.body)].filter(
    ([text, parent]) => !parent.closest(QUOTES) && !isWithin(text, history)
  );
  if (outside.some(([text]) => FORWARD_MARK.test(text.data))) return;
  const lastOwn = outside.findLast(
    ([text, parent]) => !parent.closest(`${INTRODUCTIONS}, ${SIGNATURES}`) && !isIntroduction(text)
  )?.[0];
  if (!lastOwn) return;

  for (const nodes of quotes) {
    const words = nodes.map(wordsOf).join(' ').trim();
    const isLast = lastOwn.compareDocumentPosition(nodes[0]) & Node.DOCUMENT_POSITION_FOLLOWING;
    if (words.length <= (isLast ? 0 : LONG_QUOTE) || FORWARD_MARK.test(words.slice(0, 100)))
      continue;
    const fold = createFold(page, 'quoted text');
    nodes[0].parentNode?.insertBefore(fold, nodes[0]);
    for (const node of nodes) fold.append(node);
  }
  page.head.appendChild(page.createElement('style')).textContent = FOLD_STYLE;
}
