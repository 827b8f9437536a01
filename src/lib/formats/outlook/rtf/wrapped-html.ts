import { TextBuilder } from '../../basics/markup.js';
import { scanRtf } from './scanner.js';

/** What is there for a reader of RTF alone, without \htmlrtf to say so. */
const RTF_ONLY_GROUP = /^(?:colortbl|pict|fldinst|pntext|listtext)$/;

/** The HTML that Outlook wrapped in RTF ([MS-OXRTFEX] §2.2.3). */
export function unwrapHtml(rtf: Uint8Array): string {
  const html = new TextBuilder();
  let group = { isRtfOnly: false, isTag: false };
  const outerGroups: (typeof group)[] = [];
  const add = (text: string): void => {
    if (group.isTag || !group.isRtfOnly) html.add(text);
  };
  scanRtf(rtf, {
    mapsSymbols: false,
    reads: (word, isMarked) => (isMarked ? word === 'htmltag' : !RTF_ONLY_GROUP.test(word)),
    open() {
      outerGroups.push({ ...group });
    },
    close() {
      group = outerGroups.pop() ?? group;
    },
    word(word, number) {
      if (word === 'htmltag') group.isTag = true;
      else if (word === 'htmlrtf') group.isRtfOnly = number !== 0;
      else if (word === 'par' || word === 'line') add('\n');
    },
    text: add
  });
  return html.take();
}
