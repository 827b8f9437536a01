export type HashName = 'SHA-1' | 'SHA-256';

/** Browsers keep WebCrypto from pages that were served over plain HTTP by another machine. */
export function hasWebCrypto(): boolean {
  return 'subtle' in crypto;
}

export async function digest(hash: HashName, bytes: Uint8Array): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await crypto.subtle.digest(hash, bytes as Uint8Array<ArrayBuffer>));
}
