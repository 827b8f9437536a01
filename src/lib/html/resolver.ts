import { textBytes, utf8TextIfValid } from '../mime/basics/bytes.js';

/** The names by which HTML can refer to a file. */
export interface Labels {
  /** Without the angle brackets. */
  readonly contentId?: string | undefined;
  readonly location?: string | undefined;
  readonly filename?: string | undefined;
  /** What a relative `location` starts from. */
  readonly base?: string | undefined;
}

/** RFC 2557 §5: the base of a message that names none. */
const NO_BASE = 'thismessage:/';
/** Punycode takes quadratic time, and no file has so long a name. */
const LONGEST_ADDRESS = 8000;
/** A base is read again for each address. */
const LONGEST_BASE = 2000;

/** Browsers ignore these characters in an address, so a test of its scheme must too. */
export const squeezed = (address: string): string => address.trim().replace(/[\t\r\n]/g, '');

export const isWithinMessage = (address: string): boolean => address.startsWith('thismessage:');

/** An address that cannot be read stays as it is. */
export function absoluteAddress(written: string, base: string = NO_BASE): string {
  const address = squeezed(written);
  if (address.length > LONGEST_ADDRESS) return address;
  if (address.startsWith('//') && isWithinMessage(base)) return absoluteAddress(`https:${address}`);
  return URL.canParse(address, base) ? new URL(address, base).href : address;
}

/** The base inside a document at `location`. An address without a path, such as `cid:x`, gives none. */
export function baseAt(
  location: string | undefined,
  outer: string | undefined
): string | undefined {
  if (!location || location.length > LONGEST_BASE) return outer;
  const address = absoluteAddress(location, outer);
  return address.length <= LONGEST_BASE && URL.canParse('x', address) ? address : outer;
}

/** Addresses in a style sheet start from the sheet, or else from the page. */
export function baseOfSheet(
  { location, base }: Labels,
  pageBase: string | undefined
): string | undefined {
  return location && !/^cid:/i.test(location) ? baseAt(location, base ?? pageBase) : pageBase;
}

/** Each run of escapes is UTF-8 or else Latin-1, and a stray % stays. */
export function unescaped(address: string): string {
  return address.replace(/(?:%[\da-f]{2})+/gi, (run) => {
    const bytes = run.replace(/%(..)/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    return utf8TextIfValid(textBytes(bytes)) ?? bytes;
  });
}

/** A header may be folded anywhere, so blanks do not tell names apart. */
const bare = (name: string): string => name.replace(/[<>\s]/g, '').normalize('NFC');
const loose = (name: string): string => bare(name).toLowerCase();
const withoutFragment = (address: string): string => address.split('#', 1)[0];
const urlKey = (address: string, base: string | undefined): string =>
  `url ${bare(unescaped(withoutFragment(absoluteAddress(address, base))))}`;

/** RFC 2392 §2: the keys that hold in the whole message. */
export function idKeysOf({ contentId }: Labels): string[] {
  return contentId ? [`id ${bare(contentId)}`, `loose-id ${loose(contentId)}`] : [];
}

/** RFC 2557 §7: the keys that hold only inside the file's own multipart/related. */
export function localKeysOf({ contentId, location, filename, base }: Labels): string[] {
  const keys = filename ? [`name ${loose(filename)}`] : [];
  if (location) keys.push(urlKey(location, base));
  // Senders leave a location relative where the page has a base, or leave `cid:` out.
  const paths = location ? (base ? [] : [unescaped(location)]) : [contentId, filename];
  return [...keys, ...paths.flatMap((path) => (path ? `path ${loose(path)}` : []))];
}

/** The keys of the files that an address may name, the most exact first. */
export function keysOfAddress(written: string, base: string | undefined): string[] {
  const address = squeezed(written);
  if (address.length > LONGEST_ADDRESS || /^(?:#|data:|$)/i.test(address)) return [];
  const id = /^(?:cid:|mid:[^/]*\/)(.*)/is.exec(address)?.[1];
  if (id === undefined)
    return [
      urlKey(address, base),
      `path ${loose(unescaped(withoutFragment(address))).replace(/^\.\//, '')}`
    ];
  const spellings = [...new Set([unescaped(id), id, unescaped(id.split(/[?#]/, 1)[0])])];
  return [
    ...spellings.map((each) => `id ${bare(each)}`),
    // Chromium saves style sheets with a `cid:` address as their location.
    urlKey(address, undefined),
    ...['loose-id', 'name', 'path'].flatMap((kind) =>
      spellings.map((each) => `${kind} ${loose(each)}`)
    )
  ];
}

/** Files by their keys. Of two with the same key, the first counts. */
export class FileIndex<File> {
  readonly #files = new Map<string, File>();

  add(file: File, keys: readonly string[]): void {
    for (const key of keys) if (!this.#files.has(key)) this.#files.set(key, file);
  }

  find(keys: readonly string[]): File | undefined {
    const key = keys.find((each) => this.#files.has(each));
    return key === undefined ? undefined : this.#files.get(key);
  }
}

/** Makes the function that tells which of `files` an address names, where there is no tree to go by. */
export function resolverOf<File extends Labels>(
  files: readonly File[]
): (address: string, base?: string) => File | undefined {
  const index = new FileIndex<File>();
  for (const file of files) index.add(file, [...idKeysOf(file), ...localKeysOf(file)]);
  return (address, base) => index.find(keysOfAddress(address, base));
}
