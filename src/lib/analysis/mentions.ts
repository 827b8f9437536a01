import { scanHtml, type Attribute } from '../html/tokens.js';

/** An address as a body has it. */
export interface Mention {
  readonly kind: 'link' | 'form' | 'refresh' | 'image' | 'pixel';
  readonly target: string;
  /** What relative addresses start from. */
  readonly base?: string | undefined;
  /** What to look for in the bytes. */
  readonly written: string;
  /** The words that a reader sees in its place. */
  text: string;
}

const LONGEST_TEXT = 400;
/** They hide an address from a filter, and not from a reader. */
const INVISIBLE = /[\u00ad\u200b-\u200d]/g;

function isUnseen(attributes: ReadonlyMap<string, Attribute>): boolean {
  const style = attributes.get('style')?.value.replace(/\s+/g, '').toLowerCase() ?? '';
  const isTiny = (side: string): boolean => {
    const size =
      new RegExp(`(?:^|;)${side}:([^;!]*)`).exec(style)?.[1] ?? attributes.get(side)?.value;
    return /^[012](?:px)?$/.test(size ?? '');
  };
  return (isTiny('width') && isTiny('height')) || /display:none|visibility:hidden/.test(style);
}

/** The text of a link is whole only once the next link has been given, or the scan has ended. */
export function* mentionsInHtml(html: string): Generator<Mention, void> {
  let base: string | undefined;
  let anchor: Mention | undefined;
  const addText = (text: string): void => {
    if (anchor && anchor.text.length < LONGEST_TEXT)
      anchor.text = (anchor.text + text).replace(/\s+/g, ' ').slice(0, LONGEST_TEXT);
  };
  for (const token of scanHtml(html)) {
    if (token.kind === 'text') {
      addText(token.text.replace(INVISIBLE, ''));
      continue;
    }
    if (token.kind === 'raw' || token.kind === 'comment') continue;
    const { name, attributes } = token;
    if (name === 'a') anchor = undefined;
    if (/^(?:br|p|div|td|li)$/.test(name)) addText(' ');
    if (token.kind === 'close') continue;
    const mention = (kind: Mention['kind'], key: string): Mention | undefined => {
      const found = attributes.get(key);
      return found && { kind, target: found.value.trim(), written: found.written, base, text: '' };
    };
    let found: Mention | undefined;
    if (name === 'base') base ??= attributes.get('href')?.value;
    else if (name === 'a') found = anchor = mention('link', 'href');
    else if (name === 'form') found = mention('form', 'action');
    else if (name === 'img') found = mention(isUnseen(attributes) ? 'pixel' : 'image', 'src');
    else if (name === 'area' || name.startsWith('v:')) found = mention('link', 'href');
    else if (name === 'meta' && attributes.get('http-equiv')?.value.toLowerCase() === 'refresh') {
      const content = mention('refresh', 'content');
      found = content && {
        ...content,
        target: content.target.replace(/^[\d.\s;,]*(?:url\s*=\s*)?['"]?|['"]$/gi, '')
      };
    } else found = mention('image', 'background');
    if (found) yield found;
  }
}

export function* mentionsInText(text: string): Generator<Mention, void> {
  for (const [written] of text.matchAll(/\b(?:https?:\/\/|www\.)[^\s<>"]*[^\s<>".,;:!?'*)\]]/gi))
    yield {
      kind: 'link',
      target: /^www/i.test(written) ? `http://${written}` : written,
      written,
      text: ''
    };
}
