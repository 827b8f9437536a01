import { join, u16, u32 } from './binary';

/** A string is Unicode, a number an integer and bytes are binary; `ansi` is a string in the code page. */
export type Value = string | number | Date | Uint8Array | { ansi: Uint8Array };

/** Property ids of [MS-OXPROPS]; those from 0x8000 up are the numbers of named properties. */
const IDS = {
  importance: 0x0017,
  messageClass: 0x001a,
  subject: 0x0037,
  date: 0x0039,
  headers: 0x007d,
  recipientType: 0x0c15,
  senderName: 0x0c1a,
  senderAddress: 0x0c1f,
  displayTo: 0x0e04,
  text: 0x1000,
  rtf: 0x1009,
  html: 0x1013,
  messageId: 0x1035,
  name: 0x3001,
  address: 0x3003,
  data: 0x3701,
  method: 0x3705,
  filename: 0x3707,
  position: 0x370b,
  path: 0x370d,
  type: 0x370e,
  contentId: 0x3712,
  smtpAddress: 0x39fe,
  internetCodePage: 0x3fde,
  locale: 0x3ff1,
  codePage: 0x3ffd,
  senderSmtpAddress: 0x5d01,
  location: 0x8208,
  start: 0x820d,
  end: 0x820e
};

/** The GUID of the set that the named properties above belong to. */
export const APPOINTMENT_SET = Buffer.from('0220060000000000c000000000000046', 'hex');

export type Properties = Partial<Record<keyof typeof IDS, Value>>;

/** What `writeMsg` and `writeTnef` take. */
export interface OutlookItem extends Properties {
  recipients?: Properties[];
  attachments?: (Properties & { item?: OutlookItem })[];
}

function encode(value: Value) {
  if (typeof value === 'string')
    return { type: 0x1f, data: Buffer.from(`${value}\0`, 'utf16le'), isFixed: false };
  if (typeof value === 'number') return { type: 0x03, data: u32(value), isFixed: true };
  if (value instanceof Uint8Array) return { type: 0x102, data: value, isFixed: false };
  if ('ansi' in value) return { type: 0x1e, data: join(value.ansi, '\0'), isFixed: false };
  const data = Buffer.alloc(8);
  data.writeBigUInt64LE((BigInt(value.getTime()) + 11_644_473_600_000n) * 10_000n);
  return { type: 0x40, data, isFixed: true };
}

export function encodeProperties(properties: Properties) {
  return Object.entries(IDS).flatMap(([name, id]) => {
    const value = properties[name as keyof Properties];
    return value === undefined ? [] : [{ id, ...encode(value) }];
  });
}

/** Outlook's compressed RTF. It opens with a reference to the preset "{\rtf1", and repeats runs by reference. */
export function compressRtf(rtf: string) {
  const presetLength = 207;
  const reference = (start: number, length: number) =>
    u16(((start % 4096) << 4) | (length - 2)).reverse();
  const tokens = [reference(0, 6)];
  for (let at = 6; at < rtf.length;) {
    const isRun = rtf.startsWith(rtf[at - 1].repeat(17), at);
    tokens.push(isRun ? reference(presetLength + at - 1, 17) : join(rtf[at]));
    at += isRun ? 17 : 1;
  }
  tokens.push(reference(presetLength + rtf.length, 2));
  const groups: Uint8Array[] = [];
  for (let at = 0; at < tokens.length; at += 8) {
    const group = tokens.slice(at, at + 8);
    groups.push(
      join(
        Uint8Array.of(group.reduce((flags, token, bit) => flags | ((token.length - 1) << bit), 0)),
        ...group
      )
    );
  }
  const body = Buffer.concat(groups);
  return join(u32(body.length + 12), u32(rtf.length), 'LZFu', u32(0), body);
}
