import { Tokenizer, type TokenizerCallbacks } from 'htmlparser2';

/** Mail programs do not agree on where markup is, so each use says whose view it needs. */
export interface Dialect {
  /** The elements that hold text and no tags. */
  readonly rawElements: ReadonlySet<string>;
  /** Whether conditional comments hold markup, as they do for Outlook. */
  readonly opensConditionals: boolean;
  /** Whether markup goes on after a comment or raw element that is never closed. In a browser it does not. */
  readonly recovers: boolean;
}

/** Where htmlparser2 stops looking for tags. */
const OPENER =
  /<(?:!--(\[if)?|!\[CDATA\[|(style|script|title|textarea|xmp|noembed|noframes|iframe|plaintext)(?=[\s/>]))/gi;
const EDGE =
  /<!(?=--)|--!?>|<(\/?)(style|script|title|textarea|xmp|noembed|noframes)(?=[\s/>])(?=([^<>]*))/gi;

/** Where a comment or raw element starts that never ends, or that is written `<title/>` as XML allows. */
function unclosedIn(html: string): Set<number> {
  const unclosed = new Set<number>();
  const nextEdges = new Map<string, 'opener' | 'closer'>();
  for (const edge of [...html.matchAll(EDGE)].reverse()) {
    const name = edge.at(2)?.toLowerCase() ?? 'comment';
    const next = nextEdges.get(name);
    const isCloser = edge[0].startsWith('-') || edge[1] === '/';
    if (!isCloser && (!next || (next === 'opener' && edge.at(3)?.endsWith('/'))))
      unclosed.add(edge.index);
    if (isCloser || next) nextEdges.set(name, isCloser ? 'closer' : 'opener');
  }
  return unclosed;
}

/** htmlparser2 has no settings for a dialect, so it reads a copy in which the unwanted openers are misspelt. */
function withOpenersOf(dialect: Dialect, html: string): string {
  const unclosed = dialect.recovers ? unclosedIn(html) : undefined;
  return html.replace(
    OPENER,
    (opener, condition: string | undefined, element: string | undefined, at: number) => {
      if (element) {
        const isRaw = dialect.rawElements.has(element.toLowerCase()) && !unclosed?.has(at);
        return isRaw ? opener : `<q${opener.slice(2)}`;
      }
      // A browser ends CDATA, like any other "<!", at the first ">".
      if (opener[2] === '[' || (condition && dialect.opensConditionals))
        return `<! ${opener.slice(3)}`;
      return unclosed?.has(at) ? `<! >${opener.slice(4)}` : opener;
    }
  );
}

const ignore = (): void => undefined;
const NO_CALLBACKS: TokenizerCallbacks = {
  onattribdata: ignore,
  onattribentity: ignore,
  onattribend: ignore,
  onattribname: ignore,
  oncdata: ignore,
  onclosetag: ignore,
  oncomment: ignore,
  ondeclaration: ignore,
  onend: ignore,
  onopentagend: ignore,
  onopentagname: ignore,
  onprocessinginstruction: ignore,
  onselfclosingtag: ignore,
  ontext: ignore,
  ontextentity: ignore
};

/** The callbacks get offsets in `html`, whose character references are left as they are. It pauses after each slice. */
export function* tokenize(
  html: string,
  dialect: Dialect,
  callbacks: Partial<TokenizerCallbacks>
): Generator<void, void> {
  const sliceLength = 32_768;
  const tokenizer = new Tokenizer({ decodeEntities: false }, { ...NO_CALLBACKS, ...callbacks });
  const source = withOpenersOf(dialect, html);
  for (let at = 0; at < source.length; at += sliceLength) {
    tokenizer.write(source.slice(at, at + sliceLength));
    yield;
  }
  tokenizer.end();
}
