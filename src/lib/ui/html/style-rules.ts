/** Every rule of a sheet, nested ones too. */
export function* rulesIn(parent: CSSStyleSheet | CSSRule): Generator<CSSRule, void> {
  if (!('cssRules' in parent)) return;
  for (const rule of parent.cssRules) {
    yield rule;
    yield* rulesIn(rule);
  }
}

/** By what it has, since a frame has classes of its own and `instanceof` does not know them. */
export const isStyleRule = (rule: CSSRule): rule is CSSStyleRule => 'selectorText' in rule;

const ALWAYS = '(min-width: 0px)';
const NEVER = '(min-width: 999999px)';

function settledQuery(query: string, isDark: boolean): string {
  return query
    .replace(/\(prefers-color-scheme: (dark|light)\)/g, (_, scheme) =>
      (scheme === 'dark') === isDark ? ALWAYS : NEVER
    )
    .replace(/\bscreen\b/g, 'all')
    .replace(/\bprint\b/g, 'speech')
    .replace(/\bdevice-width\b/g, 'width');
}

/**
 * Gives the mail's media queries the answers of the chosen view: its colour scheme whatever the system's,
 * the frame for the device, and the screen for paper too, so that mail cannot print as something else.
 */
export function settleMediaQueries(page: Document, isDark: boolean): void {
  for (const sheet of page.styleSheets) {
    for (const owner of [sheet, ...rulesIn(sheet)]) {
      if (!('media' in owner)) continue;
      const settled = settledQuery(owner.media.mediaText, isDark);
      if (settled !== owner.media.mediaText) owner.media.mediaText = settled;
    }
  }
}

export function hasDarkScheme(root: Element): boolean {
  return [...root.querySelectorAll('style')].some(({ textContent, media }) =>
    /prefers-color-scheme\s*:\s*dark|[\s;{]color-scheme\s*:[a-z\s]{0,20}dark/i.test(
      media + textContent
    )
  );
}
