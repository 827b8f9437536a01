import { TextBuilder } from '../basics/markup.js';
import { relationshipsOf } from './relationships.js';
import type { ZippedXml } from './zipped-xml.js';

/** A second copy for older programs, tab stops, text that was deleted or moved away, and reading aids. */
const SKIPPED = ['Fallback', 'tabs', 'tabLst', 'del', 'moveFrom', 'rt', 'rPh'];
const CHARACTERS = new Map([
  ['tab', '\t'],
  ['ptab', '\t'],
  ['br', '\n'],
  ['cr', '\n'],
  ['noBreakHyphen', '-'],
  ['txbxContent', '\n']
]);
const PARAGRAPHS = ['p', 'comment', 'cm', 'threadedComment'];

/** The files round a page, slide or sheet that have text of their own. */
const RELATED = [
  'header',
  'footer',
  'footnotes',
  'endnotes',
  'comments',
  'threadedComment',
  'notesSlide',
  'drawing',
  'diagramData',
  'chart'
];

/** Word, PowerPoint and drawings all keep text in `t` elements, which run on until a paragraph ends. */
export async function textOfRuns(zip: ZippedXml, path: string): Promise<string> {
  const text = new TextBuilder();
  await zip.scan(path, {
    skipped: SKIPPED,
    open: (name) => text.add(CHARACTERS.get(name) ?? ''),
    text(piece, parent) {
      if (parent === 't' || (parent === 'text' && piece.trim() !== '')) text.add(piece);
    },
    close(name) {
      if (PARAGRAPHS.includes(name)) text.add('\n');
    }
  });
  return text.take();
}

/** The text of the headers, notes, comments and drawings that belong to a file. */
export async function relatedTextsOf(zip: ZippedXml, path: string): Promise<string[]> {
  const texts: string[] = [];
  const paths = new Set([path]);
  for (const from of paths) {
    if (from !== path) texts.push(await textOfRuns(zip, from));
    for (const related of await relationshipsOf(zip, from))
      if (RELATED.includes(related.type)) paths.add(related.path);
  }
  return texts;
}
