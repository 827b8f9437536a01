import type { Defect, Message } from '../../index.js';
import { utf8TextIfValid } from '../../mime/basics/bytes.js';
import { isCalendarType } from '../../reading/calendar/calendar.js';
import { unfoldCalendar } from '../../reading/layout.js';
import { subjectOf } from '../../reading/summary.js';
import { isBreak } from '../../mime/basics/lines.js';
import { isHarmless } from '../../mime/headers/harmless.js';
import { holdsMessage, isStatusBlock } from '../../reading/parts.js';

/** A row of the part tree. `index` is its place in `walk` order, by which every other call names it. */
export interface PartNode {
  readonly index: number;
  readonly parent: number | undefined;
  readonly depth: number;
  readonly contentType: string;
  /** Its file name, or the subject of an attached message. */
  readonly label: string | undefined;
  /** Bytes on the wire. */
  readonly size: number;
  readonly hasParts: boolean;
  /** Whether it is the whole message or an attached one. */
  readonly isMessage: boolean;
  /** As when someone pastes a message's headers alone. */
  readonly isHeadersOnly: boolean;
  readonly defects: readonly Defect[];
}

export interface MessageView {
  readonly id: number;
  readonly subject: string;
  readonly fileName: string;
  /** Whether that file is this message alone. */
  readonly isWholeFile: boolean;
  readonly conversion: string | undefined;
  /** The limit that it is past; then it has no parts, and can only be downloaded. */
  readonly refusal: string | undefined;
  readonly parts: readonly PartNode[];
  /** A sentence for each edit, oldest first. */
  readonly edits: readonly string[];
  readonly nextRedo: string | undefined;
  /** Whether it has edits that are in no file yet. */
  readonly isUnsaved: boolean;
}

export function partIndexes(message: Message): Map<Message, number> {
  return new Map(Array.from(message.walk(), (part, index) => [part, index]));
}

/** Pasted headers name a boundary, and it is no damage that its parts were left behind. */
const LACKS_PARTS = /^(?:StartBoundaryNotFound|MultipartInvariantViolation)Defect$/;

/** A strict policy refuses these, but they change nothing that a reader sees. */
const LEAVES_NO_DOUBT = /A message id lacks its angle brackets\.$| needs quotes\.$/;

/** RFC 5545 §3.1 lets a calendar's line be folded inside a character. */
function isFoldedUtf8(part: Message): boolean {
  return (
    isCalendarType(part.getContentType()) &&
    utf8TextIfValid(unfoldCalendar(part.getBytes())) !== undefined
  );
}

/** Old syntax is read without doubt, and the blocks of a report have no body to be set apart from. */
function concernsReader(defect: Defect, part: Message): boolean {
  if (isHarmless(defect) || defect.kind === 'ObsoleteHeaderDefect') return false;
  if (LEAVES_NO_DOUBT.test(defect.message)) return false;
  if (defect.kind === 'UndecodableBytesDefect') return !isFoldedUtf8(part);
  return !(defect.kind === 'MissingHeaderBodySeparatorDefect' && isStatusBlock(part));
}

function labelOf(part: Message): string | undefined {
  if (holdsMessage(part.parent)) return subjectOf(part);
  if (!isStatusBlock(part)) return part.getFilename();
  return part.has('Final-Recipient') ? 'Fields on a recipient' : 'Fields on the message';
}

export function partNodesOf(message: Message, conversion?: string): PartNode[] {
  // Outlook keeps names without addresses, and it is no damage that headers made from those lack them too.
  const isOfConversion = ({ kind }: Defect): boolean =>
    kind === 'InvalidHeaderDefect' && conversion?.includes('Outlook') === true;
  const nodes = new Map<Message | undefined, PartNode>();
  for (const part of message.walk()) {
    const parent = nodes.get(part.parent);
    const { whole, body } = part.spans;
    const isHeadersOnly = !parent && part.source.subarray(body.start, body.end).every(isBreak);
    nodes.set(part, {
      index: nodes.size,
      parent: parent?.index,
      depth: parent ? parent.depth + 1 : 0,
      contentType: part.getContentType(),
      label: labelOf(part)?.slice(0, 200),
      size: whole.end - whole.start,
      hasParts: part.iterParts().next().done !== true,
      isMessage: !parent || holdsMessage(part.parent),
      isHeadersOnly,
      defects: part.defects
        .filter(
          (defect) =>
            concernsReader(defect, part) &&
            !isOfConversion(defect) &&
            !(isHeadersOnly && LACKS_PARTS.test(defect.kind))
        )
        .sort((a, b) => a.span.start - b.span.start)
    });
  }
  return [...nodes.values()];
}
