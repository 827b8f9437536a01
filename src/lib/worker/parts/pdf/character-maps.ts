import { textBytes } from '../../../mime/basics/bytes.js';
import type { CharacterMaps } from './read.js';

/** The maps that Chinese, Japanese and Korean files use in practice. All of them would be four times the size. */
const DATA_URLS = import.meta.glob<string>(
  [
    '../../../../../node_modules/pdfjs-dist/cmaps/Adobe-*-UCS2.bcmap',
    '../../../../../node_modules/pdfjs-dist/cmaps/Uni{CNS,GB,JIS,KS}-UTF16-{H,V}.bcmap',
    '../../../../../node_modules/pdfjs-dist/cmaps/{90ms,90msp,90pv,83pv}-RKSJ-{H,V}.bcmap',
    '../../../../../node_modules/pdfjs-dist/cmaps/{EUC,GB-EUC,GBpc-EUC,GBK-EUC,KSC-EUC,KSCms-UHC}-{H,V}.bcmap',
    '../../../../../node_modules/pdfjs-dist/cmaps/{ETen-B5,ETenms-B5,B5pc}-{H,V}.bcmap',
    '../../../../../node_modules/pdfjs-dist/cmaps/{H,V}.bcmap'
  ],
  { query: '?inline', import: 'default', eager: true, exhaustive: true }
);

/** These differ from the map that is kept in a few shapes and widths, and not in which character a code means. */
const nearestKept = (name: string): string =>
  name
    .replace(/^(Uni(?:CNS|GB|JIS|KS))(?:2004|Pro)?-(?:UCS2|UTF16)/, '$1-UTF16')
    .replace('-HW-', '-')
    .replace('GBKp-', 'GBK-');

export const characterMaps: CharacterMaps = (name) => {
  const path = `../../../../../node_modules/pdfjs-dist/cmaps/${nearestKept(name)}.bcmap`;
  if (!Object.hasOwn(DATA_URLS, path)) return undefined;
  const [, base64] = DATA_URLS[path].split(',');
  return textBytes(atob(base64));
};
