import type { Message, Span } from '../../index.js';
import {
  canonicalBody,
  canonicalHeader,
  type Canonicalization
} from '../../inspect/dkim/canonical.js';
import { listTag, readTags, type Tags } from '../../inspect/dkim/tags.js';
import { byteText, textBytes } from '../../mime/basics/bytes.js';
import { isSameBytes } from './same-bytes.js';

/** A signature and what it covers. Whether it was valid to begin with is not asked. */
interface Seal {
  /** As in "DKIM signature of example.org". */
  readonly title: string;
  /** The signed headers by name, in canonical form. */
  readonly headers: ReadonlyMap<string, string>;
  readonly content: Uint8Array | string;
  readonly canonical: (text: string) => string;
}

/** Above this, content that differs is taken to differ in its canonical form too. */
const MOST_CANONICALISED_BYTES = 16 * 1024 * 1024;

const bytesAt = (part: Message, { start, end }: Span): Uint8Array =>
  part.source.subarray(start, end);
const withCrlf = (text: string): string => text.replace(/\r\n|\r|\n/g, '\r\n');
const withoutSpace = (text: string): string => text.replace(/\s+/g, '');

const tagsOf = (signature: string): Tags => readTags(signature).tags;
const signedNames = (tags: Tags): string[] => listTag(tags, 'h') ?? [];
const formOf = (name: string | undefined): Canonicalization =>
  name === 'relaxed' ? name : 'simple';

export function dkimSignersOf(part: Message, name: string): string[] {
  const covering = part
    .getAll('DKIM-Signature')
    .map(tagsOf)
    .filter((tags) => signedNames(tags).includes(name.toLowerCase()));
  return [...new Set(covering.map((tags) => tags.get('d') ?? 'an unnamed domain'))];
}

function* dkimSeals(part: Message): Generator<[string, Seal], void> {
  if (!part.has('DKIM-Signature')) return;
  const written = new Map<string, string[]>();
  for (const { name, span } of part.fields()) {
    const texts = written.get(name.toLowerCase()) ?? [];
    if (span) texts.push(byteText(part.source, span.start, span.end));
    written.set(name.toLowerCase(), texts);
  }
  for (const signature of written.get('dkim-signature') ?? []) {
    const tags = tagsOf(signature.slice(signature.indexOf(':') + 1));
    const [headerForm, bodyForm] = (tags.get('c') ?? '').toLowerCase().split('/');
    const canonical = (header: string): string => canonicalHeader(header, formOf(headerForm));
    const counts = new Map<string, number>();
    for (const name of signedNames(tags)) counts.set(name, (counts.get(name) ?? 0) + 1);
    const headers = new Map([['its own', canonical(signature)]]);
    // RFC 6376 §5.4.2: each mention of a name signs one more header of that name, from the bottom up.
    for (const [name, count] of counts)
      headers.set(
        `the ${name.replace(/\b[a-z]/g, (letter) => letter.toUpperCase())}`,
        JSON.stringify(written.get(name)?.slice(-count).map(canonical) ?? [])
      );
    yield [
      `dkim ${tags.get('b') ?? ''}`,
      {
        title: `DKIM signature of ${tags.get('d') ?? 'an unnamed domain'}`,
        headers,
        content: bytesAt(part, part.spans.body),
        canonical: (text) =>
          byteText(canonicalBody(textBytes(withCrlf(text)), formOf(bodyForm), undefined)).slice(
            0,
            Number(tags.get('l') ?? Infinity)
          )
      }
    ];
  }
}

const contentSeal = (scheme: string, content: Seal['content'], canonical = withCrlf): Seal => ({
  title: `${scheme} signature`,
  headers: new Map(),
  content,
  canonical
});

function* contentSeals(part: Message): Generator<[string, Seal], void> {
  const type = part.getContentType();
  const [signed, signature] =
    type === 'multipart/signed' ? [...part.iterParts()] : ([] as (Message | undefined)[]);
  if (signed && signature) {
    const scheme = /pgp/i.test(part.getParam('protocol') ?? signature.getContentType())
      ? 'PGP'
      : 'S/MIME';
    yield [
      withoutSpace(byteText(signature.getBytes())),
      contentSeal(scheme, bytesAt(signed, signed.spans.whole))
    ];
  } else if (
    type.endsWith('pkcs7-mime') &&
    /^signed/i.test(part.getParam('smime-type') ?? 'signed')
  ) {
    // The signature is at the end of the data that it signs.
    const data = part.getBytes();
    yield [byteText(data.subarray(-256)), contentSeal('S/MIME', data, (text) => text)];
  } else if (
    type === 'text/plain' &&
    part.spans.body.end - part.spans.body.start < MOST_CANONICALISED_BYTES
  ) {
    for (const block of byteText(part.getBytes())
      .split('-----BEGIN PGP SIGNED MESSAGE-----')
      .slice(1)) {
      const [text, armour = ''] = block
        .split('-----END PGP', 1)[0]
        .split('-----BEGIN PGP SIGNATURE-----');
      // RFC 9580 §7.1: blanks at the end of a line are not signed.
      const lines = text.split(/\r\n|\r|\n/).map((line) => line.trimEnd());
      if (armour !== '') yield [withoutSpace(armour), contentSeal('PGP', lines.join('\n'))];
    }
  }
}

function sealsOf(message: Message): Map<string, Seal> {
  return new Map(
    [...message.walk()].flatMap((part) => [...dkimSeals(part), ...contentSeals(part)])
  );
}

function isSameContent({ content: before, canonical }: Seal, { content: after }: Seal): boolean {
  if (typeof before === 'string' || typeof after === 'string') return before === after;
  if (isSameBytes(before, after)) return true;
  if (Math.max(before.length, after.length) > MOST_CANONICALISED_BYTES) return false;
  return canonical(byteText(before)) === canonical(byteText(after));
}

/** A sentence for each signature of `before` that cannot hold for `after`. Both must be as they were parsed. */
export function brokenSignatures(before: Message, after: Message): string[] {
  const seals = before === after ? [] : [...sealsOf(before)];
  const remaining = seals.length > 0 ? sealsOf(after) : undefined;
  const sentences = seals.flatMap(([key, seal]) => {
    const now = remaining?.get(key);
    if (!now) return `The ${seal.title} is removed or damaged.`;
    const changed = [...seal.headers].flatMap(([name, text]) =>
      now.headers.get(name) === text ? [] : `${name} header`
    );
    if (!isSameContent(seal, now))
      changed.push(seal.headers.size > 0 ? 'the body' : 'the signed content');
    if (changed.length === 0) return [];
    return `The ${seal.title} is broken by the change to ${new Intl.ListFormat('en-GB').format(changed)}.`;
  });
  return [...new Set(sentences)];
}
