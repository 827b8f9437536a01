import type { Defect } from './defects.js';

/** The base of every error that the library throws about mail. */
export class MessageError extends Error {
  override name = 'MessageError';
}

/** Input could not be read; under a strict policy, `defect` is the damage that stopped it. */
export class MessageParseError extends MessageError {
  override name = 'MessageParseError';
  readonly defect: Defect | undefined;

  constructor(message: string, options?: ErrorOptions & { defect?: Defect }) {
    super(message, options);
    this.defect = options?.defect;
  }
}

/** A header name or value cannot be used, or a header that is needed is missing. */
export class HeaderParseError extends MessageParseError {
  override name = 'HeaderParseError';
}

/** A multipart boundary cannot be used. */
export class BoundaryError extends MessageParseError {
  override name = 'BoundaryError';
}

/** A part was asked to hold, or to become, something that its type does not allow. */
export class MultipartConversionError extends MessageError {
  override name = 'MultipartConversionError';
}

/** A charset is unknown, or lacks a character of the text. */
export class CharsetError extends MessageError {
  override name = 'CharsetError';
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
