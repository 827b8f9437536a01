import { join, padded, u16, u32 } from './binary';
import { APPOINTMENT_SET, encodeProperties, type OutlookItem, type Properties } from './outlook';

export const TNEF_START = join(u32(0x223e9f78), u16(1));

export function tnefAttribute(level: 1 | 2, id: number, data: Uint8Array) {
  const checksum = data.reduce((sum, byte) => sum + byte, 0) & 0xffff;
  return join(Uint8Array.of(level), u32(id), u32(data.length), data, u16(checksum));
}

function propertyList(properties: Properties, attached?: OutlookItem) {
  const values = encodeProperties(properties);
  if (attached) {
    const data = join(u32(0x00020307), Buffer.alloc(12), writeTnef(attached));
    values.push({ id: 0x3701, type: 0x0d, data, isFixed: false });
  }
  const written = values.map(({ id, type, data, isFixed }) =>
    join(
      u16(type),
      id < 0x8000 ? u16(id) : join(u16(0x8000), APPOINTMENT_SET, u32(0), u32(id)),
      isFixed ? data : join(u32(1), u32(data.length), padded(data, 4))
    )
  );
  return join(u32(values.length), ...written);
}

/** A winmail.dat ([MS-OXTNEF]). */
export function writeTnef(item: OutlookItem): Buffer {
  const { recipients = [], attachments = [] } = item;
  return Buffer.concat([
    TNEF_START,
    tnefAttribute(1, 0x00089006, u32(0x00010000)),
    tnefAttribute(1, 0x00069003, propertyList(item)),
    tnefAttribute(
      1,
      0x00069004,
      join(u32(recipients.length), ...recipients.map((row) => propertyList(row)))
    ),
    ...attachments.flatMap(({ data, item: attached, ...labels }) => [
      tnefAttribute(2, 0x00069002, Buffer.alloc(14)),
      ...(data instanceof Uint8Array ? [tnefAttribute(2, 0x0006800f, data)] : []),
      tnefAttribute(2, 0x00069005, propertyList(labels, attached))
    ])
  ]);
}
