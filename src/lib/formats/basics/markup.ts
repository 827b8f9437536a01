const REFERENCES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;'
};

/** For text, and for an attribute's value between double quotes. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => REFERENCES[character]);
}

/** A font's name as a CSS value. Only letters, digits, blanks and hyphens are kept, so it cannot end the value. */
export function cssFontName(name: string): string | undefined {
  const longest = 40;
  const plain = name
    .slice(0, longest)
    .replace(/[^\p{L}\p{N} -]/gu, '')
    .trim();
  return plain ? `'${plain}'` : undefined;
}

/** What a converter wraps its HTML in: the blanks and tabs of the text count, as they did in its own format. */
export function preservingBlanks(html: string): string {
  return `<!DOCTYPE html><div style="white-space:pre-wrap;overflow-wrap:break-word">${html}</div>`;
}

const PIECES_PER_BATCH = 10_000;

/** Joins text in batches, since a list of single characters takes many times their size. */
export class TextBuilder {
  length = 0;
  #text = '';
  readonly #pieces: string[] = [];

  add(piece: string): void {
    this.length += piece.length;
    if (this.#pieces.push(piece) > PIECES_PER_BATCH) this.#text += this.#pieces.splice(0).join('');
  }

  /** Gives the text, and starts again. */
  take(): string {
    const text = this.#text + this.#pieces.splice(0).join('');
    this.#text = '';
    this.length = 0;
    return text;
  }
}

/** Real documents give a few times their size. One long address or style, repeated for every word, gives thousands. */
export function longestHtmlFor(sourceLength: number): number {
  return Math.min(sourceLength * 32 + 2 ** 18, 2 ** 27);
}
