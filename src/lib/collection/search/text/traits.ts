import { withinLimits } from '../../../mime/basics/limits.js';
import type { Message } from '../../../mime/index.js';
import type { Attachment } from '../../../reading/attachment.js';
import { Contents } from '../../../reading/contents.js';
import { sentFilesIn } from '../../../reading/extract.js';
import { fileTypeOf } from '../../../reading/file-type.js';
import { mailboxesOf } from '../../../reading/summary.js';
import { traitOf } from '../query/trait-spelling.js';

/** What the overview groups by, and a query can ask for exactly. A text is empty where the message has none. */
export interface Traits {
  readonly sender: string;
  readonly domain: string;
  readonly list: string;
  readonly filetype: readonly string[];
}

export const domainTraitOf = (sender: string): string =>
  sender.includes('@') ? sender.slice(sender.lastIndexOf('@') + 1) : '';

/** RFC 2919 §3: a phrase may stand before the id. */
export const listTraitOf = (header: string): string =>
  traitOf(/<([^<>]+)>[^<>]*$/.exec(header)?.[1] ?? header);

export function headerTraitsOf(message: Message): Omit<Traits, 'filetype'> {
  const sender = traitOf(mailboxesOf(message, 'from').at(0)?.address ?? '');
  return { sender, domain: domainTraitOf(sender), list: listTraitOf(message.get('List-Id') ?? '') };
}

/** None for a message that is past a limit. */
export function sentFilesOf(message: Message): Attachment[] {
  const files = withinLimits(() => sentFilesIn(new Contents(message, {}), false));
  return files instanceof Error ? [] : files;
}

export function traitsOf(message: Message): Traits {
  return {
    ...headerTraitsOf(message),
    filetype: [...new Set(sentFilesOf(message).map(fileTypeOf))]
  };
}
