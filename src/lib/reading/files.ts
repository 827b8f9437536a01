import { BINHEX_MARK } from '../formats/binhex.js';
import { checkMessage } from '../mime/basics/arguments.js';
import { borrowedBytes, utf8Text } from '../mime/basics/bytes.js';
import { LimitError, defaultLimits, withinLimits } from '../mime/basics/limits.js';
import { searchFor } from '../mime/basics/mark-search.js';
import { readBytes, readWire } from '../mime/content/read.js';
import { NODE } from '../mime/message/header-list.js';
import type { Message } from '../mime/message/message.js';
import { encodingOf } from '../mime/tree/entity.js';
import { attachmentOf, type Attachment } from './attachment.js';
import { Contents, type ContentsOptions, type FilePiece } from './contents.js';
import { EUDORA_MARKS, mayNameFiles } from './eudora.js';
import { roleByLabels, type FileRole } from './file-roles.js';
import { leavesOf, type Leaf } from './leaves.js';
import { isMacWrapper } from './mac-files.js';
import { isSmimeBody } from './protection.js';
import { isPageResource, plainIdsIn, referredFiles } from './resources.js';
import { UUENCODE_MARKS, mayHoldUuencode } from './uuencoded.js';
import { isRtfBody, isWinmail } from './winmail.js';

export type { FileRole };

export interface MessageFile {
  readonly attachment: Attachment;
  readonly role: FileRole;
}

/** Undefined where it depends on whether the HTML loads the file. */
function roleOf(piece: FilePiece): FileRole | undefined {
  const { file, leaf } = piece;
  if (file.detachedTo !== undefined || leaf?.isAlsoFile) return 'attached';
  if (piece.isBody) return 'structural';
  const role = leaf ? roleByLabels(leaf, file.filename) : file.inline ? undefined : 'attached';
  if (role) return role;
  if (!isPageResource(piece)) return 'attached';
  return leaf?.isRelated && file.location !== undefined && file.inline ? 'embedded' : undefined;
}

export function filesIn(contents: Contents): MessageFile[] {
  let plainIds: Set<string | undefined> | undefined;
  let referred: ReturnType<typeof referredFiles> | undefined;
  const isLoaded = (file: Attachment): boolean => {
    plainIds ??= new Set(
      contents.bodies('html').flatMap(({ decoded }) => plainIdsIn(decoded.text))
    );
    return (
      plainIds.has(file.contentId) || (referred ??= referredFiles(contents)).get(file) === 'loaded'
    );
  };
  return contents.pieces
    .filter((piece) => piece.kind === 'file')
    .map((piece) => ({
      attachment: piece.file,
      role: roleOf(piece) ?? (isLoaded(piece.file) ? 'embedded' : 'attached')
    }));
}

/** The one rule for what is an attachment: each of the attachments of `summarize`, in the same order, with its role. */
export function filesOf(message: Message, options: ContentsOptions = {}): MessageFile[] {
  return filesIn(new Contents(message, options));
}

/** Eudora's lines stand last, and each is short. */
const TAIL_BYTES = 4096;

const holdsMark = /* @__PURE__ */ searchFor([...UUENCODE_MARKS, BINHEX_MARK, ...EUDORA_MARKS]);

/** The marks of a packed file are ASCII, which only base64 and uuencode hide, so the charset is not worked out. */
function mayHoldFiles({ part, role, parentType }: Leaf): boolean {
  if (role === 'other-form' || (role !== 'text' && parentType !== undefined)) return false;
  const node = part[NODE];
  const encoding = encodingOf(node);
  const isHidden = encoding === 'base64' || encoding === 'uuencode';
  const body = isHidden ? readBytes(node, borrowedBytes) : readWire(node);
  const bytes = role === 'text' ? body : body.subarray(-TAIL_BYTES);
  if (!holdsMark(bytes)) return false;
  const text = utf8Text(bytes);
  return (
    mayHoldUuencode(text) ||
    text.includes(BINHEX_MARK) ||
    (parentType === undefined && mayNameFiles(text))
  );
}

/** Whether the part may turn out to be other files than itself, or none. */
function isOpened(leaf: Leaf, filename: string | undefined): boolean {
  return (
    isWinmail(leaf.type, filename) ||
    isSmimeBody(leaf, filename) ||
    isRtfBody(leaf, filename) ||
    isMacWrapper(leaf.type, filename)
  );
}

function loadsAll(leaves: readonly Leaf[], files: readonly Attachment[]): boolean {
  const pages = leaves.filter(({ role }) => role === 'html');
  const ids = new Set<string | undefined>(
    pages.flatMap(({ part }) => plainIdsIn(utf8Text(part.getBytes())))
  );
  return files.every(({ contentId }) => ids.has(contentId));
}

/** The answer of `filesOf` where labels and a glance at the text give it, as they do for most mail. */
function quickAnswer(leaves: readonly Leaf[]): boolean | undefined {
  const resources: Attachment[] = [];
  let isInDoubt = false;
  for (const leaf of leaves) {
    if (leaf.isAlsoFile) return true;
    if (leaf.role !== 'attachment') continue;
    const file = attachmentOf(leaf, undefined, defaultLimits);
    const role = isOpened(leaf, file.filename) ? 'opened' : roleOf({ kind: 'file', file, leaf });
    if (role === 'attached') return true;
    if (role === undefined) resources.push(file);
    isInDoubt ||= role === 'opened';
  }
  if (isInDoubt || leaves.some((leaf) => leaf.role !== 'attachment' && mayHoldFiles(leaf)))
    return undefined;
  return resources.length === 0 || loadsAll(leaves, resources) ? false : undefined;
}

/** Whether a list should show a paper clip. Pictures that the HTML shows, signatures and reports do not count. */
export function hasAttachments(message: Message): boolean {
  checkMessage(message, 'hasAttachments');
  const leaves = leavesOf(message);
  const answer = quickAnswer(leaves);
  if (answer !== undefined) return answer;
  const files = withinLimits(() => filesIn(new Contents(message, {}, leaves)));
  return files instanceof LimitError || files.some(({ role }) => role === 'attached');
}
