import { Budget } from '../formats/basics/budget.js';
import { readEnriched } from '../formats/enriched.js';
import { borrowedBytes } from '../mime/basics/bytes.js';
import { withLineFeeds } from '../mime/basics/lines.js';
import { keepSpecimen } from '../mime/basics/specimen.js';
import { decodeText, type DecodedText } from '../mime/codecs/charsets/choose.js';
import { unflow } from '../mime/codecs/flowed.js';
import { readBytes, readText } from '../mime/content/read.js';
import { NODE } from '../mime/message/header-list.js';
import type { Message } from '../mime/message/message.js';
import type { Attachment } from './attachment.js';
import { eudoraCharsetOf, isEudoraBody, readEudoraBody } from './eudora.js';
import type { Branch, Leaf } from './leaves.js';
import { takeBinHex } from './mac-files.js';
import { takeUuencoded } from './uuencoded.js';

export interface BodyPiece {
  readonly kind: 'text' | 'html';
  /** The part of the tree that holds it. */
  readonly part: Message;
  readonly branch: Branch | undefined;
  readonly decoded: DecodedText;
  readonly isDerived: boolean;
}

/** What one leaf of the body holds. */
export interface LeafContent {
  readonly bodies: BodyPiece[];
  readonly files: Attachment[];
}

/** Reads the leaves that are the body of one message. */
export class BodyReader {
  /** The alternatives that have a form of each kind. */
  #choices: Record<BodyPiece['kind'], Set<Branch['choice']>> | undefined;

  constructor(
    private readonly leaves: readonly Leaf[],
    private readonly holder: Message | undefined,
    private readonly budget: Budget,
    private readonly charset: string | undefined
  ) {}

  read(leaf: Leaf): LeafContent {
    const { part, type, role, branch, parentType } = leaf;
    const node = part[NODE];
    const bytes = readBytes(node, borrowedBytes);
    const decoded = readText(node, bytes, { tidy: true, charset: this.charset });
    const piece: BodyPiece = {
      kind: role === 'html' ? 'html' : 'text',
      part: this.holder ?? part,
      branch,
      decoded,
      isDerived: this.holder !== undefined
    };
    const content: LeafContent = { bodies: [], files: [] };
    if (parentType === undefined && isEudoraBody(decoded.text, type.startsWith('multipart/')))
      this.#addEudora(content, piece, leaf);
    else if (role === 'enriched') this.#addEnriched(content, piece, type === 'text/richtext');
    else this.#add(content, piece);
    return content;
  }

  #add({ bodies, files }: LeafContent, whole: BodyPiece): void {
    let piece = whole;
    if (piece.kind === 'text')
      for (const take of [takeUuencoded, takeBinHex]) {
        const taken = take(piece.decoded.text, piece.part, this.budget);
        if (!taken) continue;
        piece = derived(piece, 'text', taken.text);
        for (const file of taken.files) files.push(file);
      }
    bodies.push(piece);
  }

  /** Whether an alternative round the branch has a form of this kind from the sender's own hand. */
  #hasForm(kind: BodyPiece['kind'], innermost: Branch | undefined): boolean {
    this.#choices ??= {
      text: choicesWith(this.leaves, 'text'),
      html: choicesWith(this.leaves, 'html')
    };
    return innermost !== undefined && this.#choices[kind].has(innermost.choice);
  }

  /** It gives the forms that the message lacks. */
  #addEnriched({ bodies }: LeafContent, piece: BodyPiece, isRichtext: boolean): void {
    const forms = readEnriched(piece.decoded.text, isRichtext);
    this.budget.spend(forms.text.length + (forms.html?.length ?? 0));
    // The two forms are a choice of their own, apart from those of any other text in the same part.
    const choice = {};
    for (const kind of ['text', 'html'] as const) {
      const text = forms[kind];
      if (text === undefined || this.#hasForm(kind, piece.branch)) continue;
      bodies.push({ ...derived(piece, kind, text), branch: { choice, outer: piece.branch } });
    }
  }

  #addEudora(content: LeafContent, piece: BodyPiece, { part, type, role }: Leaf): void {
    const label = this.charset === undefined ? eudoraCharsetOf(piece.decoded.text) : undefined;
    const isUnflowed =
      !label && type === 'text/plain' && /^flowed$/i.test(part.getParam('format') ?? '');
    const decoded = label ? decodeText(part.getBytes(), { label }) : piece.decoded;
    const stored = readEudoraBody(
      withLineFeeds(decoded.text),
      piece.part,
      type.startsWith('multipart/')
    );
    const whole = { ...piece, decoded };
    // Beside a wrapper stands what other parts held, which is plain text.
    const ownKind = stored.bodies.length === 1 ? piece.kind : 'text';
    for (const { form, text } of stored.bodies) {
      this.budget.countPart();
      if (form === 'rich' || (form === 'plain' && role === 'enriched'))
        this.#addEnriched(content, derived(whole, 'text', text), false);
      else if (form === 'flowed')
        this.#add(content, derived(whole, 'text', isUnflowed ? text : unflow(text, false)));
      else this.#add(content, derived(whole, form === 'html' ? 'html' : ownKind, text));
    }
    for (const file of stored.files) content.files.push(file);
  }
}
keepSpecimen(new BodyReader([], undefined, new Budget(), undefined));

function derived(piece: BodyPiece, kind: BodyPiece['kind'], text: string): BodyPiece {
  return { ...piece, kind, decoded: { ...piece.decoded, text }, isDerived: true };
}

function choicesWith(leaves: readonly Leaf[], role: Leaf['role']): Set<Branch['choice']> {
  const choices = new Set<Branch['choice']>();
  for (const leaf of leaves.filter((each) => each.role === role))
    for (let at = leaf.branch; at && !choices.has(at.choice); at = at.outer) choices.add(at.choice);
  return choices;
}
