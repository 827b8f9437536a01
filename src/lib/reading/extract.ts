import { checkMessage, checkString } from '../mime/basics/arguments.js';
import { FLAG, isList, readOptions, type Rule } from '../mime/basics/options.js';
import type { Message } from '../mime/message/message.js';
import type { Attachment } from './attachment.js';
import { CONTENTS_RULES, Contents, type ContentsOptions } from './contents.js';
import { DistinctNames } from './file-names.js';
import { attachmentFileName } from './attachment-names.js';
import { filesIn } from './files.js';

/** An attachment with a name that it can be saved under. */
export interface ExtractedAttachment extends Attachment {
  /** Without folders, hidden characters or device names, and unlike every other in any case. */
  readonly safeName: string;
}

/** Options of `extractAttachments`. */
export interface ExtractOptions extends ContentsOptions {
  /** Also gives the pictures, style sheets and fonts of the HTML. */
  readonly includeEmbedded?: boolean | undefined;
  /** Names to keep clear of, such as those in the folder. */
  readonly takenNames?: Iterable<string> | undefined;
}

const NAMES: Rule = ['a list or a Set of strings', isList];

/** The files that the sender gave the reader, but for stubs whose content is elsewhere. */
export function sentFilesIn(contents: Contents, includesEmbedded: boolean): Attachment[] {
  return filesIn(contents)
    .filter(({ role }) => role === 'attached' || (includesEmbedded && role === 'embedded'))
    .map(({ attachment }) => attachment)
    .filter(({ detachedTo }) => detachedTo === undefined);
}

/** The files that the sender attached, each with a safe and unique name. */
export function extractAttachments(
  message: Message,
  options?: ExtractOptions
): ExtractedAttachment[] {
  checkMessage(message, 'extractAttachments');
  const rules = { ...CONTENTS_RULES, includeEmbedded: FLAG, takenNames: NAMES };
  const given = readOptions(options, 'extractAttachments', rules, arguments.length);
  const files = sentFilesIn(new Contents(message, given), given.includeEmbedded ?? false);
  if (files.length === 0) return [];

  const names = new DistinctNames();
  for (const name of given.takenNames ?? []) {
    checkString(name, 'The option “takenNames” of extractAttachments', NAMES[0]);
    names.reserve(name);
  }
  return files.map((file) => ({ ...file, safeName: names.take(attachmentFileName(file)) }));
}
