import { cite } from '../mime/basics/defects.js';
import type { Span } from '../mime/basics/span.js';
import type { Message } from '../mime/message/message.js';
import type { Contents } from '../reading/contents.js';
import {
  note,
  warning,
  type FindingCollector,
  type ByteLocation,
  type Remark
} from './findings.js';
import { plural, withoutUrlEscapes } from '../mime/basics/text.js';
import { hostOf, urlOf } from './hosts.js';
import { LONGEST_ADDRESS, parsable, remarksOnLead, type Lead } from './link-remarks.js';
import { mentionsInHtml, mentionsInText, type Mention } from './mentions.js';
import { unwrap } from './redirects.js';
import type { Sites } from './sites.js';
import { WireFinder } from './wire-finder.js';

/** An address that a body leads to or loads. A pixel is a remote image that is too small to see, or hidden. */
export interface Link {
  readonly kind: Mention['kind'];
  /** The words shown in its place; empty where there are none. */
  readonly text: string;
  readonly target: string;
  /** The address inside its redirect wrappers, if it has any. */
  readonly destination: string | undefined;
  /** The host of `destination`, or else of `target`, in Punycode. */
  readonly host: string;
  /** The codes of the warnings about it. */
  readonly warnings: readonly string[];
  readonly at: ByteLocation;
}

/** This bounds the size of an inspection; a finding says when it is reached. */
const MAX_MENTIONS = 5000;
/** Mailing programs fill these in, and one that is left shows that the sender's did not. */
const PLACEHOLDER = /\{\{.{1,80}\}\}|\*\|\w{1,40}\|\*|%%\w{1,40}%%|\$\{\w{1,40}\}/;

/** An address in a body. Its chain is empty if it is only a placeholder. */
export interface FoundLink extends Lead {
  readonly target: string;
  readonly at: ByteLocation;
}

interface Page {
  readonly part: Message;
  readonly mentions: Iterable<Mention>;
  readonly isDerived: boolean;
}

/** HTML first, so that an address which both forms have keeps the words that hide it. */
function* pagesOf(contents: Contents): Generator<Page, void> {
  for (const { part, decoded, isDerived } of contents.bodies('html'))
    yield { part, isDerived, mentions: mentionsInHtml(decoded.text) };
  for (const { part, contentType, isDerived } of contents.attachments)
    if (contentType === 'text/html' && !isDerived)
      yield { part, isDerived: false, mentions: mentionsInHtml(part.getText().text) };
  for (const { part, decoded, isDerived } of contents.bodies('text'))
    yield { part, isDerived, mentions: mentionsInText(decoded.text) };
}

function urlOfMention({ target, base }: Mention): URL | undefined {
  // Windows takes two backslashes for a file on another machine.
  const address = parsable(target)
    .replace(/^\\\\/, 'file://')
    .replace(/^[/\\]{2}/, 'https://');
  return urlOf(address) ?? urlOf(address, base?.slice(0, LONGEST_ADDRESS));
}

export function findLinks(collector: FindingCollector, contents: Contents): FoundLink[] {
  const found: { mention: Mention; url: URL | undefined; at: ByteLocation }[] = [];
  pages: for (const { part, mentions, isDerived } of pagesOf(contents)) {
    let finder: WireFinder | undefined;
    for (const mention of mentions) {
      const { kind, written, target } = mention;
      const url = urlOfMention(mention);
      const isImage = kind === 'image' || kind === 'pixel';
      const isKept = isImage
        ? /^(?:https?|file):$/.test(url?.protocol ?? '')
        : url !== undefined || kind === 'form' || PLACEHOLDER.test(target);
      if (!isKept) continue;
      const span: Span = isDerived
        ? part.spans.body
        : (finder ??= new WireFinder(part)).find(written);
      const at = collector.locate(part, span);
      if (found.length === MAX_MENTIONS) {
        const text = `Only the first ${plural(MAX_MENTIONS, 'link')} and images are looked at; there are more.`;
        collector.add('links', at, warning('limit', text));
        break pages;
      }
      found.push({ mention, url, at });
    }
  }
  // What a link says and what a form asks are known only now.
  return found.flatMap(({ mention: { kind, text, target, asksForSecret }, url: given, at }) => {
    const url = given ?? (asksForSecret ? new URL('about:blank') : undefined);
    if (!url && kind === 'form') return [];
    const chain = url ? unwrap(url) : [];
    return { kind, text: text.trim(), asksForSecret, chain, target: url?.href ?? target, at };
  });
}

function remarksOn(link: FoundLink, sites: Sites): Remark[] {
  const placeholder = PLACEHOLDER.exec(withoutUrlEscapes(link.target.slice(0, LONGEST_ADDRESS)));
  return [
    ...(link.chain.length > 0 ? remarksOnLead(link, sites) : []),
    ...(placeholder
      ? [note('placeholder', `An address still has the placeholder ${cite(placeholder[0])}.`)]
      : [])
  ];
}

export function judgeLinks(
  collector: FindingCollector,
  found: readonly FoundLink[],
  sites: Sites
): Link[] {
  const links: Link[] = [];
  const seen = new Set<string>();
  for (const link of found) {
    const { kind, text, target, chain, at } = link;
    const key = `${kind} ${link.asksForSecret ? 'secret' : ''} ${target}`;
    if (seen.has(`${key} ${text}`)) continue;
    seen.add(`${key} ${text}`).add(`${key} `);
    const last = chain.at(-1);
    const remarks = remarksOn(link, sites);
    for (const remark of remarks) collector.add('links', at, remark);
    links.push({
      kind,
      text,
      target: target.slice(0, LONGEST_ADDRESS),
      destination: chain.length > 1 ? last?.href.slice(0, LONGEST_ADDRESS) : undefined,
      host: last ? hostOf(last) : '',
      warnings: remarks.filter(({ level }) => level === 'warning').map(({ code }) => code),
      at
    });
  }
  for (const { kind, host, at } of links)
    if (kind === 'pixel')
      collector.add(
        'links',
        at,
        note(
          'tracking-pixel',
          `An image that cannot be seen would tell ${host} when the message is opened.`
        )
      );
  return links;
}
