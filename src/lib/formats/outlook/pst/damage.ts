import { MessageParseError } from '../../../mime/basics/errors.js';

/** A structure is not where, or not what, the file says. Whatever does not depend on it can still be read. */
export class DamageError extends MessageParseError {
  constructor() {
    super('The file is damaged there.');
  }
}

export async function unlessDamaged<Result>(work: Promise<Result>): Promise<Result | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof DamageError) return undefined;
    throw error;
  }
}

export function uint16(bytes: Uint8Array, at: number): number {
  if (at + 2 > bytes.length) throw new DamageError();
  return bytes[at] | (bytes[at + 1] << 8);
}

export function uint32(bytes: Uint8Array, at: number): number {
  return uint16(bytes, at) + uint16(bytes, at + 2) * 0x1_0000;
}

/** An id or an offset, of 4 or 8 bytes. */
export function uint(bytes: Uint8Array, at: number, size: number): number {
  return uint32(bytes, at) + (size === 8 ? uint32(bytes, at + 4) * 0x1_0000_0000 : 0);
}
