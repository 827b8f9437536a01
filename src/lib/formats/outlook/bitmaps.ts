import { concatBytes, hasAt, textBytes, viewOf } from '../../mime/basics/bytes.js';

const FILE_HEADER_BYTES = 14;
const CORE_HEADER_BYTES = 12;
const INFO_HEADER_BYTES = 40;
const BIT_FIELDS = 3;

/** A device-independent bitmap is a .bmp file without the header that says where its pixels start. */
export function bmpOfDib(dib: Uint8Array): Uint8Array | undefined {
  if (dib.length < INFO_HEADER_BYTES) return undefined;
  const view = viewOf(dib);
  const headerBytes = view.getUint32(0, true);
  if (![CORE_HEADER_BYTES, INFO_HEADER_BYTES, 52, 56, 108, 124].includes(headerBytes))
    return undefined;
  const isCore = headerBytes === CORE_HEADER_BYTES;
  const bits = view.getUint16(isCore ? 10 : 14, true);
  const colours = (isCore ? 0 : view.getUint32(32, true)) || (bits <= 8 ? 2 ** bits : 0);
  const hasMasks = headerBytes === INFO_HEADER_BYTES && view.getUint32(16, true) === BIT_FIELDS;
  const pixelsAt = headerBytes + (hasMasks ? 12 : 0) + colours * (isCore ? 3 : 4);
  if (pixelsAt >= dib.length) return undefined;

  const header = textBytes('BM'.padEnd(FILE_HEADER_BYTES, '\0'));
  viewOf(header).setUint32(2, FILE_HEADER_BYTES + dib.length, true);
  viewOf(header).setUint32(10, FILE_HEADER_BYTES + pixelsAt, true);
  return concatBytes([header, dib]);
}

/** Where the bitmap starts in META_DIBBITBLT, META_DIBSTRETCHBLT and META_STRETCHDIB ([MS-WMF] §2.3.1). */
const WMF_BITMAP_AT = new Map([
  [0x0940, 22],
  [0x0b41, 26],
  [0x0f43, 28]
]);

function* dibsOfWmf(wmf: Uint8Array): Generator<Uint8Array, void> {
  const view = viewOf(wmf);
  const isPlaceable = hasAt(wmf, 0, '\xd7\xcd\xc6\x9a');
  for (let at = isPlaceable ? 40 : 18; at + 6 <= wmf.length;) {
    const end = at + Math.max(6, view.getUint32(at, true) * 2);
    const bitmapAt = WMF_BITMAP_AT.get(view.getUint16(at + 4, true));
    if (bitmapAt) yield wmf.subarray(at + bitmapAt, end);
    at = end;
  }
}

/** Those of EMR_STRETCHDIBITS, whose header and pixels lie apart ([MS-EMF] §2.3.1.7). */
function* dibsOfEmf(emf: Uint8Array): Generator<Uint8Array, void> {
  const view = viewOf(emf);
  for (let at = 0; at + 80 <= emf.length;) {
    const record = emf.subarray(at, at + Math.max(8, view.getUint32(at + 4, true)));
    const piece = (field: number): Uint8Array =>
      record
        .subarray(view.getUint32(at + field, true))
        .subarray(0, view.getUint32(at + field + 4, true));
    if (view.getUint32(at, true) === 81) yield concatBytes([piece(48), piece(56)]);
    at += record.length;
  }
}

export function isEmf(bytes: Uint8Array): boolean {
  return hasAt(bytes, 40, ' EMF');
}

/** Windows wraps a pasted picture in a metafile. One with several bitmaps is a drawing, such as an icon and its mask. */
export function bmpOfMetafile(metafile: Uint8Array): Uint8Array | undefined {
  const dibs = isEmf(metafile) ? dibsOfEmf(metafile) : dibsOfWmf(metafile);
  const first = dibs.next();
  return !first.done && dibs.next().done ? bmpOfDib(first.value) : undefined;
}
