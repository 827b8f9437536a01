/** How one layer of a message was encrypted. */
export interface Encryption {
  readonly cipher: string;
  readonly isWeak: boolean;
  /** Without it, someone on the way can change the text unnoticed. */
  readonly hasIntegrity: boolean;
}
