import { relatedRootOf } from '../mime/content/roles.js';
import { NODE } from '../mime/message/header-list.js';
import type { Message } from '../mime/message/message.js';

/** One of the forms in a multipart/alternative. */
export interface Branch {
  /** What its forms share: the multipart/alternative, where there is one. */
  readonly choice: object;
  /** The branch that the multipart/alternative is itself in. */
  readonly outer: Branch | undefined;
}

/** Where a part stands. */
export interface Place {
  /** Whether it is there for an HTML part to refer to. */
  readonly isRelated: boolean;
  readonly branch: Branch | undefined;
}

/** A part without parts, or an attached message or a report taken as a whole. */
export interface Leaf extends Place {
  readonly part: Message;
  readonly type: string;
  /** The type of the multipart that it is in. */
  readonly parentType: string | undefined;
  /** `other-form` is a form of the body for another kind of reader: no file, and nothing to show. */
  readonly role: 'text' | 'html' | 'enriched' | 'other-form' | 'attachment';
  /** Whether its multipart says that it is the body, or one form of it. */
  readonly isForm: boolean;
  /** Set for text that is shown with the body, and is a file too. */
  readonly isAlsoFile?: boolean;
}

function roleOf(part: Message, type: string, isRelated: boolean, isForm: boolean): Leaf['role'] {
  if (isRelated || part.isAttachment()) return 'attachment';
  if (type === 'text/html') return 'html';
  // A multipart whose parts cannot be found is shown as text, so that nothing in it is hidden.
  if (type === 'text/plain' || type.startsWith('multipart/')) return 'text';
  if (type === 'text/enriched' || type === 'text/richtext') return 'enriched';
  return isForm && /^text\/(?:x-amp-html|(?:x-)?watch-html)$/.test(type)
    ? 'other-form'
    : 'attachment';
}

function isBody({ role }: Leaf): boolean {
  return role === 'text' || role === 'html' || role === 'enriched';
}

/**
 * Text with a file name is a file, whatever its disposition, unless it is all the body that there is.
 * It is still shown, but for a web page that follows the body and does not ask to be.
 */
function withNamedTextAsFiles(leaves: Leaf[]): Leaf[] {
  const bodies = leaves.filter(isBody);
  const named = bodies.filter(({ part, isForm }) => !isForm && part.getFilename() !== undefined);
  if (named.length === 0) return leaves;
  const files = new Set(named.length === bodies.length ? named.slice(1) : named);
  return leaves.map((leaf) => {
    if (!files.has(leaf)) return leaf;
    const isShown =
      leaf.role !== 'html' || leaf === bodies[0] || leaf.part.getContentDisposition() === 'inline';
    return isShown ? { ...leaf, isAlsoFile: true } : { ...leaf, role: 'attachment' };
  });
}

/** Some mailers put more body text in a multipart/related; only what can be referred to is a resource. */
function isResource(part: Message): boolean {
  const type = part.getContentType();
  if (type.startsWith('multipart/')) return false;
  return (
    part.has('Content-ID') ||
    part.has('Content-Location') ||
    (type !== 'text/plain' && type !== 'text/html')
  );
}

/** Every leaf in order, without looking inside attached messages. */
export function leavesOf(
  message: Message,
  place: Place = { isRelated: false, branch: undefined }
): Leaf[] {
  const leaves: Leaf[] = [];
  const waiting: Omit<Leaf, 'type' | 'role'>[] = [
    {
      part: message,
      parentType: undefined,
      isRelated: place.isRelated,
      branch: place.branch,
      isForm: false
    }
  ];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { part, parentType, isRelated, branch, isForm } = next;
    const type = part.getContentType();
    if (!type.startsWith('multipart/') || !part.isMultipart()) {
      leaves.push({
        part,
        type,
        parentType,
        isRelated,
        branch,
        isForm,
        role:
          parentType === 'multipart/appledouble'
            ? 'attachment'
            : roleOf(part, type, isRelated, isForm)
      });
      continue;
    }
    const root = type === 'multipart/related' ? relatedRootOf(part[NODE]) : undefined;
    for (const inner of [...part.iterParts()].reverse()) {
      waiting.push({
        part: inner,
        parentType: type,
        isRelated: isRelated || (root !== undefined && inner[NODE] !== root && isResource(inner)),
        branch: type === 'multipart/alternative' ? { choice: part, outer: branch } : branch,
        isForm: type === 'multipart/alternative' || inner[NODE] === root
      });
    }
  }
  return leaves.length > 1 ? withNamedTextAsFiles(leaves) : leaves;
}
