// The published types bring in Node's, and cover only the whole package. Bytes are strings here.
declare module 'node-forge/lib/forge.js' {
  export interface ByteBuffer {
    getBytes(): string;
  }

  export interface Digest {
    readonly digestLength: number;
    readonly blockLength: number;
    start(): Digest;
    update(bytes: string): Digest;
    digest(): ByteBuffer;
  }

  export interface Decipher<Start> {
    readonly output: ByteBuffer;
    start(options: Start): void;
    update(input: ByteBuffer): void;
    finish(unpad: () => boolean): boolean;
  }

  interface RsaPrivateKey {
    decrypt(
      data: string,
      scheme: 'RSAES-PKCS1-V1_5' | 'RSA-OAEP',
      options?: { md: Digest; mgf1: { md: Digest }; label: string }
    ): string;
  }

  const forge: {
    asn1: { fromDer(bytes: string): object };
    cipher: { createDecipher(name: string, key: string): Decipher<{ iv: string }> };
    pbe: {
      generatePkcs12Key(
        password: string | null,
        salt: ByteBuffer,
        purpose: number,
        iterations: number,
        length: number,
        digest: Digest
      ): ByteBuffer;
      opensslDeriveBytes(password: string, salt: string, length: number, digest: Digest): string;
    };
    pki: { privateKeyFromAsn1(key: object): RsaPrivateKey };
    rc2: { createDecryptionCipher(key: string, bits: number): Decipher<string> };
    util: { createBuffer(bytes: string): ByteBuffer };
  };
  export default forge;
}

declare module 'node-forge/lib/pbe.js';
