import { scanHtml, type Attribute } from '../html/tokens.js';
import { UNSPACED } from './hosts.js';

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
  /** For a form: whether it has a field for a password or a card. */
  asksForSecret?: boolean | undefined;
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

const formWithoutAction = (written: string): Mention => ({
  kind: 'form',
  target: '',
  written,
  text: ''
});

function isSecretField(attributes: ReadonlyMap<string, Attribute>): boolean {
  const valueOf = (name: string): string => attributes.get(name)?.value.toLowerCase() ?? '';
  if (/^(?:hidden|submit|checkbox|radio|image|button)$/.test(valueOf('type'))) return false;
  return ['type', 'name', 'id', 'placeholder', 'autocomplete'].some((name) =>
    /passw|passcode|\b(?:pass|pwd?|pin|cv[cv]2?|otp)\b|\bcc-?num|card.?n(?:um|o\b)/.test(
      valueOf(name)
    )
  );
}

/** The text of a link and the fields of a form are known only once the scan has ended. */
export function* mentionsInHtml(html: string): Generator<Mention, void> {
  let base: string | undefined;
  let anchor: Mention | undefined;
  let form: Mention | undefined;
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
    else if (name === 'form') found = form = mention('form', 'action') ?? formWithoutAction(name);
    else if (name === 'input') {
      if (!isSecretField(attributes)) continue;
      // Script can send a field that is in no form.
      if (!form) found = form = formWithoutAction(name);
      form.asksForSecret = true;
    } else if (name === 'img') found = mention(isUnseen(attributes) ? 'pixel' : 'image', 'src');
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

/** Quotes, and the punctuation of scripts without spaces, are never part of an address in running text. */
const ADDRESS_IN_TEXT =
  /(?:\[([^[\]\n]{1,200})\]\()?(?<![a-z\d])((?:https?:\/\/|www\.)[^\s<>"«»\u2018-\u201f\u3000-\u303f\uff01-\uff20]+)/gi;
const WORDS_AFTER_HOST = new RegExp(`(?<=^(?:https?://)?[a-z\\d.-]+\\.[a-z]+)${UNSPACED}.*`, 'iu');
const OPENERS: Partial<Record<string, string>> = { ')': '(', ']': '[', '}': '{' };

/** Up to a closing bracket that it has not opened, and without the punctuation of its sentence. */
function trimmedAddress(text: string): string {
  const depths: Partial<Record<string, number>> = {};
  let end = text.length;
  for (const { 0: bracket, index } of text.matchAll(/[()[\]{}]/g)) {
    const opener = OPENERS[bracket] ?? bracket;
    depths[opener] = (depths[opener] ?? 0) + (opener === bracket ? 1 : -1);
    if ((depths[opener] ?? 0) >= 0) continue;
    end = index;
    break;
  }
  while (end > 0 && ".,;:!?'*([".includes(text[end - 1])) end--;
  return text.slice(0, end).replace(WORDS_AFTER_HOST, '');
}

/** A link in Markdown, `[words](address)`, has its words as its text. */
export function* mentionsInText(text: string): Generator<Mention, void> {
  for (const match of text.matchAll(ADDRESS_IN_TEXT)) {
    const written = trimmedAddress(match[2]);
    if (!/^(?:https?:\/\/|www\.)./i.test(written)) continue;
    const target = /^www/i.test(written) ? `http://${written}` : written;
    yield { kind: 'link', target, written, text: match.at(1) ?? '' };
  }
}
