import { sha256 } from '@noble/hashes/sha2.js';
import { hexText } from '../../mime/basics/bytes.js';
import { digest, hasWebCrypto } from './digest.js';

/** In hex. It also works where there is no WebCrypto, but more slowly. */
export async function sha256Of(bytes: Uint8Array): Promise<string> {
  return hexText(hasWebCrypto() ? await digest('SHA-256', bytes) : sha256(bytes));
}

/** For what is too large to hold, which WebCrypto cannot take piece by piece. */
export class RunningSha256 {
  readonly #state = sha256.create();

  add(bytes: Uint8Array): void {
    this.#state.update(bytes);
  }

  finish(): string {
    return hexText(this.#state.digest());
  }
}
