import JSZip from 'jszip';
import { blobOf } from '../../../formats/basics/blobs.js';

/** Text shrinks well. Most other files are compressed already. */
const TEXT_FILE = /\.(?:txt|csv|html?|xml|json|eml|ics|vcf|rtf|log|svg|bmp|doc|xls)$/i;

/** A compressed ZIP of one message's files. jszip holds it whole and has no ZIP64, which no message needs. */
export async function packFiles(
  files: readonly { name: string; bytes: Uint8Array }[],
  date: Date
): Promise<Blob> {
  const zip = new JSZip();
  for (const { name, bytes } of files)
    zip.file(name, bytes, { date, compression: TEXT_FILE.test(name) ? 'DEFLATE' : 'STORE' });
  return blobOf([await zip.generateAsync({ type: 'uint8array' })]);
}

export type PackFiles = typeof packFiles;
