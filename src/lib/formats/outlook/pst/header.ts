import { hasAt } from '../../../mime/basics/bytes.js';
import { MessageParseError } from '../../../mime/basics/errors.js';
import { uint, uint16 } from './damage.js';
import { Encoding } from './encodings.js';

/** What differs between the three generations of the format ([MS-PST] §2.2.2.7 and §2.2.2.8). */
export interface Layout {
  /** Bytes in an id or an offset. */
  readonly idBytes: number;
  readonly pageBytes: number;
  /** Where a page's entries end and their count stands, and the bytes of that count. */
  readonly countAt: number;
  readonly countBytes: number;
  /** Pages and blocks end in a trailer, which holds their id and their checksum. */
  readonly trailerBytes: number;
  readonly trailerIdAt: number;
  readonly trailerCrcAt: number;
  /** A block with its trailer takes a multiple of this. */
  readonly blockUnit: number;
  readonly isCompressed: boolean;
}

const ANSI: Layout = {
  idBytes: 4,
  pageBytes: 512,
  countAt: 496,
  countBytes: 1,
  trailerBytes: 12,
  trailerIdAt: 4,
  trailerCrcAt: 8,
  blockUnit: 64,
  isCompressed: false
};
const UNICODE: Layout = {
  ...ANSI,
  idBytes: 8,
  countAt: 488,
  trailerBytes: 16,
  trailerIdAt: 8,
  trailerCrcAt: 4
};
/** The .ost of Outlook 2013 and later, which [MS-PST] leaves out. */
const LARGE_PAGES: Layout = {
  ...UNICODE,
  pageBytes: 4096,
  countAt: 4056,
  countBytes: 2,
  trailerBytes: 24,
  blockUnit: 512,
  isCompressed: true
};

const LAYOUTS = new Map([
  [14, ANSI],
  [15, ANSI],
  [21, UNICODE],
  [23, UNICODE],
  [36, LARGE_PAGES]
]);

export const HEADER_BYTES = 564;
const PROTECTED_BY_WINDOWS = 0x10;

export interface PageReference {
  readonly id: number;
  readonly offset: number;
}

/** [MS-PST] §2.2.2.6. */
export interface Header {
  readonly layout: Layout;
  readonly extension: '.pst' | '.ost';
  readonly encoding: number;
  readonly statedSize: number;
  readonly nodeRoot: PageReference;
  readonly blockRoot: PageReference;
}

export function isPst(head: Uint8Array): boolean {
  return hasAt(head, 0, '!BDN');
}

export function readHeader(bytes: Uint8Array): Header {
  const refuse = (reason: string): never => {
    throw new MessageParseError(`This Outlook data file ${reason}`);
  };
  if (bytes.length < HEADER_BYTES) refuse('is cut short before its first folder. Copy it again.');
  if (hasAt(bytes, 8, 'AB')) refuse('is an address book (.pab), and holds no mail.');
  const version = uint16(bytes, 10);
  const layout = LAYOUTS.get(version);
  const encoding = bytes[layout === ANSI ? 461 : 513];
  if (encoding === PROTECTED_BY_WINDOWS)
    refuse(
      'is encrypted by Windows Information Protection. Export its folders from Outlook to a new .pst.'
    );
  if (!layout || encoding > Encoding.cyclic)
    return refuse(
      `is damaged at its start, or of an unknown kind (version ${version}, encoding ${encoding}). Try Outlook’s Inbox Repair Tool on a copy.`
    );

  const { idBytes } = layout;
  const field = (index: number): number =>
    uint(bytes, (layout === ANSI ? 168 : 184) + index * idBytes, idBytes);
  return {
    layout,
    extension: hasAt(bytes, 8, 'SO') ? '.ost' : '.pst',
    encoding,
    statedSize: field(0),
    nodeRoot: { id: field(4), offset: field(5) },
    blockRoot: { id: field(6), offset: field(7) }
  };
}
