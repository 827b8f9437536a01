import { utf8Text } from '../mime/basics/bytes.js';
import type { Message } from '../mime/message/message.js';
import { addressesInCss, addressesInHtml, type Address } from './addresses.js';
import {
  FileIndex,
  baseAt,
  baseOfSheet,
  idKeysOf,
  keysOfAddress,
  localKeysOf,
  type Labels
} from './resolver.js';

/** A file of a message, in the part that holds it. */
export interface PlacedFile extends Labels {
  readonly part: Message;
  readonly contentType: string;
  bytes(): Uint8Array;
}

export interface Reference<File> extends Address {
  readonly file: File | undefined;
  /** The attached style sheet that has the address, if the HTML itself does not. */
  readonly sheet: File | undefined;
}

/** The part and the multiparts round it, nearest first, within its own message. */
function scopesOf(part: Message): Message[] {
  const scopes = [part];
  for (let at = part.parent; at?.getContentMaintype() === 'multipart'; at = at.parent)
    scopes.push(at);
  return scopes;
}

/** RFC 2557 §4.4.2: a long address is folded anywhere. RFC 2110 let it be quoted. */
const addressIn = (part: Message, header: string): string | undefined =>
  part.get(header)?.replace(/[\s"]/g, '');

/** Tells which of the files of one message each address names: by RFC 2392 and 2557, the nearest first. */
export class PartResolver<File extends PlacedFile> {
  readonly #indexes = new Map<Message, FileIndex<File>>();
  readonly #bases = new Map<Message, string | undefined>();
  readonly #sheets = new Map<File, Address[]>();

  constructor(files: readonly File[]) {
    for (const file of files) {
      const labels = this.labelsOf(file);
      const idKeys = idKeysOf(labels);
      let keys = [...idKeys, ...localKeysOf(labels)];
      for (const scope of scopesOf(file.part)) {
        const index = this.#indexes.get(scope) ?? new FileIndex();
        this.#indexes.set(scope, index);
        index.add(file, keys);
        if (scope.getContentType() === 'multipart/related') keys = idKeys;
      }
    }
  }

  labelsOf({ contentId, location, filename, part }: File): Labels {
    return { contentId, location, filename, base: this.#baseOfHeaders(part) };
  }

  #baseOfHeaders(part: Message): string | undefined {
    const { parent } = part;
    const outer = parent?.getContentMaintype() === 'multipart' ? this.baseOf(parent) : undefined;
    return baseAt(addressIn(part, 'Content-Base'), outer);
  }

  /** RFC 2557 §5: what relative addresses in the content of a part start from. */
  baseOf(part: Message): string | undefined {
    if (!this.#bases.has(part))
      this.#bases.set(part, baseAt(addressIn(part, 'Content-Location'), this.#baseOfHeaders(part)));
    return this.#bases.get(part);
  }

  find(address: string, base: string | undefined, from: Message): File | undefined {
    if (this.#indexes.size === 0) return undefined;
    const keys = keysOfAddress(address, base);
    for (const scope of scopesOf(from)) {
      const file = this.#indexes.get(scope)?.find(keys);
      if (file) return file;
    }
    return undefined;
  }

  /** Every address in the HTML of `from`, and then those in the attached style sheets that it takes in. */
  referencesOf(html: string, from: Message): Reference<File>[] {
    const references: Reference<File>[] = [];
    const { addresses, base: ownBase } = addressesInHtml(html);
    const pageBase = baseAt(ownBase, this.baseOf(from));
    // A map is iterated to its end as it grows, and takes each sheet once, which ends circular imports.
    const waiting = new Map<File | undefined, readonly Address[]>([[undefined, addresses]]);
    for (const [sheet, found] of waiting) {
      const base = sheet ? baseOfSheet(this.labelsOf(sheet), pageBase) : pageBase;
      for (const address of found) {
        const file = this.find(address.value, base, from);
        references.push({ ...address, file, sheet });
        if (file?.contentType === 'text/css' && address.use === 'sheet')
          waiting.set(file, this.#addressesOfSheet(file));
      }
    }
    return references;
  }

  #addressesOfSheet(sheet: File): Address[] {
    const addresses = this.#sheets.get(sheet) ?? addressesInCss(utf8Text(sheet.bytes()));
    this.#sheets.set(sheet, addresses);
    return addresses;
  }
}

/** Makes a test of whether HTML refers to a file, for a caller that meets the files one at a time. */
export function referencesIn(html: string): (file: Labels) => boolean {
  let keys: Set<string> | undefined;
  const readKeys = (): Set<string> => {
    const { addresses, base } = addressesInHtml(html);
    const pageBase = baseAt(base, undefined);
    return new Set(
      addresses
        .filter(({ use, value }) => use !== 'link' || /^\s*cid:/i.test(value))
        .flatMap(({ value }) => keysOfAddress(value, pageBase))
    );
  };
  return (file) =>
    [...idKeysOf(file), ...localKeysOf(file)].some((key) => (keys ??= readKeys()).has(key));
}
