import { cssPiecesOf } from './css-pieces.js';
import { scanHtml, type Attribute, type Tag } from './tokens.js';

/** An address in HTML or CSS that may name a part of the message. */
export interface Address {
  readonly value: string;
  /**
   * A picture (or font) and a sheet are what the reader draws. What is embedded is shown only by
   * other programs: a frame, a film, or a picture for Outlook. A link is loaded by none.
   */
  readonly use: 'picture' | 'sheet' | 'embedded' | 'link';
  /** Shared by the addresses of one `img`, of which only one is drawn. */
  readonly choice?: Tag;
}

export interface Addresses {
  readonly addresses: readonly Address[];
  /** What the `base` element says. */
  readonly base: string | undefined;
}

const EMBEDDING_ATTRIBUTES = new Set(['src', 'lowsrc', 'dynsrc', 'poster', 'data', 'o:href']);

/** A comma inside an address is part of it, unless it follows a size. */
export function addressesInSrcset(srcset: string): string[] {
  return srcset
    .split(/\s+/)
    .map((word) => word.replace(/^[\d.]+[wx](?:,|$)|^,/, '').replace(/,$/, ''))
    .filter((word) => word !== '');
}

export function addressesInCss(css: string): Address[] {
  if (!/[(@]/.test(css)) return [];
  return cssPiecesOf(css).flatMap(({ kind, value }): Address[] =>
    kind === 'address' || kind === 'sheet'
      ? [{ value, use: kind === 'sheet' ? 'sheet' : 'picture' }]
      : []
  );
}

function addressesInAttribute(tag: Tag, { name, value }: Attribute): Address[] {
  // A browser reads `image` outside SVG as `img`.
  const isImage = tag.name === 'img' || tag.name === 'image';
  if (name === 'style') return addressesInCss(value);
  if (name === 'background') return [{ value, use: 'picture' }];
  if (name === 'src' || name === 'srcset')
    return (name === 'src' ? [value] : addressesInSrcset(value)).map((each) =>
      isImage ? { value: each, use: 'picture', choice: tag } : { value: each, use: 'embedded' }
    );
  if (EMBEDDING_ATTRIBUTES.has(name)) return [{ value, use: 'embedded' }];
  if (name !== 'href' && name !== 'xlink:href')
    return /^(?:fill|stroke|filter|mask|clip-path|marker|cursor)/.test(name)
      ? addressesInCss(value)
      : [];
  if (tag.name === 'image' || tag.name === 'feimage') return [{ value, use: 'picture' }];
  const isSheet = tag.name === 'link' && /stylesheet/i.test(tag.attributes.get('rel')?.value ?? '');
  return [{ value, use: isSheet ? 'sheet' : 'link' }];
}

function addressesInTag(tag: Tag): Address[] {
  const { attributes } = tag;
  // `src` is drawn in preference to `srcset`, wherever it stands.
  const source = attributes.get('src');
  const others = [...attributes.values()].filter((attribute) => attribute !== source);
  return (source ? [source, ...others] : others).flatMap((attribute) =>
    addressesInAttribute(tag, attribute)
  );
}

export function addressesInHtml(html: string, isForOutlook = false): Addresses {
  const found: (readonly Address[])[] = [];
  let base: string | undefined;
  for (const token of scanHtml(html, { opensConditionals: isForOutlook, recovers: true })) {
    if (token.kind === 'open') {
      if (token.name === 'base') base ??= token.attributes.get('href')?.value;
      else if (token.attributes.size > 0) found.push(addressesInTag(token));
    } else if (token.kind === 'raw' && token.element === 'style') {
      found.push(addressesInCss(html.slice(token.start, token.end)));
    } else if (token.kind === 'comment' && !isForOutlook && html[token.start] === '[') {
      const { addresses } = addressesInHtml(html.slice(token.start, token.end), true);
      found.push(
        addresses.map(({ value, use }) => ({ value, use: use === 'link' ? use : 'embedded' }))
      );
    }
  }
  return { addresses: found.flat(), base };
}
