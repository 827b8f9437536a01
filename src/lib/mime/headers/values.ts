import type { Defect, Report } from '../basics/defects.js';
import type { AddressInput } from './address-writer.js';
import type { Address, Mailbox } from './address.js';
import type { ZonedDate } from './date.js';
import type { WireOptions } from './folding.js';
import type {
  ADDRESS_HEADERS,
  DATE_HEADERS,
  MESSAGE_IDS_HEADERS,
  MESSAGE_ID_HEADERS
} from './names.js';
import type { Parameter } from './rfc2231.js';

/** What every typed header value has: the value as decoded text. */
export interface TextValue {
  readonly text: string;
}

/** The value of From, To, Cc and the like. */
export interface AddressValue extends TextValue {
  /** Mailboxes and groups, as they are written. */
  readonly addresses: readonly Address[];
  /** Every mailbox, with groups flattened. */
  readonly mailboxes: readonly Mailbox[];
}

/** The value of Date and Resent-Date; `date` is undefined where the text is no date or has two readings. */
export interface DateValue extends TextValue, Pick<ZonedDate, 'offsetMinutes'> {
  readonly date: Date | undefined;
}

/** The value of Message-ID, Content-ID, In-Reply-To and References. */
export interface MessageIdsValue extends TextValue {
  /** Without angle brackets. */
  readonly ids: readonly string[];
}

/** The value of Keywords. */
export interface KeywordsValue extends TextValue {
  readonly keywords: readonly string[];
}

/** The value of MIME-Version. */
export interface MimeVersionValue extends TextValue {
  readonly major: number | undefined;
  readonly minor: number | undefined;
}

/** The value of Content-Type; an invalid type reads as text/plain. */
export interface ContentTypeValue extends TextValue {
  readonly contentType: string;
  readonly maintype: string;
  readonly subtype: string;
  readonly params: readonly Parameter[];
}

/** The value of Content-Disposition. */
export interface DispositionValue extends TextValue {
  readonly disposition: string;
  readonly params: readonly Parameter[];
}

/** The value of Content-Transfer-Encoding. */
export interface TransferEncodingValue extends TextValue {
  readonly encoding: string;
}

/** The typed value of each header that has one, by its name in lower case; augment it for your own. */
export interface HeaderValues
  extends
    Record<(typeof ADDRESS_HEADERS)[number], AddressValue>,
    Record<(typeof DATE_HEADERS)[number], DateValue>,
    Record<
      (typeof MESSAGE_ID_HEADERS)[number] | (typeof MESSAGE_IDS_HEADERS)[number],
      MessageIdsValue
    > {
  keywords: KeywordsValue;
  'mime-version': MimeVersionValue;
  'content-type': ContentTypeValue;
  'content-disposition': DispositionValue;
  'content-transfer-encoding': TransferEncodingValue;
}

/** What each header takes besides text, by its name in lower case; augment it for your own. */
export interface HeaderInputs
  extends
    Record<(typeof ADDRESS_HEADERS)[number], AddressInput | readonly AddressInput[]>,
    Record<(typeof DATE_HEADERS)[number], Date | ZonedDate>,
    Record<(typeof MESSAGE_IDS_HEADERS)[number] | 'keywords', readonly string[]> {}

/** A value that is in its wire form already, such as the result of `encodeHeader`. */
export interface RawInput {
  readonly raw: string;
}

/** What the header called `Name` can be set to. A `TextValue` is what `getHeader` gives. */
export type HeaderInput<Name extends string = string> =
  | string
  | RawInput
  | TextValue
  | (string extends Name
      ? HeaderInputs[keyof HeaderInputs]
      : Lowercase<Name> extends keyof HeaderInputs
        ? HeaderInputs[Lowercase<Name>]
        : never);

/** The typed value of the header called `Name`. */
export type HeaderValue<Name extends string = string> =
  Lowercase<Name> extends keyof HeaderValues ? HeaderValues[Lowercase<Name>] : TextValue;

/** A typed value with the header's name as it is written and the defects found in it. */
export type TypedHeader<Value extends TextValue = TextValue> = Value & {
  readonly name: string;
  readonly defects: readonly Defect[];
};

/** Reads any header in place of its grammar; undefined leaves it to the grammar. */
export type HeaderReader = (
  name: string,
  raw: string,
  report: Report
) => TextValue | string | undefined;

/** How one kind of header is read and written. `raw` is always unfolded. */
export interface HeaderGrammar<Value extends TextValue = TextValue> {
  read(raw: string, report: Report): Value;
  /** Turns what a caller gave into a raw value; undefined refuses it. By default only text is taken. */
  store?(input: unknown): string | undefined;
  /** Cuts a raw value where it may be folded, encoding what the options do not allow. */
  encode?(raw: string, options: WireOptions): string[];
}
