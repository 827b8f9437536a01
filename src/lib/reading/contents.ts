import { Budget } from '../formats/basics/budget.js';
import { isRtf } from '../formats/outlook/rtf/read.js';
import { readCms } from '../crypto/cms.js';
import { enforceLimit, type Limits } from '../mime/basics/limits.js';
import { OBJECT, STRING, type Rules } from '../mime/basics/options.js';
import { keepSpecimen } from '../mime/basics/specimen.js';
import type { Message } from '../mime/message/message.js';
import { parse } from '../mime/parse.js';
import { attachmentOf, withMessage, type Attachment } from './attachment.js';
import { BodyReader, type BodyPiece, type LeafContent } from './bodies.js';
import { leavesOf, type Leaf } from './leaves.js';
import { isMacWrapper, openMacWrapper, withMacName } from './mac-files.js';
import { isSmimeBody } from './protection.js';
import { isRtfBody, isWinmail, openRtfBody, openWinmail, type PackedBody } from './winmail.js';

export type { BodyPiece };

/** RFC 2634's triple wrapping signs twice; each further layer would copy the content again. */
const MAX_SIGNATURE_LAYERS = 8;

export interface FilePiece {
  readonly kind: 'file';
  readonly file: Attachment;
  /** Missing for a file that is no MIME part, such as one in a winmail.dat. */
  readonly leaf?: Leaf;
  readonly isEncrypted?: boolean;
  /** Set for RTF that is the body of the message, in Outlook's form. */
  readonly isBody?: boolean;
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

export const CONTENTS_RULES: Rules<ContentsOptions> = { charset: STRING, limits: OBJECT };

/** The bodies and files of a message in order, with whatever packs them opened. */
export class Contents {
  readonly pieces: Piece[] = [];
  hasSignedData = false;
  readonly #budget: Budget;
  readonly #charset: string | undefined;
  /** Each is opened only if the message turns out to have no HTML of its own. */
  readonly #packedBodies: (() => PackedBody)[] = [];

  constructor(message: Message, { charset, limits }: ContentsOptions, leaves = leavesOf(message)) {
    this.#budget = new Budget(limits);
    this.#charset = charset;
    this.#addLeaves(leaves, undefined, 0);
    if (this.#packedBodies.length > 0 && this.#lacks('html')) this.#addPackedBody();
  }

  get attachments(): Attachment[] {
    return this.pieces.filter((piece) => piece.kind === 'file').map(({ file }) => file);
  }

  bodies(kind: BodyPiece['kind']): BodyPiece[] {
    return this.pieces.filter((piece): piece is BodyPiece => piece.kind === kind);
  }

  /** `holder` is the part of the tree that they were found in, if they are not in the tree themselves. */
  #addLeaves(leaves: readonly Leaf[], holder: Message | undefined, depth: number): void {
    const reader = new BodyReader(leaves, holder, this.#budget, this.#charset);
    for (let index = 0; index < leaves.length; index++) {
      const leaf = leaves[index];
      if (holder) this.#budget.countPart();
      if (leaf.role === 'other-form') continue;
      const isFile = leaf.role === 'attachment' || leaf.isAlsoFile;
      const file = isFile ? attachmentOf(leaf, holder, this.#budget.limits) : undefined;
      if (leaf.role !== 'attachment' && file?.detachedTo === undefined)
        this.#addBody(reader.read(leaf));
      if (file)
        this.#addFile(
          withMacName(file, leaf, leaves[index - 1]),
          leaf,
          leaves.at(index + 1),
          depth
        );
    }
  }

  #addBody({ bodies, files }: LeafContent): void {
    for (const body of bodies) this.pieces.push(body);
    for (const file of files) {
      this.#budget.countPart();
      if (!this.#addWinmail(file)) this.#addDerivedFile(file);
    }
  }

  #addFile(file: Attachment, leaf: Leaf, next: Leaf | undefined, depth: number): void {
    const { filename } = file;
    if (file.detachedTo !== undefined || leaf.isAlsoFile)
      this.pieces.push({ kind: 'file', file, leaf });
    else if (isSmimeBody(leaf, filename)) this.#addSmime(leaf, file, depth);
    else if (isRtfBody(leaf, filename) && isRtf(file.bytes())) {
      this.pieces.push({ kind: 'file', file, leaf, isBody: true });
      this.#packedBodies.push(() => openRtfBody(file, this.#budget));
    } else if (isMacWrapper(leaf.type, filename)) {
      const inner = openMacWrapper(file, leaf, next, this.#budget);
      if (inner) this.#addDerivedFile(inner);
    } else if (!this.#addWinmail(file)) this.pieces.push({ kind: 'file', file, leaf });
  }

  #addDerivedFile(file: Attachment): void {
    const isMessage = file.contentType === 'message/rfc822' && file.detachedTo === undefined;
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
      { ...limits, depth: Math.min(limits.depth, MAX_SIGNATURE_LAYERS) },
      'depth',
      depth + 1
    );
    this.#budget.spend(inner.source.length);
    this.hasSignedData = true;
    this.#addLeaves(leavesOf(inner, leaf), file.part, depth + 1);
  }

  /** False for any other file, for a damaged winmail.dat, and for one with nothing to show. */
  #addWinmail(file: Attachment): boolean {
    const isOne = file.detachedTo === undefined && isWinmail(file.contentType, file.filename);
    const winmail = isOne && openWinmail(file, this.#budget, this.#charset);
    if (!winmail) return false;
    const { calendar, files, html, text, part } = winmail;
    if (html ?? text) this.#packedBodies.push(() => winmail);
    if (calendar) this.pieces.push({ kind: 'meeting', part, calendar });
    for (const inner of files) this.#addDerivedFile(inner);
    return files.length > 0 || Boolean(calendar ?? html ?? text);
  }

  #lacks(kind: BodyPiece['kind']): boolean {
    return !this.bodies(kind).some(({ decoded }) => /\S/.test(decoded.text));
  }

  /** Outlook sends the body twice: as plain text, and with its formatting in a file. */
  #addPackedBody(): void {
    const { part, text, html, pictures } = this.#packedBodies[0]();
    for (const picture of pictures) this.#addDerivedFile(picture);
    if (text && this.#lacks('text'))
      this.pieces.unshift({
        kind: 'text',
        part,
        branch: undefined,
        decoded: text,
        isDerived: true
      });
    if (!html) return;

    const first = this.bodies('text').find(({ decoded }) => /\S/.test(decoded.text));
    const outer = first?.branch;
    if (first)
      this.pieces[this.pieces.indexOf(first)] = { ...first, branch: { choice: part, outer } };
    this.pieces.unshift({
      kind: 'html',
      part,
      branch: { choice: part, outer },
      decoded: html,
      isDerived: true
    });
  }
}
keepSpecimen(new Contents(parse(''), {}));
