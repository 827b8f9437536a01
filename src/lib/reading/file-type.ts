import type { Attachment } from './attachment.js';
import { attachmentFileName } from './attachment-names.js';

/** The kind of a file as people name it: the extension that it would be saved with, such as "pdf", or "other". */
export function fileTypeOf(file: Attachment): string {
  const extension = /\.([a-z\d]{1,8})$/i.exec(attachmentFileName(file))?.[1].toLowerCase();
  return extension === 'jpeg' ? 'jpg' : (extension ?? 'other');
}
