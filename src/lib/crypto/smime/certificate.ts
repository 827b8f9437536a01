import { AltName, Certificate as PkiCertificate, type RelativeDistinguishedNames } from 'pkijs';
import { isSameBytes, plainBytes } from '../../mime/basics/bytes.js';
import type { KeyOwner } from '../basics/signature-check.js';
import { Element, Tag } from './asn1.js';

const COMMON_NAME = '2.5.4.3';
const ORGANISATION = '2.5.4.10';
const EMAIL_ADDRESS = '1.2.840.113549.1.9.1';
const SUBJECT_KEY_ID = '2.5.29.14';
const ALTERNATIVE_NAMES = '2.5.29.17';
const RFC822_NAME = 1;

function valuesOf(name: RelativeDistinguishedNames, oid: string): string[] {
  return name.typesAndValues
    .filter(({ type }) => type === oid)
    .map(({ value }): unknown => value.valueBlock.value)
    .filter((value) => typeof value === 'string');
}

export function nameText(name: RelativeDistinguishedNames): string {
  const values = [COMMON_NAME, ORGANISATION, EMAIL_ADDRESS].flatMap((oid) => valuesOf(name, oid));
  return values.at(0) ?? '(no name)';
}

/** An X.509 certificate. */
export class Certificate {
  readonly encoded: Uint8Array;
  readonly parsed: PkiCertificate;
  readonly owner: KeyOwner;
  /** The SubjectPublicKeyInfo. */
  readonly publicKey: Element;
  /** What its issuer signed, how, and with what result. */
  readonly signed: { data: Uint8Array; algorithm: Element; signature: Uint8Array };
  readonly #serial: Uint8Array;
  readonly #issuer: Uint8Array;

  constructor(encoded: Uint8Array) {
    this.encoded = encoded;
    this.parsed = PkiCertificate.fromBER(plainBytes(encoded));
    const whole = Element.read(encoded);
    const [serial, algorithm, issuer, , , publicKey] = whole.at(0).untagged;
    this.#serial = serial.octets;
    this.#issuer = issuer.encoded;
    this.publicKey = publicKey;
    this.signed = { data: whole.at(0).encoded, algorithm, signature: whole.at(2).bits };
    this.owner = {
      name: nameText(this.parsed.subject),
      addresses: this.#addresses(),
      validFrom: this.parsed.notBefore.value,
      validUntil: this.parsed.notAfter.value
    };
  }

  /** An address in the subject counts only where there is no other, as it does for name constraints. */
  #addresses(): string[] {
    const names: unknown = this.parsed.extensions?.find(
      ({ extnID }) => extnID === ALTERNATIVE_NAMES
    )?.parsedValue;
    const addresses = (names instanceof AltName ? names.altNames : [])
      .filter(({ type }) => type === RFC822_NAME)
      .map(({ value }) => String(value));
    return addresses.length > 0 ? addresses : valuesOf(this.parsed.subject, EMAIL_ADDRESS);
  }

  extension(oid: string): Element | undefined {
    const found = this.parsed.extensions?.find(({ extnID }) => extnID === oid);
    return found && Element.read(found.extnValue.valueBlock.valueHexView);
  }

  /** Signers and recipients are named by issuer and serial number, or by a key identifier (RFC 5652 §5.3). */
  isNamedBy(identifier: Element): boolean {
    if (identifier.tag === Tag.sequence)
      return (
        isSameBytes(identifier.at(0).encoded, this.#issuer) &&
        isSameBytes(identifier.at(1).octets, this.#serial)
      );
    const own = this.extension(SUBJECT_KEY_ID);
    return own !== undefined && isSameBytes(own.octets, keyIdOf(identifier));
  }
}

/** Key agreement wraps the identifier once more than signatures and key transport do. */
export function keyIdOf(identifier: Element): Uint8Array {
  return (identifier.children.at(0) ?? identifier).octets;
}
