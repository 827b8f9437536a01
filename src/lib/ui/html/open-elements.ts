import { tokenize, type Dialect } from '../../html/tokenizer.js';

const RAW_ELEMENTS = new Set('title style script textarea xmp noembed noframes'.split(' '));
const DIALECT: Dialect = { rawElements: RAW_ELEMENTS, opensConditionals: false, recovers: true };
/** A browser takes all that follows one of these for its content, and shows none of it as markup. */
const SWALLOWING = new Set([...RAW_ELEMENTS, 'iframe', 'template', 'select']);

/** A tag, or the start of a comment that never ends. */
interface Mark {
  readonly kind: 'open' | 'empty' | 'close' | 'comment';
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

function marksIn(html: string): Mark[] {
  const marks: Mark[] = [];
  let name = '';
  let start = 0;
  const readName = (from: number, to: number, opener: string): void => {
    name = html.slice(from, to).toLowerCase();
    start = from - opener.length;
  };
  // The tokeniser reports the opener of a comment that never ends as if it were "<! >".
  const readDeclaration = (from: number, end: number): void => {
    if (end === from + 1 && html.startsWith('<!--', from - 2))
      marks.push({ kind: 'comment', name: '', start: from - 2, end });
  };
  Array.from(
    tokenize(html, DIALECT, {
      onopentagname: (from, to) => readName(from, to, '<'),
      onopentagend: (at) =>
        marks.push({ kind: html[at - 1] === '/' ? 'empty' : 'open', name, start, end: at + 1 }),
      onselfclosingtag: (at) => marks.push({ kind: 'empty', name, start, end: at + 1 }),
      onclosetag: (from, end) => {
        readName(from, end, '</');
        marks.push({ kind: 'close', name, start, end });
      },
      ondeclaration: readDeclaration,
      oncomment: readDeclaration
    })
  );
  return marks;
}

/**
 * Closes the elements and comments that would swallow the rest of the mail: those written as `<title/>`,
 * as XML allows and HTML does not, and those that never end. The sanitiser sees the result.
 */
export function closeOpenElements(html: string): string {
  /** The next mark of each element that is closed somewhere further on. */
  const following = new Map<string, Mark['kind']>();
  const pieces: string[] = [];
  let copied = html.length;
  let nextStart = html.length;
  const insert = (at: number, closer: string): void => {
    pieces.push(html.slice(at, copied), closer);
    copied = at;
  };
  for (const { kind, name, start, end } of marksIn(html).reverse()) {
    if (kind === 'comment') {
      insert(nextStart, '-->');
    } else if (SWALLOWING.has(name)) {
      const next = following.get(name);
      if (kind === 'empty' && next !== 'close') insert(end, `</${name}>`);
      else if (kind === 'open' && !next && name !== 'select') insert(nextStart, `</${name}>`);
      if (kind === 'close' || next) following.set(name, kind);
    }
    nextStart = start;
  }
  return html.slice(0, copied) + pieces.reverse().join('');
}
