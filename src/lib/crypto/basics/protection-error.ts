import { MessageError } from '../../mime/basics/errors.js';

export type ProtectionFailure = 'no-key' | 'password' | 'unknown-algorithm' | 'damaged' | 'refused';

/** A key file or an encrypted message cannot be opened. */
export class ProtectionError extends MessageError {
  readonly failure: ProtectionFailure;

  constructor(failure: ProtectionFailure, message: string, options?: ErrorOptions) {
    super(message, options);
    this.failure = failure;
  }
}

const MAX_NAMED_RECIPIENTS = 10;

export function keyNeeded(recipients: readonly string[]): ProtectionError {
  const named = recipients.slice(0, MAX_NAMED_RECIPIENTS);
  if (recipients.length > named.length) named.push(`${recipients.length - named.length} more`);
  const whose = named.length > 1 ? 'one of these' : 'this recipient';
  return new ProtectionError(
    'no-key',
    `The message is encrypted, and needs the private key of ${whose}: ${named.join('; ')}.`
  );
}

export function wrongPassword(password: string | undefined): ProtectionError {
  return new ProtectionError(
    'password',
    password ? 'The password of the key file is wrong.' : 'The key file needs a password.'
  );
}

export function unknownAlgorithm(name: string): ProtectionError {
  return new ProtectionError('unknown-algorithm', `This algorithm is not supported: ${name}.`);
}

export function damaged(what: string, cause?: unknown): ProtectionError {
  return new ProtectionError('damaged', `${what} is damaged.`, { cause });
}

/** One message for every step that can fail, so that it tells a forger nothing about the key or the text. */
export function failedDecryption(): ProtectionError {
  return new ProtectionError(
    'damaged',
    'The encrypted data is damaged or was changed, so none of it is shown.'
  );
}

/** Packages throw plain errors at bad data. Ours already name their cause, and pass. */
export function asDamage(error: unknown, what: string): MessageError {
  return error instanceof MessageError ? error : damaged(what, error);
}
