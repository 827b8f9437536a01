import { hasAt } from '../../mime/basics/bytes.js';
import { isRtf } from '../outlook/rtf/read.js';
import { documentTextFrom, NoTextError, type DocumentText } from './document-text.js';
import { textOfOpenDocument } from './open-document.js';
import { textOfOpenXml } from './open-xml.js';
import { textOfRtf } from './rtf.js';
import { textOfCompoundFile } from './word97.js';
import { ZippedXml } from './zipped-xml.js';

/** A file of Word, Excel, PowerPoint or OpenDocument, or one in RTF, told by its content. */
export function readOfficeText(bytes: Uint8Array): Promise<DocumentText> {
  return documentTextFrom(async (budget) => {
    if (isRtf(bytes)) return textOfRtf(bytes, budget);
    if (!hasAt(bytes, 0, 'PK')) return textOfCompoundFile(bytes, budget);
    const zip = await ZippedXml.open(bytes, budget);
    // LibreOffice encrypts a whole document as this one file.
    if (zip.has('encrypted-package')) throw new NoTextError('password');
    return zip.has('content.xml') ? textOfOpenDocument(zip) : textOfOpenXml(zip);
  });
}
