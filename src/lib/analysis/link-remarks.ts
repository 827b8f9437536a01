import { cite } from '../mime/basics/defects.js';
import { withoutUrlEscapes } from '../mime/basics/text.js';
import { note, warning, type Remark } from './findings.js';
import {
  addressShownIn,
  domainOf,
  hostOf,
  hostShownIn,
  hostsNamedIn,
  isIpAddress,
  isPrivateAddress,
  urlOf
} from './hosts.js';
import type { Mention } from './mentions.js';
import { firstUnknown, gatewayDomainOf, hidesTarget, unwrap } from './redirects.js';
import { Sites, type LookUpHosts } from './sites.js';

/** A mention with its address and each that it redirects to. */
export interface Lead extends Pick<Mention, 'kind' | 'text' | 'asksForSecret'> {
  readonly chain: readonly URL[];
}

export const LONGEST_ADDRESS = 4000;
const SHORTENER =
  /^(?:bit\.ly|t\.co|tinyurl\.com|goo\.gl|ow\.ly|is\.gd|buff\.ly|cutt\.ly|rb\.gy|t\.ly|lnkd\.in)$/;
const SIGN_IN =
  /log[-_ ]?[io]n|sign[-_ ]?[io]n|passw|account|verif|secure|\bauth|\bsso\b|webmail|bank|wallet|billing|payment|invoice/i;

/** Punycode takes quadratic time, so a huge address keeps only the ASCII of its tail, where a host may still hide. */
export function parsable(target: string): string {
  return (
    target.slice(0, LONGEST_ADDRESS) + target.slice(LONGEST_ADDRESS).replace(/[^\0-\x7f]/g, '')
  );
}

const mailedDomainOf = (url: URL): string =>
  url.protocol === 'mailto:' ? domainOf(addressShownIn(withoutUrlEscapes(url.pathname)) ?? '') : '';

/** All that `remarksOnLead` asks about. */
export function hostsOfLead({ text, chain }: Lead): string[] {
  const ofUrl = (url: URL): string[] => [hostOf(url), gatewayDomainOf(url), mailedDomainOf(url)];
  return [...hostsNamedIn(text), ...chain.flatMap(ofUrl)];
}

/** Whether a reader who believed the text would be led to give something away. */
function isBait(text: string, shown: string, sites: Sites): boolean {
  const isPosing = sites.judge(shown)?.level === 'warning';
  return sites.isWellKnown(shown) || sites.isReaders(shown) || isPosing || SIGN_IN.test(text);
}

/**
 * Newsletters send each click through a counter, at their own domain or at a mailing service's. A forger can do
 * that too, so it is a note only where the text names nothing that is worth forging.
 */
function remarkOnText(text: string, url: URL, sites: Sites): Remark | undefined {
  const shown = hostShownIn(text);
  const host = hostOf(url);
  if (!shown || !host || sites.isSame(shown, host)) return undefined;
  const differs = `A link shows ${shown}, but leads to ${host}.`;
  const hidden = `A link shows ${shown}, but goes through ${host}, which hides where it ends.`;
  const stated = gatewayDomainOf(url);
  if (stated)
    return sites.isSame(shown, stated)
      ? note('target-hidden', hidden)
      : warning(
          'text-differs',
          `A link shows ${shown}, but ${host} says that it leads to ${stated}.`
        );
  if (isBait(text, shown, sites)) return warning('text-differs', differs);
  if (hidesTarget(url)) return note('target-hidden', hidden);
  // A forged From beside the forger's own Reply-To would make both the sender's.
  if (!sites.isSenders(host) || sites.isSenders(shown)) return warning('text-differs', differs);
  return note('text-differs', `${differs} That is the sender’s own, and may only count the click.`);
}

function remarkOnForm({ asksForSecret }: Lead, url: URL): Remark {
  const place = hostOf(url) || (url.protocol === 'about:' ? '' : cite(url.href));
  return asksForSecret
    ? warning(
        'form',
        `A form asks for a password or a card${place && `, and sends it to ${place}`}.`
      )
    : note('form', `A form sends what is typed into it to ${place}.`);
}

function* remarksOn(lead: Lead, sites: Sites): Generator<Remark | undefined, void> {
  const { kind, text, chain } = lead;
  const url = firstUnknown(chain);
  const host = hostOf(url);
  if (kind === 'form') yield remarkOnForm(lead, url);
  if (/^(?:file|javascript|vbscript|data|search-ms|ms-\w+):$/.test(url.protocol)) {
    // Pasted documents leave images that name the author's own disk.
    if (kind !== 'image' || host)
      yield warning(
        'unusual-scheme',
        `An address starts with “${url.protocol}”, so it runs or opens something, and is no web page.`
      );
    return;
  }
  for (const step of chain) yield sites.judge(hostOf(step));
  if (kind === 'image' || kind === 'pixel') return;
  if (kind === 'refresh') yield warning('refresh', `The HTML asks to go to ${host} with no click.`);
  if (url.protocol === 'mailto:') {
    const shown = addressShownIn(text);
    const real = addressShownIn(withoutUrlEscapes(url.pathname));
    if (shown && real && !sites.isSame(domainOf(shown), domainOf(real)))
      yield warning('text-differs', `A link shows ${shown}, but writes to ${real}.`);
    return;
  }
  yield remarkOnText(text, url, sites);
  if (url.username && url.protocol.startsWith('http'))
    yield warning(
      'name-before-host',
      `A link has ${cite(withoutUrlEscapes(url.username))} before an @, where a host is expected; it leads to ${host}.`
    );
  if (isIpAddress(host) && !isPrivateAddress(host))
    yield warning('numeric-host', `A link leads to the bare network address ${host}.`);
  if (SHORTENER.test(host))
    yield note('shortened', `A link goes through ${host}, which hides where it ends.`);
}

export function remarksOnLead(lead: Lead, sites: Sites): Remark[] {
  return [...remarksOn(lead, sites)].filter((remark) => remark !== undefined);
}

/** What can be told of one link without its message. */
export interface LinkVerdict {
  /** The part of its host that the owner registered. */
  readonly site: string;
  readonly remarks: readonly Remark[];
}

/** No domain is the sender's here, so text that names another site is always told. */
export async function judgeLink(
  text: string,
  address: string,
  lookUp: LookUpHosts
): Promise<LinkVerdict> {
  const url = urlOf(parsable(address));
  if (!url) return { site: '', remarks: [] };
  const lead = { kind: 'link', text: text.trim(), chain: unwrap(url) } as const;
  const sites = await Sites.of(hostsOfLead(lead), { senders: [], readers: [] }, lookUp);
  const byText = new Map(remarksOnLead(lead, sites).map((remark) => [remark.text, remark]));
  return { site: sites.siteOf(hostOf(url)), remarks: [...byText.values()] };
}
