/** The colours of \colortbl, as CSS. An entry without values is the reader's own colour. */
export class Colours {
  readonly #table: (string | undefined)[] = [];
  #levels: number[] | undefined;

  describe(word: string, number = 0): void {
    const index = ['red', 'green', 'blue'].indexOf(word);
    if (index >= 0) (this.#levels ??= [0, 0, 0])[index] = within(number, 0, 255);
  }

  /** A semicolon ends each entry. */
  addText(text: string): void {
    const mostColours = 10_000;
    for (const character of text) {
      if (character !== ';' || this.#table.length === mostColours) continue;
      const digits = this.#levels?.map((level) => level.toString(16).padStart(2, '0'));
      this.#table.push(digits && `#${digits.join('')}`);
      this.#levels = undefined;
    }
  }

  /** Colour 0 is "automatic" for a background, even where the table gives it values. */
  background(index = 0): string | undefined {
    return index === 0 ? undefined : this.#table[index];
  }

  foreground(index = 0): string | undefined {
    return this.#table[index];
  }
}

export function within(number: number, least: number, most: number): number {
  return Math.min(Math.max(number, least), most);
}

/** A CSS length for twips, which are twentieths of a point; nothing for zero. No page is wider than the bound. */
export function lengthOf(twips: number | undefined): string | undefined {
  return twips ? `${within(twips, -32_000, 32_000) / 20}pt` : undefined;
}

/** A style attribute with the properties that have a value, which must be safe already. */
export function styleOf(properties: Record<string, string | undefined | false>): string {
  let style = '';
  for (const name in properties) if (properties[name]) style += `;${name}:${properties[name]}`;
  return style && ` style="${style.slice(1)}"`;
}

export function sizeOf(halfPoints: number): string {
  return `${halfPoints / 2}pt`;
}
