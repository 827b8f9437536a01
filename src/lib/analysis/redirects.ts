import { withoutUrlEscapes } from '../mime/basics/text.js';
import { urlOf } from './hosts.js';

/** Services that are known to send a visitor on to the address that they carry. */
const KNOWN_WRAPPER =
  /^(?:[\w.-]+\.safelinks\.protection\.outlook\.com\/|urldefense(?:\.proofpoint)?\.com\/|(?:www\.)?google\.com\/url$|lm?\.(?:facebook|instagram)\.com\/|linkprotect\.cudasvc\.com\/|www\.youtube\.com\/redirect$|slack-redir\.net\/)/;
const TARGET_PARAMETER =
  /^(?:url|u|q|a|r|to|goto|link|target|dest(?:ination)?|redir(?:ect)?(?:_?(?:url|to))?)$/i;
const MAX_WRAPPERS = 8;

function carriedBy({ hostname, pathname, searchParams, href }: URL): string | undefined {
  if (/^urldefense(?:\.proofpoint)?\.com$/.test(hostname)) {
    if (pathname.startsWith('/v3/__'))
      return href.slice(href.indexOf('/v3/__') + 6).split('__;')[0];
    if (pathname.startsWith('/v2/'))
      return withoutUrlEscapes(
        searchParams.get('u')?.replaceAll('-', '%').replaceAll('_', '/') ?? ''
      );
  }
  if (hostname.endsWith('.awstrack.me')) return withoutUrlEscapes(pathname.split('/').at(2) ?? '');
  // A button for sharing a page carries that page's address, and does not lead there.
  if (/share|intent|\/pin\/|search/i.test(pathname)) return undefined;
  let carried: string | undefined;
  searchParams.forEach((value, name) => {
    if (TARGET_PARAMETER.test(name) && /^https?:\/\//i.test(value)) carried ??= value;
  });
  return carried;
}

/** The address, then each that it carries for a redirect. */
export function unwrap(url: URL): URL[] {
  const chain = [url];
  while (chain.length <= MAX_WRAPPERS) {
    const inner = urlOf(carriedBy(chain[chain.length - 1]) ?? '');
    if (!inner?.protocol.startsWith('http')) break;
    chain.push(inner);
  }
  return chain;
}

/** Anyone can put a famous address in a parameter, so only known wrappers are taken at their word. */
export function firstUnknown(chain: readonly URL[]): URL {
  return (
    chain.find(({ hostname, pathname }) => !KNOWN_WRAPPER.test(hostname + pathname)) ??
    chain[chain.length - 1]
  );
}
