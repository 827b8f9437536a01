import { scanHtml } from '../html/tokens.js';
import { byteText, textBytes } from '../mime/basics/bytes.js';
import { withLineFeeds } from '../mime/basics/lines.js';
import { decodeText, type DecodedText } from '../mime/codecs/charsets/choose.js';
import { readText } from '../mime/content/read.js';
import { NODE } from '../mime/message/header-list.js';
import type { Message } from '../mime/message/message.js';
import type { Attachment } from './attachment.js';
import { isCalendarType, readCalendar, type CalendarEvent } from './calendar/calendar.js';
import type { BodyPiece, Contents, FilePiece, Piece } from './contents.js';
import { isReportType, readReport, type DeliveryReport } from './delivery/delivery.js';
import { isShownAsText } from './file-roles.js';
import type { Branch, Leaf } from './leaves.js';
import { pieceOf } from './partial.js';
import {
  encryptionSchemeOf,
  signatureSchemeOf,
  takeArmour,
  type EncryptionScheme,
  type SignatureScheme
} from './protection.js';
import { isPicture, referredFiles } from './resources.js';

/** One piece of the body. `part` is the part of the tree that holds it; `isDerived` text is not simply its body. */
export type Section =
  | { kind: 'html' | 'text'; part: Message; decoded: DecodedText; isDerived?: true }
  | { kind: 'image'; part: Message }
  | { kind: 'delivery'; part: Message; report: DeliveryReport }
  | { kind: 'calendar'; part: Message; events: CalendarEvent[] }
  | { kind: 'partial'; part: Message; id: string; number: number; total?: number }
  | { kind: 'encrypted'; part: Message; scheme: EncryptionScheme };

/** A section, with what decides whether it is shown. One without a branch competes with nothing. */
export interface Candidate {
  readonly section: Section;
  readonly branch?: Branch | undefined;
  readonly rank: 'html' | 'text' | 'other' | 'blank';
}

const SKELETON_TAGS = new Set(['html', 'head', 'meta', 'body', 'div', 'p', 'span', 'br']);

/** Mailers leave an HTML skeleton where the sender wrote nothing. */
function isBlank({ kind, decoded: { text } }: BodyPiece): boolean {
  const longestSkeleton = 2000;
  if (kind === 'text' || text.length > longestSkeleton) return !/\S/.test(text);
  for (const token of scanHtml(text, { recovers: true })) {
    if (token.kind === 'text' && /\S/.test(token.text)) return false;
    if (token.kind === 'open' && !SKELETON_TAGS.has(token.name)) return false;
  }
  return true;
}

/** RFC 5545 §3.1: a line may be folded inside a character, so its bytes are joined before they are decoded. */
export function unfoldCalendar(calendar: Uint8Array): Uint8Array {
  return textBytes(byteText(calendar).replace(/\r?\n[ \t]/g, ''));
}

/** Everything that a message could show, before a form of each alternative is picked. */
export class Layout {
  readonly candidates: Candidate[] = [];
  signature: SignatureScheme | undefined;
  readonly #charset: string | undefined;
  readonly #contents: Contents;
  #referred: ReadonlyMap<Attachment, unknown> | undefined;
  readonly #notices = new Set<string>();

  constructor(contents: Contents, charset: string | undefined) {
    this.#charset = charset;
    this.#contents = contents;
    if (contents.hasSignedData) this.signature = 'S/MIME';
    for (const piece of contents.pieces) this.#add(piece);
  }

  #add(piece: Piece): void {
    if (piece.kind === 'file') this.#addFile(piece);
    else if (piece.kind === 'meeting') this.#addCalendar(piece.part, piece.calendar);
    else this.#addBody(piece);
  }

  /** A notice is shown whichever alternative it is in, and once however often the message repeats it. */
  #addNotice(key: string, section: Section): void {
    if (!this.#notices.has(key)) this.candidates.push({ section, rank: 'other' });
    this.#notices.add(key);
  }

  #addEncrypted(part: Message, scheme: EncryptionScheme): void {
    this.#addNotice(scheme, { kind: 'encrypted', part, scheme });
  }

  #addCalendar(part: Message, text: string, method?: string): void {
    const events = readCalendar(text, method);
    if (events.length > 0)
      this.#addNotice(JSON.stringify(events), { kind: 'calendar', part, events });
  }

  #addBody(piece: BodyPiece, rank: Candidate['rank'] = piece.kind): void {
    const { kind, part, branch } = piece;
    const armour = kind === 'text' ? takeArmour(piece.decoded.text) : undefined;
    const isEncryptedHtml =
      kind === 'html' && /(?:^|>)-----BEGIN PGP MESSAGE-----/m.test(piece.decoded.text);
    if (armour?.isEncrypted || isEncryptedHtml) this.#addEncrypted(part, 'PGP');
    if (armour?.isSigned) this.signature ??= 'PGP';
    const decoded = armour ? { ...piece.decoded, text: armour.text } : piece.decoded;
    const section: Section = {
      kind,
      part,
      decoded,
      ...((piece.isDerived || armour) && { isDerived: true })
    };
    this.candidates.push({
      section,
      branch,
      rank: isBlank({ ...piece, decoded }) ? 'blank' : rank
    });
  }

  #textOf({ file, leaf }: FilePiece, bytes: Uint8Array = file.bytes()): DecodedText {
    if (leaf) return readText(leaf.part[NODE], bytes, { tidy: true, charset: this.#charset });
    const decoded = decodeText(bytes, { label: this.#charset });
    return { ...decoded, text: withLineFeeds(decoded.text) };
  }

  #addFile(piece: FilePiece): void {
    const { file, leaf } = piece;
    const { part, contentType, filename } = file;
    if (file.detachedTo !== undefined || piece.isBody) return;
    const scheme = piece.isEncrypted ? 'S/MIME' : leaf && encryptionSchemeOf(leaf, filename);
    this.signature ??= leaf && signatureSchemeOf(leaf);
    const label = leaf && pieceOf(leaf.part);
    if (scheme) {
      this.#addEncrypted(part, scheme);
    } else if (label) {
      this.candidates.push({ section: { kind: 'partial', part, ...label }, rank: 'other' });
    } else if (isCalendarType(contentType) || /\.(?:ics|vcs)$/i.test(filename ?? '')) {
      const { text } = this.#textOf(piece, unfoldCalendar(file.bytes()));
      this.#addCalendar(part, text, leaf?.part.getParam('method'));
    } else if (isReportType(contentType)) {
      const decoded = this.#textOf(piece);
      const report = readReport(contentType, decoded.text);
      if (report)
        this.candidates.push({ section: { kind: 'delivery', part, report }, rank: 'other' });
      else
        this.#addBody({
          kind: 'text',
          part,
          branch: undefined,
          decoded,
          isDerived: file.isDerived ?? false
        });
    } else if (leaf && !leaf.part.isAttachment() && !leaf.isAlsoFile) {
      this.#addInlineFile(piece, leaf);
    }
  }

  #isReferred(file: Attachment): boolean {
    return (this.#referred ??= referredFiles(this.#contents)).has(file);
  }

  #addInlineFile(piece: FilePiece, leaf: Leaf): void {
    const { branch, isRelated } = leaf;
    const { file } = piece;
    const { part, isDerived, location } = file;
    if (isShownAsText(leaf)) {
      const body = { kind: 'text', part, branch, decoded: this.#textOf(piece) } as const;
      this.#addBody({ ...body, isDerived: isDerived ?? false }, 'other');
      return;
    }
    // A saved web page refers to its images in more ways than can be followed, so none is taken for unused.
    if (!isDerived && !(isRelated && location) && isPicture(piece) && !this.#isReferred(file))
      this.candidates.push({ section: { kind: 'image', part }, branch, rank: 'other' });
  }
}
