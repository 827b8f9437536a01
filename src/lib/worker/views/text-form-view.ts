import { blobOf } from '../../formats/basics/blobs.js';
import type { DecodedText } from '../../index.js';
import { byteText, textBytes, utf8Bytes, utf8TextIfValid } from '../../mime/basics/bytes.js';
import { isShifting, isWide } from '../../mime/codecs/charsets/decode.js';
import { indexTable, type TableIndex } from '../../reading/csv.js';
import { readContacts, type Contact, type Contacts } from '../../reading/vcard.js';

export interface ContactView extends Omit<Contact, 'photo'> {
  readonly photo: Blob | undefined;
}

/** What a text is shown as, where there is something better than its lines. */
export type TextForm =
  | { readonly kind: 'table'; readonly table: TableIndex }
  | { readonly kind: 'contacts'; readonly cards: readonly ContactView[]; readonly count: number };

/** The name counts too: Windows labels a .csv as an Excel file, and many programs label any text as plain. */
export function formKindOf(type: string, name: string): TextForm['kind'] | undefined {
  if (/\/(?:x-)?(?:vcard|directory)$/.test(type) || /\.(?:vcf|vcard)$/i.test(name))
    return 'contacts';
  if (/\/(?:x-)?(?:[ct]sv|(?:comma|tab)-separated-values)$/.test(type) || /\.[ct]sv$/i.test(name))
    return 'table';
  return undefined;
}

function contactsOf(content: Uint8Array, { text, charset, basis }: DecodedText): Contacts {
  if (isWide(charset) || isShifting(charset)) return readContacts(utf8Bytes(text));
  // A fold inside a character makes UTF-8 look like something else.
  const unfolded = (): Uint8Array => textBytes(byteText(content).replace(/\r?\n[ \t]/g, ''));
  const isUtf8 = basis !== 'label' && utf8TextIfValid(unfolded()) !== undefined;
  return readContacts(content, isUtf8 ? 'utf-8' : charset);
}

/** Undefined where the text is not what its labels say. */
export function textFormOf(
  file: { type: string; name: string; content: Uint8Array },
  decoded: DecodedText
): TextForm | undefined {
  const kind = formKindOf(file.type, file.name);
  if (kind === 'table') {
    const table = indexTable(decoded.text, /tsv$|tab-/i.test(file.type + file.name) ? '\t' : ',');
    return table.rowCount > 0 ? { kind, table } : undefined;
  }
  if (kind === undefined) return undefined;
  const { cards, count } = contactsOf(file.content, decoded);
  const views = cards.map(({ photo, ...card }) => ({
    ...card,
    photo: photo && blobOf([photo.content], photo.type)
  }));
  return count > 0 ? { kind, cards: views, count } : undefined;
}
