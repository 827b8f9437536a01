import { withoutUrlEscapes } from '../../mime/basics/text.js';
import type { HtmlSource, Resource } from '../../worker/views/html-resources.js';
import { cleanCss, type CssReferences } from './css.js';

/** An address that the mail wanted the browser to load. */
export interface Blocked {
  readonly address: string;
  /** Such as "<img src>" or "CSS @import". */
  readonly how: string;
}

/** Browsers ignore these characters in an address, so a test of its scheme must too. */
export const squeezed = (address: string): string => address.trim().replace(/[\t\r\n]/g, '');

/** Turns the addresses in one HTML part into the message's own files, and lists the rest as blocked. */
export class References implements CssReferences {
  readonly #blocked = new Map<string, Blocked>();
  /** Each sheet is taken in once, which also ends circular imports. */
  readonly #imported = new Set<Resource>();
  #base: string | undefined;

  constructor(
    private readonly source: HtmlSource,
    private readonly keepsRemoteImages: boolean
  ) {
    this.#base = source.base;
  }

  get blocked(): Blocked[] {
    return [...this.#blocked.values()];
  }

  rebase(address: string): void {
    this.#base = this.absolute(address);
  }

  absolute(written: string): string {
    const address = squeezed(written);
    if (URL.canParse(address, this.#base)) return new URL(address, this.#base).href;
    return address.startsWith('//') ? `https:${address}` : address;
  }

  block(written: string, how: string): void {
    const address = this.absolute(written);
    const isLocal = /^(?:#|data:|cid:|about:|$)/i.test(squeezed(written));
    // Word links to files such as "~~themedata~~", which name no server.
    const namesServer = /^(?:[a-z][\w+.-]*:|[\\/]{2})/i.test(address);
    if (namesServer && !isLocal) this.#blocked.set(`${how} ${address}`, { address, how });
  }

  /** RFC 2392 for cid:, and RFC 2557 for Content-Location. Some senders put the file name after cid:. */
  #find(written: string): Resource | undefined {
    const { resources } = this.source;
    const address = squeezed(written);
    const id = /^cid:<?(.*?)>?$/i.exec(address)?.[1];
    const located = resources.find(
      ({ location }) => location !== undefined && this.absolute(location) === this.absolute(address)
    );
    if (id === undefined || located) return located;
    const isId = (name: string | undefined): boolean =>
      name !== undefined &&
      [id, withoutUrlEscapes(id)].some((spelling) => spelling.toLowerCase() === name.toLowerCase());
    return (
      resources.find(({ contentId }) => contentId === id) ??
      resources.find(({ contentId }) => isId(contentId)) ??
      resources.find(({ filename }) => isId(filename))
    );
  }

  resolve(written: string, how: string): string | undefined {
    const address = squeezed(written);
    if (/^(?:#|data:(?:image|font|application\/(?:x-)?font)\b)/i.test(address)) return address;
    const resource = this.#find(address);
    if (resource?.kind === 'data') return resource.url;
    if (this.keepsRemoteImages && /^https?:/i.test(this.absolute(address)) && !how.includes('font'))
      return this.absolute(address);
    this.block(address, how);
    return undefined;
  }

  importSheet(address: string, how = 'CSS @import'): string | undefined {
    const resource = this.#find(address);
    if (!resource) this.block(address, how);
    if (resource?.kind !== 'css' || this.#imported.has(resource)) return undefined;
    this.#imported.add(resource);
    const outerBase = this.#base;
    if (resource.location && /^https?:/i.test(resource.location)) this.rebase(resource.location);
    const css = cleanCss(resource.text, this);
    this.#base = outerBase;
    return css;
  }
}
