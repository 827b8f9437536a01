import type { Message, Span } from '../mime/index.js';
import { canonicalBody, canonicalHeader } from './dkim/canonical.js';
import { SignedHeaders } from './dkim/signed-headers.js';
import { listTag, readTags } from './dkim/tags.js';
import { byteText, isSameBytes, textBytes } from '../mime/basics/bytes.js';

/** A signature and what it covers. Whether it was valid to begin with is not asked. */
interface SignedScope {
  /** As in "DKIM signature of example.org". */
  readonly title: string;
  /** The signed headers by name, in canonical form. */
  readonly headers: ReadonlyMap<string, string>;
  readonly content: Uint8Array | string;
  readonly canonical: (text: string) => string;
}

/** Above this, content that differs is taken to differ in its canonical form too. */
const MAX_CANONICALISED_BYTES = 16 * 1024 * 1024;

const bytesAt = (part: Message, { start, end }: Span): Uint8Array =>
  part.source.subarray(start, end);
const withCrlf = (text: string): string => text.replace(/\r\n|\r|\n/g, '\r\n');
const withoutSpace = (text: string): string => text.replace(/\s+/g, '');

export function dkimSignersOf(part: Message, name: string): string[] {
  const covering = part
    .getAll('DKIM-Signature')
    .map((signature) => readTags(signature).tags)
    .filter((tags) => listTag(tags, 'h')?.includes(name.toLowerCase()));
  return [...new Set(covering.map((tags) => tags.get('d') ?? 'an unnamed domain'))];
}

function* dkimSignedScopes(part: Message): Generator<[string, SignedScope], void> {
  if (!part.has('DKIM-Signature')) return;
  const written = new SignedHeaders(part);
  for (const signature of written.signatures()) {
    const { tags, field, headerForm, bodyForm, length } = signature;
    const headers = new Map([['its own', canonicalHeader(field, headerForm)]]);
    for (const { name, canonical = '' } of written.coveredBy(signature)) {
      const title = `the ${name.replace(/\b[a-z]/g, (letter) => letter.toUpperCase())}`;
      headers.set(title, `${headers.get(title) ?? ''}${canonical}\r\n`);
    }
    yield [
      `dkim ${tags.get('b') ?? ''}`,
      {
        title: `DKIM signature of ${tags.get('d') ?? 'an unnamed domain'}`,
        headers,
        content: bytesAt(part, part.spans.body),
        canonical: (text) =>
          byteText(canonicalBody(textBytes(withCrlf(text)), bodyForm, undefined)).slice(0, length)
      }
    ];
  }
}

const contentSignedScope = (
  scheme: string,
  content: SignedScope['content'],
  canonical = withCrlf
): SignedScope => ({
  title: `${scheme} signature`,
  headers: new Map(),
  content,
  canonical
});

function* contentSignedScopes(part: Message): Generator<[string, SignedScope], void> {
  const type = part.getContentType();
  const [signed, signature] =
    type === 'multipart/signed' ? [...part.iterParts()] : ([] as (Message | undefined)[]);
  if (signed && signature) {
    const scheme = /pgp/i.test(part.getParam('protocol') ?? signature.getContentType())
      ? 'PGP'
      : 'S/MIME';
    yield [
      withoutSpace(byteText(signature.getBytes())),
      contentSignedScope(scheme, bytesAt(signed, signed.spans.whole))
    ];
  } else if (
    type.endsWith('pkcs7-mime') &&
    /^signed/i.test(part.getParam('smime-type') ?? 'signed')
  ) {
    // The signature is at the end of the data that it signs.
    const data = part.getBytes();
    yield [byteText(data.subarray(-256)), contentSignedScope('S/MIME', data, (text) => text)];
  } else if (
    type === 'text/plain' &&
    part.spans.body.end - part.spans.body.start < MAX_CANONICALISED_BYTES
  ) {
    for (const block of byteText(part.getBytes())
      .split('-----BEGIN PGP SIGNED MESSAGE-----')
      .slice(1)) {
      const [text, armour = ''] = block
        .split('-----END PGP', 1)[0]
        .split('-----BEGIN PGP SIGNATURE-----');
      // RFC 9580 §7.1: blanks at the end of a line are not signed.
      const lines = text.split(/\r\n|\r|\n/).map((line) => line.trimEnd());
      if (armour !== '') yield [withoutSpace(armour), contentSignedScope('PGP', lines.join('\n'))];
    }
  }
}

function signedScopesOf(message: Message): Map<string, SignedScope> {
  return new Map(
    [...message.walk()].flatMap((part) => [...dkimSignedScopes(part), ...contentSignedScopes(part)])
  );
}

function isSameContent(
  { content: before, canonical }: SignedScope,
  { content: after }: SignedScope
): boolean {
  if (typeof before === 'string' || typeof after === 'string') return before === after;
  if (isSameBytes(before, after)) return true;
  if (Math.max(before.length, after.length) > MAX_CANONICALISED_BYTES) return false;
  return canonical(byteText(before)) === canonical(byteText(after));
}

/** A sentence for each signature of `before` that cannot hold for `after`. Both must be as they were parsed. */
export function brokenSignatures(before: Message, after: Message): string[] {
  const scopes = before === after ? [] : [...signedScopesOf(before)];
  const remaining = scopes.length > 0 ? signedScopesOf(after) : undefined;
  const sentences = scopes.flatMap(([key, scope]) => {
    const now = remaining?.get(key);
    if (!now) return `The ${scope.title} is removed or damaged.`;
    const changed = [...scope.headers].flatMap(([name, text]) =>
      now.headers.get(name) === text ? [] : `${name} header`
    );
    if (!isSameContent(scope, now))
      changed.push(scope.headers.size > 0 ? 'the body' : 'the signed content');
    if (changed.length === 0) return [];
    return `The ${scope.title} is broken by the change to ${new Intl.ListFormat('en-GB').format(changed)}.`;
  });
  return [...new Set(sentences)];
}
