import { Budget } from '../formats/budget.js';
import { readCms } from '../formats/cms.js';
import { enforceLimit, type Limits } from '../mime/basics/limits.js';
import { keepSpecimen } from '../mime/basics/specimen.js';
import type { DecodedText } from '../mime/codecs/charsets/choose.js';
import type { Message } from '../mime/message/message.js';
import { parse } from '../mime/parse.js';
import { attachmentOf, withMessage, type Attachment } from './attachment.js';
import { leavesOf, type Branch, type Leaf } from './leaves.js';
import { isSmimeBody } from './protection.js';
import { takeUuencoded } from './uuencoded.js';
import { isWinmail, openWinmail, type Winmail } from './winmail.js';

/** RFC 2634's triple wrapping signs twice; each further layer would copy the content again. */
const MOST_SIGNATURE_LAYERS = 8;

export interface BodyPiece {
  readonly kind: 'text' | 'html';
  /** The part of the tree that holds it. */
  readonly part: Message;
  readonly branch: Branch | undefined;
  readonly decoded: DecodedText;
  readonly isDerived: boolean;
}

export interface FilePiece {
  readonly kind: 'file';
  readonly file: Attachment;
  /** Missing for a file that is no MIME part, such as one in a winmail.dat. */
  readonly leaf?: Leaf;
  readonly isEncrypted?: boolean;
}

export type Piece =
  | BodyPiece
  | FilePiece
  | { readonly kind: 'meeting'; readonly part: Message; readonly calendar: string };

/** Options of `summarize`. */
export interface ContentsOptions {
  /** Reads all text in this charset, whatever the message says. */
  readonly charset?: string | undefined;
  /** Changes some of `defaultLimits` for what is packed inside parts. */
  readonly limits?: Partial<Limits> | undefined;
}

/** The bodies and files of a message in order, with winmail.dat, signed data and uuencode opened. */
export class Contents {
  readonly pieces: Piece[] = [];
  hasSignedData = false;
  readonly #budget: Budget;
  readonly #charset: string | undefined;
  readonly #winmails: { part: Message; winmail: Winmail }[] = [];

  constructor(message: Message, { charset, limits }: ContentsOptions) {
    this.#budget = new Budget(limits);
    this.#charset = charset;
    for (const leaf of leavesOf(message)) this.#addLeaf(leaf, undefined, 0);
    if (this.#winmails.length > 0) this.#addWinmailBodies();
  }

  get attachments(): Attachment[] {
    return this.pieces.filter((piece) => piece.kind === 'file').map(({ file }) => file);
  }

  bodies(kind: BodyPiece['kind']): BodyPiece[] {
    return this.pieces.filter((piece): piece is BodyPiece => piece.kind === kind);
  }

  #addLeaf(leaf: Leaf, holder: Message | undefined, depth: number): void {
    if (leaf.role !== 'attachment') {
      this.#addBody(leaf, leaf.role, holder);
      return;
    }
    const file = attachmentOf(leaf, holder, this.#budget.limits);
    if (isSmimeBody(leaf, file.filename)) this.#addSmime(leaf, file, depth);
    else if (!this.#addWinmail(file)) this.pieces.push({ kind: 'file', file, leaf });
  }

  #addBody({ part, branch }: Leaf, kind: BodyPiece['kind'], holder: Message | undefined): void {
    const whole = part.getText({ tidy: true, charset: this.#charset });
    const taken = kind === 'text' ? takeUuencoded(whole.text, holder ?? part) : undefined;
    const decoded = taken ? { ...whole, text: taken.text } : whole;
    this.pieces.push({
      kind,
      part: holder ?? part,
      branch,
      decoded,
      isDerived: Boolean(holder ?? taken)
    });
    for (const file of taken?.files ?? []) {
      this.#budget.countPart();
      if (!this.#addWinmail(file)) this.#addDerivedFile(file);
    }
  }

  #addDerivedFile(file: Attachment): void {
    const isMessage = file.contentType === 'message/rfc822';
    this.pieces.push({
      kind: 'file',
      file: isMessage ? withMessage(file, this.#budget.limits) : file
    });
  }

  #addSmime(leaf: Leaf, file: Attachment, depth: number): void {
    const { limits } = this.#budget;
    const cms = readCms(file.bytes());
    const inner = cms?.kind === 'signed' ? parse(cms.content, { limits }) : undefined;
    // Signed data that is not MIME, such as a PDF, is of use only as a file.
    if (!inner || (!inner.has('Content-Type') && inner.source.includes(0))) {
      this.pieces.push({ kind: 'file', file, leaf, isEncrypted: cms?.kind === 'encrypted' });
      return;
    }
    enforceLimit(
      { ...limits, depth: Math.min(limits.depth, MOST_SIGNATURE_LAYERS) },
      'depth',
      depth + 1
    );
    this.#budget.spend(inner.source.length);
    this.hasSignedData = true;
    for (const signed of leavesOf(inner, leaf)) {
      this.#budget.countPart();
      this.#addLeaf(signed, file.part, depth + 1);
    }
  }

  /** False for any other file, for a damaged winmail.dat, and for one with nothing to show. */
  #addWinmail(file: Attachment): boolean {
    const { part } = file;
    const winmail = isWinmail(file) && openWinmail(file.bytes(), part, this.#budget, this.#charset);
    if (!winmail) return false;
    const { calendar, files, html, text } = winmail;
    this.#winmails.push({ part, winmail });
    if (calendar) this.pieces.push({ kind: 'meeting', part, calendar });
    for (const inner of files) this.#addDerivedFile(inner);
    return files.length > 0 || Boolean(calendar ?? html ?? text);
  }

  /** Outlook sends the body twice: as plain text, and with its formatting in the winmail.dat. */
  #addWinmailBodies(): void {
    const lacks = (kind: BodyPiece['kind']): boolean =>
      !this.bodies(kind).some(({ decoded }) => /\S/.test(decoded.text));
    const found = this.#winmails.find(({ winmail }) => winmail.html ?? winmail.text);
    if (!found || !lacks('html')) return;
    const { part, winmail } = found;
    if (winmail.text && lacks('text'))
      this.pieces.unshift({
        kind: 'text',
        part,
        branch: undefined,
        decoded: winmail.text,
        isDerived: true
      });
    if (!winmail.html) return;

    const first = this.bodies('text').find(({ decoded }) => /\S/.test(decoded.text));
    const outer = first?.branch;
    if (first)
      this.pieces[this.pieces.indexOf(first)] = { ...first, branch: { choice: part, outer } };
    this.pieces.unshift({
      kind: 'html',
      part,
      branch: { choice: part, outer },
      decoded: winmail.html,
      isDerived: true
    });
  }
}
keepSpecimen(new Contents(parse(''), {}));
