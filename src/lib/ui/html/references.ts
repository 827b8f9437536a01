import {
  absoluteAddress,
  baseAt,
  baseOfSheet,
  isWithinMessage,
  resolverOf,
  squeezed
} from '../../html/resolver.js';
import type { HtmlSource, Resource } from '../../worker/views/html-resources.js';
import { cleanCss, type CssReferences } from './css.js';

/** An address that the mail wanted the browser to load. */
export interface Blocked {
  readonly address: string;
  /** Such as "<img src>" or "CSS @import". */
  readonly how: string;
}

export { squeezed };

/** Turns the addresses in one HTML part into the message's own files, and lists the rest as blocked. */
export class References implements CssReferences {
  readonly #blocked = new Map<string, Blocked>();
  /** Each sheet is taken in once, which also ends circular imports. */
  readonly #imported = new Set<Resource>();
  readonly #resolver: (address: string, base?: string) => Resource | undefined;
  #pageBase: string | undefined;
  #base: string | undefined;

  constructor(
    source: HtmlSource,
    private readonly keepsRemoteImages: boolean
  ) {
    this.#resolver = resolverOf(source.resources);
    this.#pageBase = source.base;
    this.#base = source.base;
  }

  get blocked(): Blocked[] {
    return [...this.#blocked.values()];
  }

  rebase(address: string): void {
    this.#pageBase = baseAt(address, this.#pageBase);
    this.#base = this.#pageBase;
  }

  absolute(written: string): string {
    const address = absoluteAddress(written, this.#base);
    return isWithinMessage(address) ? squeezed(written) : address;
  }

  block(written: string, how: string): void {
    const address = this.absolute(written);
    const isLocal = /^(?:#|data:|[cm]id:|about:|$)/i.test(squeezed(written));
    // Word links to files such as "~~themedata~~", which name no server.
    const namesServer = /^(?:[a-z][\w+.-]*:|[\\/]{2})/i.test(address);
    if (namesServer && !isLocal) this.#blocked.set(`${how} ${address}`, { address, how });
  }

  resolve(written: string, how: string): string | undefined {
    const address = squeezed(written);
    if (/^(?:#|data:(?:image|font|application\/(?:x-)?font)\b)/i.test(address)) return address;
    const resource = this.#resolver(address, this.#base);
    if (resource?.kind === 'data') return resource.url;
    if (this.keepsRemoteImages && /^https?:/i.test(this.absolute(address)) && !how.includes('font'))
      return this.absolute(address);
    this.block(address, how);
    return undefined;
  }

  importSheet(address: string, how = 'CSS @import'): string | undefined {
    const resource = this.#resolver(address, this.#base);
    if (!resource) this.block(address, how);
    if (resource?.kind !== 'css' || this.#imported.has(resource)) return undefined;
    this.#imported.add(resource);
    const outerBase = this.#base;
    this.#base = baseOfSheet(resource, this.#pageBase);
    const css = cleanCss(resource.text, this);
    this.#base = outerBase;
    return css;
  }
}
