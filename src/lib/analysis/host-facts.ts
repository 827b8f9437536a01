import punycode from 'punycode/punycode.js';
import { getDomain } from 'tldts';
import unhomoglyph from 'unhomoglyph';
import type { HostFacts } from './sites.js';

/** These give their customers names of their own, and are not on the Public Suffix List. */
const SHARED_SITE = /^(?:blogspot|onmicrosoft|sharepoint|weebly|wordpress)\.com$/;

/** Unicode's list has only what looks the same. These come close enough to fool a hurried reader. */
const NEAR_TWINS = new Map(
  ['li', 's5', 'kĸ', 'bƅ', 'tᴛ', 'eꞓ', 'nπ', 'wω', 'xχ'].map(([letter, twin]) => [twin, letter])
);

function siteOf(host: string): string {
  const site = getDomain(host, { allowPrivateDomains: true, extractHostname: false }) ?? host;
  return SHARED_SITE.test(site) ? host.split('.').slice(-3).join('.') : site;
}

/** A label that is not valid Punycode stays as it is. */
function unicodeOf(label: string): string {
  try {
    return punycode.toUnicode(label);
  } catch {
    return label;
  }
}

/** The skeleton of Unicode's UTS 39 §4, without accents, dashes and doubled letters. */
function shapeOf(name: string): string {
  const bare = (text: string): string => text.normalize('NFKD').replace(/[\p{M}-]/gu, '');
  const skeleton = bare(unhomoglyph(bare(name))).toLowerCase();
  return Array.from(skeleton, (letter) => NEAR_TWINS.get(letter) ?? letter)
    .join('')
    .replaceAll('rn', 'm')
    .replaceAll('vv', 'w')
    .replace(/(.)\1+/g, '$1');
}

/** What the Public Suffix List and Unicode's confusables say of each host. Their data is large, so the app keeps this file asleep. */
export function lookUpHosts(hosts: readonly string[]): HostFacts[] {
  return hosts.map((host) => {
    const site = siteOf(host);
    const readable = host.split('.').map(unicodeOf).join('.');
    return { site, readable, shape: shapeOf(unicodeOf(site.split('.')[0])) };
  });
}
