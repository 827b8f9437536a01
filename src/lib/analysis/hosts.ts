export const LONGEST_HOST = 253;

export function urlOf(text: string, base?: string): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}

export const hostOf = ({ hostname }: URL): string => hostname.replace(/\.$/, '');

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

/** RFC 1918, RFC 3927 and RFC 4193, and the machine itself. `host` is as a URL spells it. */
export function isPrivateAddress(host: string): boolean {
  return /^(?:(?:0|10|127)\.|192\.168\.|169\.254\.|172\.(?:1[6-9]|2\d|3[01])\.|\[(?:::1\]|f[cd]\w\w:|fe80:))/.test(
    host
  );
}

/** Scripts that put no space between a word and the address after it. */
export const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]`;
const SCRIPT_EDGE = new RegExp(`(?<=${UNSPACED})(?=[a-z])|(?<=[a-z])(?=${UNSPACED})`, 'giu');

/** Endings that make a bare word read as a web address; most others are also those of files. */
const BARE_HOST =
  /^[\p{L}\d.-]{1,200}\.(?:com|net|org|gov|edu|info|biz|io|app|dev|example|test|(?!js|md|py|rs|sh|ts|gz|rb|cc|ps|db|cs|pm|so|go|pl|ai)[a-z]{2})(?=$|[/:?])/iu;

/** The host that a reader would take this text to name. */
export function hostShownIn(text: string): string | undefined {
  const visible = text.replace(/\p{Cf}/gu, '').replace(SCRIPT_EDGE, ' ');
  const host =
    /(?:\bhttps?:\/\/|\b(?=www\.))([\p{L}\d-]+\.[\p{L}\d.-]*[\p{L}\d])(?![\p{L}\d-]|…|\.\.)/iu.exec(
      visible
    )?.[1] ?? BARE_HOST.exec(visible)?.[0];
  // A long address is often shown cut short.
  return host === undefined || /^www\.[^.]*$/i.test(host) ? undefined : asciiHost(host);
}

export function addressShownIn(text: string): string | undefined {
  return /[\p{L}\d._%+-]{1,64}@[\p{L}\d-]+\.[\p{L}\d.-]*\p{L}/u.exec(
    text
      .normalize('NFKC')
      .replace(/\p{Cf}/gu, '')
      .replace(SCRIPT_EDGE, ' ')
  )?.[0];
}

/** All that `hostShownIn` and `addressShownIn` find. */
export function hostsNamedIn(text: string): string[] {
  return [hostShownIn(text) ?? '', domainOf(addressShownIn(text) ?? '')];
}
