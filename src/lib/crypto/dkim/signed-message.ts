import { CR, LF, textBytes } from '../../mime/basics/bytes.js';
import { firstEnding } from '../../mime/basics/lines.js';
import { base64Text } from '../../mime/codecs/base64-writer.js';
import { policies, type Message } from '../../mime/message/message.js';
import { parse } from '../../mime/parse.js';
import { digest, type HashName } from '../basics/digest.js';
import { canonicalBody, canonicalHeader, type Canonicalization } from './canonical.js';
import { SignedHeaders, type DkimSignature } from './signed-headers.js';

export interface BodyRule {
  readonly form: Canonicalization;
  readonly hash: HashName;
  /** How many canonical bytes are signed; all by default. */
  readonly length: number | undefined;
}

export const withoutOwnSignature = (header: string): string =>
  header.replace(/((?:^[^:]*:|;)\s*b\s*=)[^;]*/, '$1');

/** A message as it would be written now, so that its edits count, in the forms that DKIM signs. */
export class SignedMessage {
  readonly headers: SignedHeaders;
  readonly #body: Uint8Array;
  readonly #savedEndings: readonly (number | undefined)[];
  readonly #canonicalBodies = new Map<string, Uint8Array>();

  constructor(message: Message) {
    const bytes = message.asBytes({ policy: policies.faithful });
    const limits = { messageBytes: bytes.length, headerBytes: bytes.length };
    const written = parse(bytes, { headersOnly: true, limits });
    this.headers = new SignedHeaders(written);
    this.#body = bytes.subarray(written.spans.body.start);
    // In a file with CRLF, a bare LF may be a converted line ending or a byte of binary data.
    this.#savedEndings = { '\r\n': [LF, undefined], '\n': [LF], '\r': [CR] }[
      firstEnding(bytes) ?? '\n'
    ];
  }

  /** How many bytes follow the signed ones, or undefined if the body does not have that hash. */
  async matchBody(
    { form, hash, length }: BodyRule,
    expected: Uint8Array
  ): Promise<number | undefined> {
    for (const ending of this.#savedEndings) {
      const key = `${form} ${ending ?? ''}`;
      const body = this.#canonicalBodies.get(key) ?? canonicalBody(this.#body, form, ending);
      this.#canonicalBodies.set(key, body);
      const rest = body.length - (length ?? body.length);
      const found = await digest(hash, body.subarray(0, length));
      if (rest >= 0 && base64Text(found) === base64Text(expected)) return rest;
    }
    return undefined;
  }

  /** RFC 6376 §3.7: the headers that a signature covers, and then itself without its b= value. */
  signedData(signature: DkimSignature): Uint8Array<ArrayBuffer> {
    const text = this.headers
      .coveredBy(signature)
      .map(({ canonical }) => (canonical === undefined ? '' : `${canonical}\r\n`))
      .join('');
    const own = withoutOwnSignature(canonicalHeader(signature.field, signature.headerForm));
    return new Uint8Array(textBytes(text + own));
  }
}
