import { TextBuilder } from '../basics/markup.js';
import { NoTextError } from './document-text.js';
import { prefixed, type ZippedXml } from './zipped-xml.js';

/** Text that was deleted, a note's number, reading aids, embedded files and a comment's date. */
const SKIPPED = ['tracked-changes', 'note-citation', 'ruby-text', 'binary-data', 'date-string'];
const CHARACTERS = new Map([
  ['tab', '\t'],
  ['line-break', '\n']
]);
const PARAGRAPHS = ['p', 'h'];
const MAX_SPACES = 200;

async function textOfParagraphs(zip: ZippedXml, path: string): Promise<string> {
  const text = new TextBuilder();
  /** For each open element, whether what stands directly in it is text. */
  const holdsText: boolean[] = [];
  await zip.scan(path, {
    skipped: SKIPPED,
    open(name, attributes) {
      const isInText = holdsText.at(-1) ?? false;
      // A note, a comment or a box stands in the middle of a paragraph, and has paragraphs of its own.
      const isAside = ['note', 'annotation', 'frame', 'custom-shape'].includes(name);
      holdsText.push(PARAGRAPHS.includes(name) || (isInText && !isAside));
      if (isInText && isAside) text.add('\n');
      if (name === 's')
        text.add(''.padEnd(Math.min(MAX_SPACES, Number(prefixed(attributes, 'c') ?? 1))));
      else text.add(CHARACTERS.get(name) ?? '');
    },
    text(piece) {
      if (holdsText.at(-1)) text.add(piece.replace(/[ \t\r\n]+/g, ' '));
    },
    close(name) {
      holdsText.pop();
      if (PARAGRAPHS.includes(name)) text.add('\n');
    }
  });
  return text.take();
}

/** ODT, and the spreadsheets and presentations that are built like it. */
export async function textOfOpenDocument(zip: ZippedXml): Promise<string> {
  await zip.scan('meta-inf/manifest.xml', {
    open(name) {
      if (name === 'encryption-data') throw new NoTextError('password');
    }
  });
  const content = await textOfParagraphs(zip, 'content.xml');
  // Headers and footers are kept with the styles.
  return `${content}\n${await textOfParagraphs(zip, 'styles.xml')}`;
}
