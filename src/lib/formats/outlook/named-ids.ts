import { hasAt } from '../../mime/basics/bytes.js';

/** What follows the first four bytes in the GUID of most property sets. */
const OLE_TAIL = '\0\0\0\0\xc0\0\0\0\0\0\0\x46';

/** The property sets of [MS-OXPROPS] §1.3.2, with their GUIDs as files hold them. */
const SETS = {
  appointment: `\x02\x20\x06\0${OLE_TAIL}`,
  task: `\x03\x20\x06\0${OLE_TAIL}`,
  address: `\x04\x20\x06\0${OLE_TAIL}`,
  common: `\x08\x20\x06\0${OLE_TAIL}`,
  log: `\x0a\x20\x06\0${OLE_TAIL}`,
  note: `\x0e\x20\x06\0${OLE_TAIL}`,
  meeting: '\x90\xda\xd8\x6e\x0b\x45\x1b\x10\x98\xda\0\xaa\0\x3f\x13\x05'
} as const;

const GUIDS: readonly string[] = Object.values(SETS);
const IDS_PER_SET = 0x1_0000;

export const GUID_BYTES = 16;
export const FIRST_NAMED_ID = 0x8000;

/** A named property has a different id in each file. The readers store it under this one instead. */
export function named(set: keyof typeof SETS, number: number): number {
  return (GUIDS.indexOf(SETS[set]) + 1) * IDS_PER_SET + number;
}

/** As `named`, for the GUID at `at`; undefined for a set that is not read. */
export function namedByGuid(bytes: Uint8Array, at: number, number: number): number | undefined {
  const index = GUIDS.findIndex((guid) => hasAt(bytes, at, guid));
  return index < 0 || number >= IDS_PER_SET ? undefined : (index + 1) * IDS_PER_SET + number;
}

/**
 * The table of names that .msg and .pst files share ([MS-OXMSG] §2.2.3.1), from each id in the file to
 * its lasting one. Properties that are named by a string are left out.
 */
export function readNameTable(entries: Uint8Array, guids: Uint8Array): Map<number, number> {
  const firstListedGuid = 3;
  const names = new Map<number, number>();
  const view = new DataView(entries.buffer, entries.byteOffset, entries.length);
  for (let at = 0; at + 8 <= entries.length; at += 8) {
    const kind = view.getUint16(at + 4, true);
    const guidAt = ((kind >> 1) - firstListedGuid) * GUID_BYTES;
    if (kind % 2 === 1 || guidAt < 0) continue;
    const id = namedByGuid(guids, guidAt, view.getUint32(at, true));
    if (id !== undefined) names.set(FIRST_NAMED_ID + view.getUint16(at + 6, true), id);
  }
  return names;
}
