import { sha256Of } from '../crypto/basics/sha256.js';
import { formatCount } from '../mime/basics/text.js';
import { Message } from '../mime/index.js';
import type { Attachment } from '../reading/attachment.js';
import { listedFileName } from '../reading/attachment-names.js';
import { Contents } from '../reading/contents.js';
import { sentFilesIn } from '../reading/extract.js';
import { fileTypeOf } from '../reading/file-type.js';
import { loadedFiles } from '../reading/resources.js';
import { fitsRule, type AttachmentRule, type FileFacts } from './attachment-rule.js';
import { attach } from './operations/structure-edits.js';
import { removePicked } from './remove-attachments.js';

export const factsOfFile = (file: Attachment): FileFacts => ({
  type: fileTypeOf(file),
  size: file.bytes().length
});

/** The attached files but for those that the HTML shows. */
export function removableFilesIn(contents: Contents): Attachment[] {
  const files = sentFilesIn(contents, false);
  if (files.length === 0) return files;
  const loaded = loadedFiles(contents);
  return files.filter((file) => !loaded.has(file));
}

export function filesFitting(rule: AttachmentRule, contents: Contents): Attachment[] {
  return removableFilesIn(contents).filter((file) => fitsRule(factsOfFile(file), rule));
}

async function noteOn(file: Attachment): Promise<string> {
  const bytes = file.bytes();
  return `Removed attachment: ${listedFileName(file)} (${formatCount(bytes.length)} bytes)\nSHA-256: ${await sha256Of(bytes)}\n`;
}

/** Takes out the files that fit the rule, and ends the message with a note of each. With none, it changes nothing. */
export async function stripAttachments(message: Message, rule: AttachmentRule): Promise<void> {
  const contents = new Contents(message, {});
  const files = filesFitting(rule, contents);
  if (files.length === 0) return;
  const notes: string[] = [];
  for (const file of files) notes.push(await noteOn(file));
  removePicked(message, () => files, contents);
  const note = new Message();
  note.setContent(notes.join('\n'), { disposition: 'inline' });
  note.deleteHeader('MIME-Version');
  attach(message, note);
}
