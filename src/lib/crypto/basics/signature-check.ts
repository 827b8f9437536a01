/** Whose signature it is, by a certificate or an OpenPGP key. */
export interface KeyOwner {
  readonly name: string;
  readonly addresses: readonly string[];
  readonly validFrom: Date;
  readonly validUntil: Date | undefined;
}

/** What is known of one S/MIME or OpenPGP signature. */
export interface SignatureCheck {
  /** The mathematics alone. "no-key" is also for an algorithm that is not supported. */
  readonly status: 'valid' | 'invalid' | 'no-key';
  readonly owner?: KeyOwner;
  /** Who vouches for the key. Only a valid signature has it. */
  readonly trustedBy?: 'user' | 'mozilla' | undefined;
  readonly isKeyFromMessage?: boolean;
  /** As the signer claims it. */
  readonly signedAt?: Date | undefined;
  readonly weakAlgorithms?: readonly string[];
  /** Why the signature could not be checked, or why its key is not trusted. */
  readonly problem?: string | undefined;
}

/** Each costs public-key arithmetic and a hash of the whole content. */
export const MAX_SIGNATURES = 16;

export const TOO_MANY_SIGNATURES: SignatureCheck = {
  status: 'no-key',
  problem: 'There are too many signatures to check.'
};

/** Keys with a shorter modulus count as weak. */
export const STRONG_MODULUS_BITS = 2048;
