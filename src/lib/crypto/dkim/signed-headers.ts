import { byteText } from '../../mime/basics/bytes.js';
import type { Message } from '../../mime/message/message.js';
import { canonicalHeader, type Canonicalization } from './canonical.js';
import { listTag, readTags, type Tags } from './tags.js';

/** What one DKIM-Signature header says that it covers. */
export interface DkimSignature {
  /** As written, with one character for each byte. */
  readonly field: string;
  /** Its place among the signatures, from the top. */
  readonly index: number;
  readonly tags: Tags;
  readonly repeatedTag: string | undefined;
  readonly headerForm: Canonicalization;
  readonly bodyForm: Canonicalization;
  /** The h= tag, in lower case. */
  readonly names: readonly string[];
  /** How many canonical bytes of the body are signed; all by default. */
  readonly length: number | undefined;
}

const formOf = (name: string | undefined): Canonicalization =>
  name === 'relaxed' ? name : 'simple';

/** Also reads the two kinds of ARC header that have the same form. Those have no `index`. */
export function readSignature(field: string, index = NaN): DkimSignature {
  const { tags, repeated } = readTags(field.slice(field.indexOf(':') + 1));
  const forms = tags.get('c')?.toLowerCase().split('/');
  return {
    field,
    index,
    tags,
    repeatedTag: repeated,
    headerForm: formOf(forms?.at(0)),
    bodyForm: formOf(forms?.at(1)),
    names: listTag(tags, 'h') ?? [],
    length: tags.has('l') ? Number(tags.get('l')) : undefined
  };
}

/** The headers of a part as they were read, and which of them each signature covers. */
export class SignedHeaders {
  /** By lower-case name, top first, with one character for each byte. */
  readonly #fields = new Map<string, string[]>();

  constructor(part: Message) {
    for (const { name, span } of part.fields()) {
      const named = this.#fields.get(name.toLowerCase()) ?? [];
      if (span) named.push(byteText(part.source, span.start, span.end));
      this.#fields.set(name.toLowerCase(), named);
    }
  }

  countOf(lowerName: string): number {
    return this.#fields.get(lowerName)?.length ?? 0;
  }

  /** Top first. */
  named(lowerName: string): readonly string[] {
    return this.#fields.get(lowerName) ?? [];
  }

  /** Top first. */
  signatures(most = Infinity): DkimSignature[] {
    return this.named('dkim-signature').slice(0, most).map(readSignature);
  }

  /** RFC 6376 §5.4.2: each name takes the lowest header that is left, or nothing, and never the signature itself. */
  coveredBy({ names, index, headerForm }: DkimSignature): { name: string; canonical?: string }[] {
    const places = new Map<string, number>();
    return names.map((name) => {
      const fields = this.#fields.get(name) ?? [];
      let place = (places.get(name) ?? fields.length) - 1;
      if (name === 'dkim-signature' && place === index) place--;
      places.set(name, place);
      return place < 0 ? { name } : { name, canonical: canonicalHeader(fields[place], headerForm) };
    });
  }
}
