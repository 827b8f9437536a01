import { config, enums, type Config } from 'openpgp';

/** A few kilobytes of compressed data can stand for gigabytes. */
export const MAX_DECOMPRESSED_BYTES = 256 * 1024 * 1024;

/** The package's defaults refuse the algorithms of old mail. Here they are read, and named as weak. */
export const SETTINGS: Config = {
  ...config,
  rejectHashAlgorithms: new Set([enums.hash.md5]),
  rejectMessageHashAlgorithms: new Set(),
  rejectPublicKeyAlgorithms: new Set(),
  rejectCurves: new Set(),
  minRSABits: 0,
  allowMissingKeyFlags: true,
  enableParsingV5Entities: true,
  maxDecompressedMessageSize: MAX_DECOMPRESSED_BYTES,
  // Argon2 needs WebAssembly; this refuses it before any is loaded.
  maxArgon2MemoryExponent: 0
};
