import { textsIn } from './text-nodes.js';

const RIGHT_TO_LEFT =
  /[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;
/** A list turns as a whole, or its bullets would hang outside it. */
const BLOCKS = 'p, div, ul, ol, dl, td, th, blockquote, pre, h1, h2, h3, h4, h5, h6, body';

/** Words are counted, since one long address in Latin letters does not make a Hebrew line English. */
function leadOfRightToLeft(text: string): number {
  let lead = 0;
  for (const [word] of text.matchAll(/\p{L}\S*/gu)) lead += RIGHT_TO_LEFT.test(word) ? 1 : -1;
  return lead;
}

/** Gives each block the direction of most of its words, where the mail states none. */
export function directText(body: HTMLElement): void {
  if (!RIGHT_TO_LEFT.test(body.textContent)) return;
  const leads = new Map<HTMLElement, number>();
  for (const [text, parent] of textsIn(body)) {
    const block = parent.closest<HTMLElement>(BLOCKS);
    if (block && !parent.closest('[dir], [style*="direction" i]'))
      leads.set(block, (leads.get(block) ?? 0) + leadOfRightToLeft(text.data));
  }
  for (const [block, lead] of leads) {
    if (lead > 0) block.dir = 'rtl';
    else if (lead < 0 && block.closest('[dir=rtl]')) block.dir = 'ltr';
  }
}
