import { unarmor } from 'openpgp';
import { byteText } from '../../mime/basics/bytes.js';

/** OpenPGP data as packets. Webmail puts no-break spaces and blanks into armour. */
export async function packetsOf(data: Uint8Array): Promise<Uint8Array> {
  const text = byteText(data);
  const start = text.indexOf('-----BEGIN PGP ');
  if (start < 0 || (data[0] >= 0x80 && /[\0-\x08]/.test(text.slice(0, start)))) return data;
  const lines = text
    .slice(start)
    .replace(/\xc2?\xa0/g, ' ')
    .split('\n');
  const armour = await unarmor(`${lines.map((line) => line.trim()).join('\n')}\n`);
  return armour.data as unknown as Uint8Array;
}
