import { decodeCharset } from '../../mime/codecs/charsets/decode.js';
import { Cursor } from '../basics/binary.js';
import type { Budget } from '../basics/budget.js';
import { TextBuilder } from '../basics/markup.js';
import { CompoundFile } from '../outlook/compound-file.js';
import { NoTextError } from './document-text.js';

const DAMAGE = 'The Word file is damaged or cut short.';
/** [MS-DOC] §2.5.2. Word 6 and 95 have another number, and another layout. */
const WORD_97 = 0xa5ec;
const Flag = { encrypted: 0x0100, usesTable1: 0x0200 } as const;
const PIECE_TABLE_POINTER = 0x01a2;
const FORMATTING_RECORD = 1;
const IS_COMPRESSED = 0x4000_0000;

const Field = { begin: '\x13', separator: '\x14', end: '\x15' } as const;
const CONTROLS = new Map([
  ['\r', '\n'],
  ['\v', '\n'],
  ['\f', '\n'],
  ['\x0e', '\n'],
  ['\x07', '\t'],
  ['\t', '\t'],
  ['\x1e', '-']
]);

/** [MS-DOC] §2.4.1: the text lies in pieces, each of one byte a character or of two. */
function joinPieces(main: Cursor, table: Cursor, budget: Budget): string {
  table.seek(main.seek(PIECE_TABLE_POINTER).uint32());
  while (table.uint8() === FORMATTING_RECORD) table.take(table.uint16());
  const pieces = new Cursor(table.take(table.uint32()), DAMAGE);
  const count = Math.floor((pieces.bytes.length - 4) / 12);
  const text = new TextBuilder();
  for (let index = 0; index < count; index++) {
    const start = pieces.seek(index * 4).uint32();
    const length = pieces.uint32() - start;
    const place = pieces.seek((count + 1) * 4 + index * 8 + 2).uint32();
    budget.spend(length);
    text.add(
      place & IS_COMPRESSED
        ? decodeCharset(main.seek((place - IS_COMPRESSED) >>> 1).take(length), 'windows-1252')
        : decodeCharset(main.seek(place).take(length * 2), 'utf-16le')
    );
  }
  return text.take();
}

/** A field has an instruction, such as HYPERLINK "…", and then the result that is shown. Fields nest. */
function shownTextOf(stored: string): string {
  const text = new TextBuilder();
  const isInstruction: boolean[] = [];
  let openInstructions = 0;
  for (const [piece] of stored.matchAll(/[\0-\x1f]|[^\0-\x1f]+/g)) {
    if (piece === Field.begin) {
      isInstruction.push(true);
      openInstructions++;
    } else if (piece === Field.separator || piece === Field.end) {
      if (isInstruction.pop()) openInstructions--;
      if (piece === Field.separator) isInstruction.push(false);
    } else if (openInstructions === 0) {
      text.add(piece < ' ' ? (CONTROLS.get(piece) ?? '') : piece);
    }
  }
  // A row of a table ends with a second cell mark.
  return text.take().replaceAll('\t\t', '\n');
}

/** The body of a .doc file, and after it the footnotes, headers, comments and text boxes. */
export function textOfCompoundFile(bytes: Uint8Array, budget: Budget): string {
  const file = new CompoundFile(bytes);
  const streams = new Map(file.list(file.root).map((entry) => [entry.name, entry]));
  const open = (name: string, reason: 'unsupported' | 'damaged'): Cursor => {
    const entry = streams.get(name);
    if (!entry) throw new NoTextError(reason);
    return new Cursor(file.read(entry), DAMAGE);
  };
  // This is what a DOCX, XLSX or PPTX with a password is.
  if (streams.has('encryptedpackage')) throw new NoTextError('password');
  const main = open('worddocument', 'unsupported');
  if (main.uint16() !== WORD_97) throw new NoTextError('unsupported');
  const flags = main.seek(10).uint16();
  if (flags & Flag.encrypted) throw new NoTextError('password');
  const table = open(flags & Flag.usesTable1 ? '1table' : '0table', 'damaged');
  return shownTextOf(joinPieces(main, table, budget));
}
