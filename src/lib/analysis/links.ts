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
import {
  addressShownIn,
  domainOf,
  hostShownIn,
  isIpAddress,
  siteOf,
  urlOf,
  KnownSites
} from './hosts.js';
import { mentionsInHtml, mentionsInText, type Mention } from './mentions.js';
import { firstUnknown, unwrap } from './redirects.js';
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

/** These bound the size of an inspection; a note says when the first is reached. */
const MAX_MENTIONS = 5000;
const LONGEST_ADDRESS = 4000;
const SHORTENER =
  /^(?:bit\.ly|t\.co|tinyurl\.com|goo\.gl|ow\.ly|is\.gd|buff\.ly|cutt\.ly|rb\.gy|t\.ly|lnkd\.in)$/;

const hostOf = ({ hostname }: URL): string => hostname.replace(/\.$/, '');

function* remarksOn(
  { kind, text }: Pick<Mention, 'kind' | 'text'>,
  chain: readonly URL[],
  known: KnownSites
): Generator<Remark | undefined, void> {
  const url = firstUnknown(chain);
  const host = hostOf(url);
  if (
    url.protocol === 'file:' ||
    /^(?:javascript|vbscript|data|search-ms|ms-\w+):$/.test(url.protocol)
  ) {
    // Pasted documents leave images that name the author's own disk.
    if (kind !== 'image' || host)
      yield warning(
        'unusual-scheme',
        `An address starts with “${url.protocol}”, so it runs or opens something, and is no web page.`
      );
    return;
  }
  for (const step of chain) yield known.judge(hostOf(step));
  if (kind === 'image' || kind === 'pixel') return;
  if (kind === 'form')
    yield warning('form', `A form sends what is typed into it to ${host || cite(url.href)}.`);
  if (kind === 'refresh') yield warning('refresh', `The HTML asks to go to ${host} with no click.`);
  if (url.protocol === 'mailto:') {
    const [shown, real] = [addressShownIn(text), addressShownIn(withoutUrlEscapes(url.pathname))];
    if (shown && real && siteOf(domainOf(shown)) !== siteOf(domainOf(real)))
      yield warning('text-differs', `A link shows ${shown}, but writes to ${real}.`);
    return;
  }
  const shown = hostShownIn(text);
  if (shown && host && siteOf(shown) !== siteOf(host))
    yield warning('text-differs', `A link shows ${shown}, but leads to ${host}.`);
  if (url.username && url.protocol.startsWith('http'))
    yield warning(
      'name-before-host',
      `A link has ${cite(withoutUrlEscapes(url.username))} before an @, where a host is expected; it leads to ${host}.`
    );
  if (isIpAddress(host))
    yield warning('numeric-host', `A link leads to the bare network address ${host}.`);
  if (SHORTENER.test(host))
    yield note('shortened', `A link goes through ${host}, which hides where it ends.`);
}

interface Found {
  readonly mention: Mention;
  readonly url: URL;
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

/** Punycode takes quadratic time, so a huge address keeps only the ASCII of its tail, where a host may still hide. */
function parsable(target: string): string {
  return (
    target.slice(0, LONGEST_ADDRESS) + target.slice(LONGEST_ADDRESS).replace(/[^\0-\x7f]/g, '')
  );
}

function findAll(collector: FindingCollector, contents: Contents): Found[] {
  const found: Found[] = [];
  for (const { part, mentions, isDerived } of pagesOf(contents)) {
    let finder: WireFinder | undefined;
    for (const mention of mentions) {
      const { kind, base, written } = mention;
      const target = parsable(mention.target);
      const url =
        urlOf(target.replace(/^\/\//, 'https://')) ??
        urlOf(target, base?.slice(0, LONGEST_ADDRESS));
      const isImage = kind === 'image' || kind === 'pixel';
      if (!url || (isImage && !/^(?:https?|file):$/.test(url.protocol))) continue;
      const span: Span = isDerived
        ? part.spans.body
        : (finder ??= new WireFinder(part)).find(written);
      const at = collector.locate(part, span);
      if (found.length === MAX_MENTIONS) {
        collector.add(
          'links',
          at,
          warning(
            'limit',
            `Only the first ${plural(MAX_MENTIONS, 'link')} and images are looked at; there are more.`
          )
        );
        return found;
      }
      found.push({ mention, url, at });
    }
  }
  return found;
}

export function readLinks(
  collector: FindingCollector,
  contents: Contents,
  known: KnownSites
): Link[] {
  const links: Link[] = [];
  const seen = new Set<string>();
  for (const { mention, url, at } of findAll(collector, contents)) {
    const text = mention.text.trim();
    const key = `${mention.kind} ${url.href}`;
    if (seen.has(`${key} ${text}`)) continue;
    seen.add(`${key} ${text}`).add(`${key} `);
    const chain = unwrap(url);
    const last = chain[chain.length - 1];
    const remarks = [...remarksOn({ ...mention, text }, chain, known)].filter(
      (remark) => remark !== undefined
    );
    for (const remark of remarks) collector.add('links', at, remark);
    links.push({
      kind: mention.kind,
      text,
      target: url.href.slice(0, LONGEST_ADDRESS),
      destination: last === url ? undefined : last.href.slice(0, LONGEST_ADDRESS),
      host: hostOf(last),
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

/** What can be told of one link without its message. */
export interface LinkVerdict {
  /** The part of its host that the owner registered. */
  readonly site: string;
  readonly warnings: readonly string[];
}

export function judgeLink(text: string, address: string): LinkVerdict {
  const url = urlOf(parsable(address));
  if (!url) return { site: '', warnings: [] };
  const remarks = [
    ...remarksOn({ kind: 'link', text: text.trim() }, unwrap(url), new KnownSites([]))
  ];
  return {
    site: siteOf(hostOf(url)),
    warnings: [
      ...new Set(remarks.flatMap((remark) => (remark?.level === 'warning' ? remark.text : [])))
    ]
  };
}
