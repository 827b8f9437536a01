import { note, warning, type Remark } from './findings.js';
import { unicodeHost } from './punycode.js';

/** Endings under which unrelated owners register names. It stands in for the Public Suffix List. */
const SHARED_ENDING =
  /\.(?:(?:com?|org?|net?|ac|gov?|edu|gob|gouv)\.[a-z]{2}|github\.io|(?:pages|workers|r2)\.dev|(?:web|vercel|netlify)\.app|(?:blogspot|herokuapp|firebaseapp|appspot|onmicrosoft|sharepoint|weebly|wixsite)\.com|(?:azurewebsites|cloudfront)\.net)$/;

const OFTEN_IMITATED =
  'adobe amazon apple bankofamerica coinbase docusign dropbox facebook fedex gmail google hotmail icloud instagram linkedin microsoft netflix office outlook paypal wellsfargo whatsapp yahoo';

/** After each Latin letter, the Cyrillic, Greek and other characters that pass for it. */
const TWINS =
  'aаαɑ bьЬ cсϲ dԁ eеε gɡ hһ jј kкκ li1іιıӏ nпη oоο0օ pрρ qԛ sѕ5 tτ uυս vνѵ wԝω xхχ yуγ';
const SCRIPTS = [/\p{sc=Latin}/u, /\p{sc=Cyrillic}/u, /\p{sc=Greek}/u, /\p{sc=Armenian}/u];
const LONGEST_HOST = 253;

export function urlOf(text: string, base?: string): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}

/** In lower case and Punycode, as a browser would ask for it. */
export function asciiHost(host: string): string {
  const cut = host.slice(-LONGEST_HOST);
  return (urlOf(`http://${cut}`)?.hostname ?? cut.toLowerCase()).replace(/\.$/, '');
}

export function domainOf(address: string): string {
  return address.includes('@') ? asciiHost(address.slice(address.lastIndexOf('@') + 1)) : '';
}

export function isIpAddress(host: string): boolean {
  return /^(?:\[|[\d.]+$)/.test(host);
}

/** The part of a host that one owner registers, such as example.co.uk. */
export function siteOf(host: string): string {
  if (isIpAddress(host)) return host;
  return host
    .split('.')
    .slice(SHARED_ENDING.test(host) ? -3 : -2)
    .join('.');
}

let twins: Map<string, string> | undefined;

/** The same for names that a hurried reader would confuse. */
function shapeOf(name: string): string {
  twins ??= new Map(
    TWINS.split(' ').flatMap((group) => Array.from(group, (twin) => [twin, group[0]] as const))
  );
  return Array.from(
    name.normalize('NFKD').replace(/[\p{M}-]/gu, ''),
    (letter) => twins?.get(letter) ?? letter
  )
    .join('')
    .replaceAll('rn', 'm')
    .replaceAll('vv', 'w')
    .replace(/(.)\1+/g, '$1');
}

const nameOf = (site: string): string => unicodeHost(site).split('.')[0];

/** The sites that a host in this message might pose as: its own people's, and well-known ones. */
export class KnownSites {
  /** Shorter names are alike by chance too often. */
  static readonly #SHORTEST_NAME = 4;
  readonly #byShape = new Map<string, string>();
  readonly #sites = new Set<string>();

  /** Of two look-alikes, the earlier counts as the real one. */
  constructor(domains: readonly string[]) {
    const wellKnown = OFTEN_IMITATED.split(' ').map((name) => `${name}.com`);
    for (const site of [...wellKnown, ...domains.map(siteOf)]) {
      if (!site.includes('.') || isIpAddress(site)) continue;
      this.#sites.add(site);
      const shape = shapeOf(nameOf(site));
      if (nameOf(site).length >= KnownSites.#SHORTEST_NAME && !this.#byShape.has(shape))
        this.#byShape.set(shape, site);
    }
  }

  has(host: string): boolean {
    return this.#sites.has(siteOf(host));
  }

  /** A known site that stands at the front of a host, as in paypal.com.example.net. */
  #worn(host: string, site: string): string | undefined {
    const labels = host.slice(0, -site.length).split('.');
    return labels
      .flatMap((_, at) => [2, 3].map((count) => labels.slice(at, at + count).join('.')))
      .find((front) => this.#sites.has(front) && front !== site);
  }

  /** What a reader should know about a host, if anything. */
  judge(host: string): Remark | undefined {
    if (host === '' || host.length > LONGEST_HOST || isIpAddress(host)) return undefined;
    const [site, readable] = [siteOf(host), unicodeHost(host)];
    const named = readable === host ? host : `${host}, which is drawn as “${readable}”,`;
    const twin = this.#byShape.get(shapeOf(nameOf(site)));
    if (twin && nameOf(twin) !== nameOf(site))
      return warning('look-alike-host', `${named} looks like ${twin}, but is another domain.`);
    const worn = this.#worn(host, site);
    if (worn)
      return warning(
        'look-alike-host',
        `${named} has ${worn} in its name, but belongs to ${site}.`
      );
    if (readable === host) return undefined;
    const isMixed = (label: string): boolean =>
      SCRIPTS.filter((script) => script.test(label)).length > 1;
    return readable.split('.').some(isMixed)
      ? warning('mixed-script-host', `${named} mixes letters of different alphabets.`)
      : note('punycode-host', `${named} is a name with letters outside ASCII.`);
  }
}

/** Endings that make a bare word read as a web address; most others are also those of files. */
const BARE_HOST =
  /^[\p{L}\d.-]{1,200}\.(?:com|net|org|gov|edu|info|biz|io|app|dev|example|test|(?!js|md|py|rs|sh|ts|gz|rb|cc|ps|db|cs|pm|so|go|pl|ai)[a-z]{2})(?=$|[/:?])/iu;

/** The host that a reader would take this text to name. */
export function hostShownIn(text: string): string | undefined {
  const visible = text.replace(/\p{Cf}/gu, '');
  const host =
    /(?:\bhttps?:\/\/|\b(?=www\.))([\p{L}\d-]+\.[\p{L}\d.-]*[\p{L}\d])(?![\p{L}\d-]|…|\.\.)/iu.exec(
      visible
    )?.[1] ?? BARE_HOST.exec(visible)?.[0];
  // A long address is often shown cut short.
  return host === undefined || /^www\.[^.]*$/i.test(host) ? undefined : asciiHost(host);
}

export function addressShownIn(text: string): string | undefined {
  return /[\p{L}\d._%+-]{1,64}@[\p{L}\d-]+\.[\p{L}\d.-]*\p{L}/u.exec(
    text.normalize('NFKC').replace(/\p{Cf}/gu, '')
  )?.[0];
}
