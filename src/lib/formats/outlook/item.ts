import { NO_BYTES } from '../../mime/basics/bytes.js';
import { decodeText, type DecodedText } from '../../mime/codecs/charsets/choose.js';
import { decodeCharset } from '../../mime/codecs/charsets/decode.js';
import { Cursor } from '../basics/binary.js';
import { named } from './named-ids.js';

/** The MAPI properties that are read, by their ids in [MS-OXPROPS]. */
export const Id = {
  importance: 0x0017,
  messageClass: 0x001a,
  subject: 0x0037,
  submitTime: 0x0039,
  authorName: 0x0042,
  startTime: 0x0060,
  endTime: 0x0061,
  authorAddress: 0x0065,
  transportHeaders: 0x007d,
  recipientType: 0x0c15,
  senderName: 0x0c1a,
  senderAddress: 0x0c1f,
  displayBcc: 0x0e02,
  displayCc: 0x0e03,
  displayTo: 0x0e04,
  deliveryTime: 0x0e06,
  normalizedSubject: 0x0e1d,
  body: 0x1000,
  compressedRtf: 0x1009,
  html: 0x1013,
  messageId: 0x1035,
  references: 0x1039,
  inReplyTo: 0x1042,
  displayName: 0x3001,
  emailAddress: 0x3003,
  creationTime: 0x3007,
  attachData: 0x3701,
  attachShortName: 0x3704,
  attachMethod: 0x3705,
  attachLongName: 0x3707,
  attachPosition: 0x370b,
  attachPath: 0x370d,
  attachType: 0x370e,
  attachContentId: 0x3712,
  attachLocation: 0x3713,
  smtpAddress: 0x39fe,
  internetCodePage: 0x3fde,
  locale: 0x3ff1,
  codePage: 0x3ffd,
  senderSmtpAddress: 0x5d01,
  authorSmtpAddress: 0x5d02,
  eventLocation: named('appointment', 0x8208),
  eventStart: named('appointment', 0x820d),
  eventEnd: named('appointment', 0x820e)
} as const;

/** Property types of [MS-OXCDATA] §2.11.1. */
export const Type = {
  short: 0x02,
  integer: 0x03,
  double: 0x05,
  boolean: 0x0b,
  object: 0x0d,
  ansi: 0x1e,
  unicode: 0x1f,
  time: 0x40,
  binary: 0x102
} as const;

/** Added to a type for a property with several values. */
export const MULTIPLE = 0x1000;

const MILLISECONDS_FROM_1601_TO_1970 = 11_644_473_600_000;

function wideBytes(text: string): Uint8Array {
  return new Uint8Array(text.length * 2).map((_, at) => text.charCodeAt(at >> 1) >> (8 * (at & 1)));
}

function withoutFinalNuls(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\0') end--;
  return text.slice(0, end);
}

const oneLine = (text: string | undefined): string | undefined =>
  text?.replace(/[\0-\x1f\x7f-\x9f\u2028\u2029]+/g, ' ').trim() || undefined;

/** [MS-PST] §2.3.3.4.2: a count, where each value starts, and the values. */
function unpackList(bytes: Uint8Array): Uint8Array[] {
  const input = new Cursor(bytes, '');
  const count = input.remaining >= 4 ? input.uint32() : 0;
  if (count * 4 > input.remaining) return [];
  let last = 0;
  // Starts that went back would let a small property list any amount of data.
  const starts = Array.from({ length: count }, () => (last = Math.max(last, input.uint32())));
  return starts.map((start, index) => bytes.subarray(start, starts.at(index + 1)));
}

/** A value as the file holds it. Several strings or byte runs are packed as in a .pst, unless `values` gives them. */
export interface StoredValue {
  readonly type: number;
  value: Uint8Array | (() => Uint8Array);
  readonly values?: readonly (Uint8Array | (() => Uint8Array))[];
}

/** The properties of a message, a recipient or an attachment. */
export class Properties {
  readonly #values = new Map<number, StoredValue>();
  /** The code page of 8-bit strings, where this object names one. */
  codePage: number | undefined;

  /** `lookUp` is asked for what has not been set, since a .pst item has hundreds of values that are never read. */
  constructor(
    readonly owner?: Properties,
    private readonly lookUp?: (id: number) => StoredValue | undefined
  ) {}

  /** A function is called on first use, so that damage in what is never read does no harm. */
  set(id: number, type: number, value: Uint8Array | (() => Uint8Array)): void {
    this.#values.set(id, { type, value });
  }

  setList(id: number, type: number, values: NonNullable<StoredValue['values']>): void {
    this.#values.set(id, { type: type | MULTIPLE, value: NO_BYTES, values });
  }

  setText(id: number, text: string): void {
    this.set(id, Type.unicode, wideBytes(text));
  }

  #stored(id: number): StoredValue | undefined {
    let found = this.#values.get(id);
    if (!found && (found = this.lookUp?.(id))) this.#values.set(id, found);
    return found;
  }

  bytes(id: number): Uint8Array | undefined {
    const found = this.#stored(id);
    if (typeof found?.value === 'function') found.value = found.value();
    return found?.value;
  }

  integer(id: number): number | undefined {
    const bytes = this.bytes(id);
    return bytes && bytes.length >= 4 ? new Cursor(bytes, '').uint32() : undefined;
  }

  /** The values of a property of strings or byte runs that has several. */
  list(id: number): Uint8Array[] {
    const found = this.#stored(id);
    if (!found) return [];
    if (found.values) {
      const values = found.values.map((value) => (typeof value === 'function' ? value() : value));
      this.setList(id, found.type, values);
      return values;
    }
    const bytes = this.bytes(id) ?? NO_BYTES;
    return found.type & MULTIPLE ? unpackList(bytes) : [bytes];
  }

  /** Only the first byte of a boolean is reliable. */
  flag(id: number): boolean {
    return Boolean(this.bytes(id)?.at(0));
  }

  double(id: number): number | undefined {
    const bytes = this.bytes(id);
    if (bytes?.length !== 8) return undefined;
    return new DataView(bytes.buffer, bytes.byteOffset, 8).getFloat64(0, true);
  }

  /** Outlook writes the years 1601 and 4501 for "no date". */
  time(id: number): Date | undefined {
    const bytes = this.bytes(id);
    if (bytes?.length !== 8) return undefined;
    const milliseconds = Math.round(new Cursor(bytes, '').uint64() / 10_000);
    const date = new Date(milliseconds - MILLISECONDS_FROM_1601_TO_1970);
    return date.getUTCFullYear() > 1900 && date.getUTCFullYear() < 4000 ? date : undefined;
  }

  #ansiCodePage(): number | undefined {
    return this.codePage ?? (this.owner && this.owner.#ansiCodePage());
  }

  /** 8-bit text that lies inside a binary value. */
  decodeAnsi(bytes: Uint8Array): string {
    return this.#decode(bytes, Type.ansi)?.text ?? '';
  }

  /** Undefined for empty text too, so that `??` finds the first property that says something. */
  decoded(id: number, charset?: string): DecodedText | undefined {
    const bytes = this.bytes(id);
    return bytes && this.#decode(bytes, this.#stored(id)?.type, charset, id === Id.html);
  }

  #decode(
    bytes: Uint8Array,
    type: number | undefined,
    charset?: string,
    isHtml = false
  ): DecodedText | undefined {
    const page =
      (type === Type.binary && this.integer(Id.internetCodePage)) || this.#ansiCodePage();
    const decoded: DecodedText =
      type === Type.unicode
        ? { text: decodeCharset(bytes, 'utf-16le'), charset: 'utf-16le', basis: 'label' }
        : decodeText(bytes, {
            label: charset ?? (page === undefined ? undefined : `cp${page}`),
            isHtml
          });
    const text = withoutFinalNuls(decoded.text);
    return text === '' ? undefined : { ...decoded, text };
  }

  text(id: number): string | undefined {
    return this.decoded(id)?.text;
  }

  /** Text that is safe in a header. */
  line(id: number): string | undefined {
    return oneLine(this.text(id));
  }

  /** As `line`, for a property with several values. */
  lines(id: number): string[] {
    const type = (this.#stored(id)?.type ?? 0) & ~MULTIPLE;
    return this.list(id).flatMap((bytes) => oneLine(this.#decode(bytes, type)?.text) ?? []);
  }
}

export interface ItemAttachment {
  readonly properties: Properties;
  /** The attached message, if it is one. */
  item?: Item | undefined;
}

/** An Outlook message, as .msg, .pst and TNEF hold it. */
export interface Item {
  readonly properties: Properties;
  readonly recipients: Properties[];
  readonly attachments: ItemAttachment[];
}
