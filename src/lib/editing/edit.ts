import { Message, MessageError, type TransferEncoding } from '../mime/index.js';
import { readBlob } from '../formats/basics/blobs.js';
import { isReadFailure } from '../formats/basics/read-failure.js';
import type { Steps } from './operations/steps.js';
import type { RunPattern } from './recipes/pattern.js';
import { applyRecipe } from './recipes/apply.js';
import type { Recipe } from './recipes/recipe.js';
import { redact, type Redaction } from './redaction/redact.js';
import {
  editText,
  putFile,
  recode,
  renamePart,
  type FileContent
} from './operations/content-edits.js';
import { applyHeaderEdit, type HeaderEdit } from './operations/header-edits.js';
import { partAt } from '../reading/parts.js';
import { REPLY_OR_FORWARD_PREFIX } from '../reading/subject-prefixes.js';
import {
  attach,
  attachmentParts,
  insertAt,
  move,
  remove,
  removeAll,
  wrap,
  type Wrapper
} from './operations/structure-edits.js';
import type { AttachmentRule } from './attachment-rule.js';
import { stripAttachments } from './strip-attachments.js';

type PartEdit<Content> = { readonly part: number } & (
  | {
      readonly kind: 'attach-file' | 'insert-file' | 'replace-part';
      readonly file: FileContent<Content>;
    }
  | { readonly kind: 'insert-text'; readonly subtype: string; readonly text: string }
  | { readonly kind: 'remove-part' | 'remove-attachments' }
  | { readonly kind: 'set-subject'; readonly subject: string; readonly setsTopic: boolean }
  | { readonly kind: 'rename-part'; readonly filename: string }
  | { readonly kind: 'move-part'; readonly into: number; readonly position?: number | undefined }
  | { readonly kind: 'wrap-part'; readonly subtype: Wrapper }
  | { readonly kind: 'edit-text'; readonly text: string; readonly charset?: string | undefined }
  | {
      readonly kind: 'recode-part';
      readonly charset?: string | undefined;
      readonly encoding?: TransferEncoding | undefined;
    }
);

/** An edit of one part, which is named by its place in `walk` order. It is quick, and needs no helper. */
export type SimpleEdit = HeaderEdit | PartEdit<Uint8Array>;

/** An edit that is made to a tree. */
export type TreeEdit<Content = Uint8Array> =
  | HeaderEdit
  | PartEdit<Content>
  | { readonly kind: 'recipe'; readonly recipe: Recipe }
  | { readonly kind: 'strip-attachments'; readonly rule: AttachmentRule }
  | { readonly kind: 'redact'; readonly redaction: Redaction };

/**
 * A small value that says what to change, with any file in it unread. It must give the same bytes every
 * time, since it is made again after a crash. "revert" brings back the original, and can itself be undone.
 * "delete" takes the message out of its collection.
 */
export type Edit =
  | TreeEdit<Blob | Uint8Array>
  | { readonly kind: 'revert' }
  | { readonly kind: 'delete'; readonly isDuplicate?: boolean };

/** Where the slow kinds of edit run. */
export interface EditRunner {
  readonly runPattern: RunPattern;
  readonly runSteps: (steps: Steps<void>) => Promise<void>;
}

async function withFileRead(edit: TreeEdit<Blob | Uint8Array>): Promise<TreeEdit> {
  if (!('file' in edit)) return edit;
  const { name, content } = edit.file;
  try {
    const bytes = content instanceof Blob ? await readBlob(content) : content;
    return { ...edit, file: { name, content: bytes } };
  } catch (error) {
    if (!isReadFailure(error)) throw error;
    throw new MessageError(`${name} has changed, moved or been deleted since it was chosen.`, {
      cause: error
    });
  }
}

function newPart(fill: (part: Message) => void): Message {
  const part = new Message();
  fill(part);
  part.deleteHeader('MIME-Version');
  return part;
}

/** Changes `message` in place and returns the part to look at next, or throws a reason that the user can act on. */
export function applyEdit(message: Message, edit: SimpleEdit): Message {
  const part = partAt(message, edit.part);
  switch (edit.kind) {
    case 'attach-file':
      attach(
        part,
        newPart((fresh) => putFile(fresh, edit.file, 'attachment'))
      );
      return part;
    case 'insert-file':
      return insertAt(
        part,
        newPart((fresh) => putFile(fresh, edit.file, 'attachment'))
      );
    case 'insert-text':
      return insertAt(
        part,
        newPart((fresh) => fresh.setContent(edit.text, { subtype: edit.subtype }))
      );
    case 'remove-part':
      return remove(part);
    case 'move-part':
      return move(part, partAt(message, edit.into), edit.position);
    case 'remove-attachments': {
      const files = attachmentParts(part, false);
      if (files.length === 0) throw new MessageError('This message has no attachments to remove.');
      removeAll(part, files);
      break;
    }
    case 'replace-part':
      putFile(part, edit.file, part.isAttachment() ? 'attachment' : 'inline');
      break;
    case 'set-subject':
      part.setHeader('Subject', edit.subject);
      // Outlook names a conversation by this header, which is the subject without its "RE:".
      if (edit.setsTopic)
        part.setHeader('Thread-Topic', edit.subject.replace(REPLY_OR_FORWARD_PREFIX, ''));
      break;
    case 'rename-part':
      renamePart(part, edit.filename);
      break;
    case 'wrap-part':
      wrap(part, edit.subtype);
      break;
    case 'edit-text':
      editText(part, edit.text, edit.charset);
      break;
    case 'recode-part':
      recode(part, edit.charset, edit.encoding);
      break;
    default:
      applyHeaderEdit(part, edit);
  }
  return part;
}

/** As `applyEdit`, for every kind of edit. */
export async function performEdit(
  message: Message,
  given: TreeEdit<Blob | Uint8Array>,
  { runPattern, runSteps }: EditRunner
): Promise<Message> {
  const edit = await withFileRead(given);
  if (edit.kind === 'recipe') await applyRecipe(message, edit.recipe, runPattern);
  else if (edit.kind === 'redact') await runSteps(redact(message, edit.redaction));
  else if (edit.kind === 'strip-attachments') await stripAttachments(message, edit.rule);
  else return applyEdit(message, edit);
  return message;
}

export function describeEdit(edit: Edit): string {
  switch (edit.kind) {
    case 'set-header':
      return `Set ${edit.name}`;
    case 'set-subject':
      return edit.setsTopic ? 'Set Subject and Thread-Topic' : 'Set Subject';
    case 'add-header':
      return `Added ${edit.name}`;
    case 'remove-header':
      return `Removed one ${edit.name}`;
    case 'remove-headers':
      return `Removed every ${edit.name}`;
    case 'move-header':
      return `Moved ${edit.name} ${edit.to < edit.index ? 'up' : 'down'}`;
    case 'change-header':
      if (edit.newName === edit.name) return `Changed ${edit.name}`;
      return `${edit.value === undefined ? 'Renamed' : 'Changed'} ${edit.name} to ${edit.newName}`;
    case 'attach-file':
    case 'insert-file':
      return `Attached ${edit.file.name}`;
    case 'insert-text':
      return `Added a text/${edit.subtype} part`;
    case 'replace-part':
      return `Replaced a part with ${edit.file.name}`;
    case 'remove-part':
      return 'Removed a part';
    case 'remove-attachments':
      return 'Removed all attachments';
    case 'strip-attachments':
      return 'Replaced attachments with a note';
    case 'rename-part':
      return `Renamed a part to ${edit.filename}`;
    case 'move-part':
      return 'Moved a part';
    case 'wrap-part':
      return `Wrapped a part in multipart/${edit.subtype}`;
    case 'edit-text':
      return 'Edited the text of a part';
    case 'recode-part':
      return `Rewrote a part as ${[edit.charset, edit.encoding].filter(Boolean).join(', ')}`;
    case 'recipe':
      return edit.recipe.name ? `Applied the recipe “${edit.recipe.name}”` : 'Applied a recipe';
    case 'redact':
      return 'Redacted for sharing';
    case 'revert':
      return 'Reverted to the original';
    case 'delete':
      return 'Deleted';
  }
}
