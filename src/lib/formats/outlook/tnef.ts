import { hasAt } from '../../mime/basics/bytes.js';
import { MessageParseError } from '../../mime/basics/errors.js';
import { enforceLimit } from '../../mime/basics/limits.js';
import { Cursor } from '../basics/binary.js';
import type { Budget } from '../basics/budget.js';
import { ansiCodePageOf } from './code-pages.js';
import { Id, MULTIPLE, Properties, Type, type Item, type ItemAttachment } from './item.js';
import { FIRST_NAMED_ID, GUID_BYTES, namedByGuid } from './named-ids.js';
import { openOleObject } from './ole-object.js';

const DAMAGE = 'The winmail.dat file is damaged or cut short. Ask the sender to send it again.';
const SMALLEST_ATTRIBUTE = 11;
const Level = { message: 1, attachment: 2 } as const;

/** Attributes of [MS-OXTNEF] §2.1.3, without their type. */
const Attribute = {
  from: 0x8000,
  attachData: 0x800f,
  attachmentStart: 0x9002,
  messageProperties: 0x9003,
  recipients: 0x9004,
  attachmentProperties: 0x9005,
  codePage: 0x9007
} as const;

/** Older attributes that hold the same text as a property does. */
const TEXT_ATTRIBUTES = new Map<number, number>([
  [0x8004, Id.subject],
  [0x8008, Id.messageClass],
  [0x800c, Id.body],
  [0x8010, Id.attachShortName]
]);

const VARIABLE_TYPES: readonly number[] = [Type.object, Type.ansi, Type.unicode, Type.binary];
const EIGHT_BYTE_TYPES: readonly number[] = [0x05, 0x06, 0x07, 0x14, Type.time];
const GUID_TYPE = 0x48;

export function isTnef(bytes: Uint8Array): boolean {
  return hasAt(bytes, 0, '\x78\x9f\x3e\x22');
}

function takePadded(input: Cursor): Uint8Array {
  const value = input.take(input.uint32());
  input.take(Math.min(input.remaining, -value.length & 3));
  return value;
}

function takeValue(input: Cursor, type: number): Uint8Array {
  if (VARIABLE_TYPES.includes(type)) return takePadded(input);
  if (type === GUID_TYPE) return input.take(GUID_BYTES);
  return input.take(EIGHT_BYTE_TYPES.includes(type) ? 8 : 4);
}

/** The lasting id of a named property; undefined for one that is named by a string. */
function takeName(input: Cursor): number | undefined {
  const guid = input.take(GUID_BYTES);
  if (input.uint32() !== 0) {
    takePadded(input);
    return undefined;
  }
  return namedByGuid(guid, 0, input.uint32());
}

function readProperties(input: Cursor, properties: Properties): void {
  for (let left = input.uint32(); left > 0 && input.remaining > 0; left--) {
    const [flaggedType, fileId] = [input.uint16(), input.uint16()];
    const id = fileId < FIRST_NAMED_ID ? fileId : takeName(input);
    const type = flaggedType & ~MULTIPLE;
    const isCounted = type !== flaggedType || VARIABLE_TYPES.includes(type);
    const values: Uint8Array[] = [];
    for (let count = isCounted ? input.uint32() : 1; count > 0; count--)
      // An object starts with the id of its interface.
      values.push(takeValue(input, type).subarray(type === Type.object ? GUID_BYTES : 0));
    if (id === undefined || values.length === 0) continue;
    if (type === flaggedType) properties.set(id, type, values[0]);
    else properties.setList(id, type, values);
  }
}

/** A name, then an address with its kind before a colon, as in "SMTP:a@example.org". */
function readSender(input: Cursor, properties: Properties): void {
  if (input.remaining < 8) return;
  const [nameBytes, addressBytes] = [input.seek(4).uint16(), input.uint16()];
  if (nameBytes + addressBytes > input.remaining) return;
  const untilNul = (bytes: Uint8Array): Uint8Array =>
    bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes;
  properties.set(Id.senderName, Type.ansi, untilNul(input.take(nameBytes)));
  const address = untilNul(input.take(addressBytes));
  properties.set(Id.senderAddress, Type.ansi, address.subarray(address.indexOf(0x3a) + 1));
}

function readAttribute(
  item: Item,
  level: number,
  attribute: number,
  data: Cursor,
  budget: Budget
): void {
  const isFirstOfAttachment =
    attribute === Attribute.attachmentStart || item.attachments.length === 0;
  if (level === Level.attachment && isFirstOfAttachment) {
    budget.countPart();
    item.attachments.push({ properties: new Properties(item.properties) });
  }
  const { properties } = (level === Level.attachment && item.attachments.at(-1)) || item;
  const textId = TEXT_ATTRIBUTES.get(attribute);
  if (textId !== undefined && !properties.bytes(textId))
    properties.set(textId, Type.ansi, data.bytes);

  switch (attribute) {
    case Attribute.from:
      readSender(data, properties);
      break;
    case Attribute.attachmentStart:
      if (data.remaining >= 6)
        properties.set(Id.attachPosition, Type.integer, data.seek(2).take(4));
      break;
    case Attribute.attachData:
      properties.set(Id.attachData, Type.binary, data.bytes);
      break;
    case Attribute.codePage:
      item.properties.codePage = data.uint32() || undefined;
      break;
    case Attribute.messageProperties:
    case Attribute.attachmentProperties:
      readProperties(data, properties);
      break;
    case Attribute.recipients:
      for (let rows = data.uint32(); rows > 0; rows--) {
        budget.countPart();
        const recipient = new Properties(item.properties);
        readProperties(data, recipient);
        item.recipients.push(recipient);
      }
  }
}

function attachedItem(
  { properties }: ItemAttachment,
  budget: Budget,
  depth: number
): Item | undefined {
  const embeddedMessage = 5;
  const data = properties.bytes(Id.attachData);
  const isMessage = (properties.integer(Id.attachMethod) ?? embeddedMessage) === embeddedMessage;
  return isMessage && data && isTnef(data) ? readTnef(data, budget, depth + 1) : undefined;
}

/** Reads a winmail.dat. Checksums are not checked, since some writers get them wrong. */
export function readTnef(bytes: Uint8Array, budget: Budget, depth = 0): Item {
  enforceLimit(budget.limits, 'depth', depth);
  if (!isTnef(bytes) || bytes.length < 6 + SMALLEST_ATTRIBUTE) throw new MessageParseError(DAMAGE);
  const item: Item = { properties: new Properties(), recipients: [], attachments: [] };
  const input = new Cursor(bytes, DAMAGE).seek(6);
  while (input.remaining >= SMALLEST_ATTRIBUTE) {
    const level = input.uint8();
    if (level !== Level.message && level !== Level.attachment) {
      // Gateways pad the end with line breaks or zeros.
      if (bytes.subarray(input.at - 1).every((byte) => byte <= 0x20)) break;
      throw new MessageParseError(DAMAGE);
    }
    const attribute = input.uint32() & 0xffff;
    readAttribute(item, level, attribute, new Cursor(input.take(input.uint32()), DAMAGE), budget);
    input.uint16();
  }
  item.properties.codePage ??= ansiCodePageOf(item.properties);
  for (const attachment of item.attachments) {
    attachment.item = attachedItem(attachment, budget, depth);
    openOleObject(attachment.properties);
  }
  return item;
}
