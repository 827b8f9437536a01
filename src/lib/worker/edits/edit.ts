import { Message, MessageError, type TransferEncoding } from '../../index.js';
import { applyRecipe } from '../recipes/apply.js';
import type { Recipe } from '../recipes/recipe.js';
import { redact, type Redaction } from '../redaction/redact.js';
import { editText, putFile, recode, renamePart, type FileContent } from './content-edits.js';
import { applyHeaderEdit, type HeaderEdit } from './header-edits.js';
import { partAt } from './parts.js';
import {
  attach,
  attachmentParts,
  insertAt,
  move,
  remove,
  removeAll,
  wrap,
  type Wrapper
} from './structure-edits.js';

type PartEdit<Content> = { readonly part: number } & (
  | {
      readonly kind: 'attach-file' | 'insert-file' | 'replace-part';
      readonly file: FileContent<Content>;
    }
  | { readonly kind: 'insert-text'; readonly subtype: string; readonly text: string }
  | { readonly kind: 'remove-part' | 'remove-attachments' }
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

export interface RecipeEdit {
  readonly kind: 'recipe';
  readonly recipe: Recipe;
}

/** An edit that is made to a tree. `part` is a place in `walk` order. */
export type TreeEdit<Content = Uint8Array> =
  | HeaderEdit
  | PartEdit<Content>
  | RecipeEdit
  | { readonly kind: 'redact'; readonly redaction: Redaction };

/**
 * A small value that says what to change. A message is its file and its edits, replayed, so an edit
 * must give the same bytes every time. "revert" cancels those before it, and can itself be undone.
 */
export type Edit<Content = Uint8Array> = TreeEdit<Content> | { readonly kind: 'revert' };

/** The page hands files over unread. */
export type EditRequest = Edit<Blob | Uint8Array>;

export async function withFileRead(request: EditRequest): Promise<Edit> {
  if (!('file' in request)) return request;
  const { name, content } = request.file;
  const bytes = content instanceof Blob ? new Uint8Array(await content.arrayBuffer()) : content;
  return { ...request, file: { name, content: bytes } };
}

function newPart(fill: (part: Message) => void): Message {
  const part = new Message();
  fill(part);
  part.deleteHeader('MIME-Version');
  return part;
}

function applyToPart(
  message: Message,
  part: Message,
  edit: HeaderEdit | PartEdit<Uint8Array>
): Message {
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

/** Changes `message` in place and returns the part to look at next, or throws a reason that the user can act on. */
export function applyEdit(message: Message, edit: TreeEdit): Message {
  if (edit.kind === 'recipe') applyRecipe(message, edit.recipe);
  else if (edit.kind === 'redact') redact(message, edit.redaction);
  else return applyToPart(message, partAt(message, edit.part), edit);
  return message;
}

export function describeEdit(edit: Edit): string {
  switch (edit.kind) {
    case 'set-header':
      return `Set ${edit.name}`;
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
  }
}
