import { NO_BYTES, DASH, byteText, isBlank } from '../basics/bytes.js';
import { LineSearch } from '../basics/line-search.js';
import { findLineEnd } from '../basics/lines.js';
import { keepSpecimen } from '../basics/specimen.js';
import { nextHeaderLine } from './header-lines.js';

export interface DelimiterLine<Owner> {
  readonly owner: Owner;
  readonly isClosing: boolean;
  readonly start: number;
  /** Before the line ending. */
  readonly end: number;
  readonly next: number;
}

interface Entry<Owner> {
  readonly owner: Owner;
  readonly depth: number;
  /** An outer multipart with the same boundary, which is out of reach while this one is open. */
  readonly shadowed: Entry<Owner> | undefined;
  /** Both are for this boundary and all outer ones. */
  readonly longest: number;
  readonly search: LineSearch;
}

/** The multiparts that are open at a point in the bytes, and the search for their boundary lines. */
export class OpenBoundaries<Owner extends { readonly boundary: string }> {
  readonly #stack: Entry<Owner>[] = [];
  /** A line costs one look-up, however many multiparts are open. */
  #byBoundary: Map<string, Entry<Owner>> | undefined;

  constructor(private readonly bytes: Uint8Array) {}

  get innermost(): Owner | undefined {
    return this.#stack.at(-1)?.owner;
  }

  push(owner: Owner): void {
    const { boundary } = owner;
    const outer = this.#stack.at(-1);
    this.#byBoundary ??= new Map();
    const entry = {
      owner,
      depth: this.#stack.length,
      shadowed: this.#byBoundary.get(boundary),
      longest: Math.max(boundary.length, outer?.longest ?? 0),
      search: new LineSearch(`--${boundary}`, outer?.search)
    };
    this.#stack.push(entry);
    this.#byBoundary.set(boundary, entry);
  }

  pop(): void {
    const entry = this.#stack.pop();
    if (entry?.shadowed) this.#byBoundary?.set(entry.owner.boundary, entry.shadowed);
    else if (entry) this.#byBoundary?.delete(entry.owner.boundary);
  }

  /** The whole line must be the boundary, since an inner boundary often starts with the outer one. */
  matchAt(start: number): DelimiterLine<Owner> | undefined {
    const { bytes } = this;
    const innermost = this.#stack.at(-1);
    if (!innermost || bytes[start] !== DASH || bytes[start + 1] !== DASH) return undefined;
    const end = findLineEnd(bytes, start, bytes.length);
    let textEnd = end;
    while (isBlank(bytes[textEnd - 1])) textEnd--;
    if (textEnd - start > innermost.longest + 4) return undefined;

    const text = byteText(bytes, start + 2, textEnd);
    const opened = this.#byBoundary?.get(text);
    const closed = text.endsWith('--') ? this.#byBoundary?.get(text.slice(0, -2)) : undefined;
    const entry = closed && closed.depth > (opened?.depth ?? -1) ? closed : opened;
    if (!entry) return undefined;
    const next = nextHeaderLine(bytes, end, bytes.length);
    return { owner: entry.owner, isClosing: entry === closed, start, end, next };
  }

  find(lineStart: number): DelimiterLine<Owner> | undefined {
    const search = this.#stack.at(-1)?.search;
    if (!search) return undefined;
    for (let at = lineStart; at >= 0; at = search.nextCandidate(this.bytes, at + 1)) {
      const line = this.matchAt(at);
      if (line) return line;
    }
    return undefined;
  }
}
keepSpecimen(new OpenBoundaries(NO_BYTES));
