import { textBytes, utf8Text } from '../mime/basics/bytes.js';
import { withoutUrlEscapes } from '../mime/basics/text.js';
import { decodeBase64 } from '../mime/codecs/base64.js';
import { asciiHost, urlOf } from './hosts.js';

const PROOFPOINT = String.raw`urldefense(?:\.proofpoint)?\.(?:com|us)`;
/** Services that are known to send a visitor on to the address that they carry. */
const KNOWN_WRAPPER = new RegExp(
  `^(?:${[
    String.raw`[\w.-]+\.safelinks\.protection\.(?:outlook\.(?:com|us|cn)|office365\.us)/`,
    `${PROOFPOINT}/`,
    String.raw`[\w.-]+\.awstrack\.me/`,
    String.raw`(?:www\.)?google\.com/url$`,
    String.raw`lm?\.(?:facebook|instagram)\.com/`,
    String.raw`linkprotect\.cudasvc\.com/`,
    String.raw`www\.youtube\.com/redirect$`,
    String.raw`slack-redir\.net/`
  ].join('|')})`
);
/** Gateways that keep the target to themselves, and name only its domain. */
const DOMAIN_ONLY_GATEWAY = /\.(?:mimecast(?:protect)?\.com|protection\.sophos\.com)$/;
/** Mailing services that count clicks. Their customers may be anyone. */
const CLICK_COUNTER =
  /\.(?:sendgrid\.net|list-manage\.com|mandrillapp\.com|mailgun\.(?:org|net)|rs6\.net|hubspotlinks\.com|exct\.net|createsend\d*\.com|cmail\d+\.com|sparkpostmail\d*\.com|mjt\.lu|klclick\d*\.com|pstmrk\.it|sendibt\d\.com|convertkit-mail\d*\.com|mlsend\d*\.com|customeriomail\.com)$/;
const TARGET_PARAMETER =
  /^(?:url|u|q|a|r|to|goto|link|target|dest(?:ination)?|redir(?:ect)?(?:_?(?:url|to))?)$/i;
const MAX_WRAPPERS = 8;
const BASE64_URL = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';

/** Each `*` stands for the next of the characters that follow in base64url, and `**A` to `**_` for 2 to 65 bytes of them. */
function proofpointTargetOf(href: string): string | undefined {
  const match = /\/v3\/__(.*?)(?:__;([\w-]*)|$)/.exec(href);
  if (!match) return undefined;
  const encoded = (match.at(2) ?? '').replaceAll('-', '+').replaceAll('_', '/');
  let rest = decodeBase64(textBytes(encoded));
  return match[1].replace(/\*(?:\*([\w-]))?/g, (mark, run: string | undefined) => {
    if (rest.length === 0) return mark;
    const firstLength = Math.max(1, Math.clz32(~(rest[0] << 24)));
    const taken = rest.subarray(0, run === undefined ? firstLength : BASE64_URL.indexOf(run) + 2);
    rest = rest.subarray(taken.length);
    return utf8Text(taken);
  });
}

function carriedBy({ hostname, pathname, searchParams, href }: URL): string | undefined {
  if (new RegExp(`^${PROOFPOINT}$`).test(hostname)) {
    if (pathname.startsWith('/v3/__')) return proofpointTargetOf(href);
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

/** Whether it is a service that sends visitors on and does not say where. */
export const hidesTarget = ({ hostname }: URL): boolean =>
  DOMAIN_ONLY_GATEWAY.test(hostname) || CLICK_COUNTER.test(hostname);

/** The domain that a gateway says its link leads to, or empty. */
export function gatewayDomainOf({ hostname, searchParams }: URL): string {
  if (!DOMAIN_ONLY_GATEWAY.test(hostname)) return '';
  return asciiHost(searchParams.get('domain') ?? searchParams.get('d') ?? '');
}
