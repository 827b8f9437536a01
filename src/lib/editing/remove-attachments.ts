import { readCms } from '../crypto/cms.js';
import { Budget } from '../formats/basics/budget.js';
import { findBinHexFiles } from '../formats/binhex.js';
import { hasMethods, wrongArgument } from '../mime/basics/arguments.js';
import { byteText, concatBytes } from '../mime/basics/bytes.js';
import { FLAG, readOptions } from '../mime/basics/options.js';
import type { Span } from '../mime/basics/span.js';
import { isWide } from '../mime/codecs/charsets/decode.js';
import { findUuencodedFiles } from '../mime/codecs/uuencode.js';
import { editing } from '../mime/filters.js';
import { Message, MessageError, parse, type Filter } from '../mime/index.js';
import type { Attachment } from '../reading/attachment.js';
import { Contents, type Piece } from '../reading/contents.js';
import { sentFilesIn } from '../reading/extract.js';
import { leavesOf } from '../reading/leaves.js';
import { isMacWrapper, macHeadersIn } from '../reading/mac-files.js';
import { loadedFiles } from '../reading/resources.js';
import { putText, replaceBytes } from './operations/content-edits.js';
import { removeAll, takeOut, wrap } from './operations/structure-edits.js';
import { inputOf, insertAfter, isWritableId, partsFor } from './operations/unpack.js';

const partOf = (piece: Piece): Message => (piece.kind === 'file' ? piece.file.part : piece.part);

/** A signature would be false once what it covers has changed. */
function dropSignaturesRound(part: Message, message: Message): void {
  for (let at = part; at !== message && at.parent; at = at.parent) {
    const { parent } = at;
    if (parent.getContentType() !== 'multipart/signed') continue;
    const signature = [...parent.iterParts()].at(1);
    if (signature && signature !== at) takeOut(parent, signature);
  }
}

/** Where files stand in a text, in the order in which a reader lists them. */
function blocksIn(bytes: Uint8Array): Span[] {
  const uuencoded = findUuencodedFiles(bytes).map(({ span }) => span);
  const text = byteText(bytes).replace(/\r(?!\n)/g, '\n');
  return [...uuencoded, ...findBinHexFiles(text, new Budget())];
}

/** Takes the picked files out of one part that has files packed in it. */
class Holder {
  /** Reading a packed thing by itself gives new objects, which are matched to these by size and order. */
  readonly #bySize = new Map<number, Attachment[]>();

  constructor(
    private readonly part: Message,
    private readonly pieces: readonly Piece[],
    private readonly removal: Removal
  ) {
    for (const piece of pieces.toReversed()) {
      if (piece.kind !== 'file' || !piece.file.isDerived) continue;
      const size = piece.file.bytes().length;
      const files = this.#bySize.get(size) ?? [];
      files.push(piece.file);
      this.#bySize.set(size, files);
    }
  }

  #known(file: Attachment): Attachment | undefined {
    return this.#bySize.get(file.bytes().length)?.pop();
  }

  /** Puts what is not picked into parts of its own, and returns the part, which may have moved. */
  #unpack(files: readonly Attachment[], pieces: readonly Piece[]): Message {
    const { picked, loaded, plainText } = this.removal;
    const hasHtml = pieces.some(({ kind }) => kind === 'html');
    const inputs = files
      .filter((file) => !picked.has(file))
      .map((file) =>
        inputOf(file, loaded.has(file) && isWritableId(file.contentId) ? file.contentId : undefined)
      );
    const parts = partsFor({ pieces, files: inputs }, this.part);
    // Outlook sends the body twice, and a reader must show only one of the two.
    const isOtherForm = hasHtml && plainText && !pieces.some(({ kind }) => kind === 'text');
    const form = isOtherForm ? parts.shift() : undefined;
    const moved = insertAfter(this.part, parts);
    if (form && plainText) {
      const text = plainText === this.part ? moved : plainText;
      wrap(text, 'alternative');
      text.attach(form);
    }
    return moved;
  }

  /** Returns what is left of the wrapper, which is to go. */
  unpackFile(): Message {
    const files = this.pieces.flatMap((piece) => (piece.kind === 'file' ? piece.file : []));
    return this.#unpack(files, this.pieces);
  }

  /** Returns what is left of the signed data, which is to go. */
  unpackSigned(content: Uint8Array): Message {
    const inner = parse(content, { policy: this.part.policy.clone({ raiseOnDefect: false }) });
    removePicked(inner, ({ attachments }) =>
      attachments.filter((file) => this.removal.picked.has(this.#known(file) ?? file))
    );
    return insertAfter(this.part, [inner]);
  }

  cutFromText(): void {
    const { part } = this;
    const { text, charset } = part.getText();
    if (isWide(charset)) putText(part, text, 'utf-8');
    const bytes = part.getBytes();
    const cuts: Span[] = [];
    const released: Attachment[] = [];
    let hasWinmail = false;
    for (const block of blocksIn(bytes)) {
      const alone = new Message();
      alone.setPayload(bytes.subarray(block.start, block.end));
      const { attachments, pieces } = new Contents(alone, {});
      const files = attachments.flatMap((file) => this.#known(file) ?? []);
      if (!files.some((file) => this.removal.picked.has(file))) continue;
      cuts.push(block);
      for (const file of files) released.push(file);
      hasWinmail ||= pieces.some(({ kind }) => kind === 'html' || kind === 'meeting');
    }
    const missed = [...this.#bySize.values()].flat().find((file) => this.removal.picked.has(file));
    if (missed)
      throw new MessageError(
        'A file in the text cannot be cut out of it. Replace the text instead.'
      );

    cuts.sort((a, b) => a.start - b.start);
    const starts = [0, ...cuts.map(({ end }) => end)];
    replaceBytes(
      part,
      concatBytes(starts.map((at, nth) => bytes.subarray(at, cuts.at(nth)?.start)))
    );
    this.#unpack(released, hasWinmail ? this.pieces.filter(({ kind }) => kind !== 'text') : []);
  }
}

interface Removal {
  readonly picked: ReadonlySet<Attachment>;
  /** The files that the HTML shows. */
  readonly loaded: ReadonlySet<Attachment>;
  /** The part with the plain text, where HTML that is packed in a file is another form of it. */
  readonly plainText: Message | undefined;
}

/** Changes `message` in place. */
export function removePicked(
  message: Message,
  pick: (contents: Contents, loaded: ReadonlySet<Attachment>) => Attachment[],
  contents: Contents = new Contents(message, {})
): void {
  if (contents.attachments.length === 0) return;
  const loaded = loadedFiles(contents);
  const picked = new Set(pick(contents, loaded));
  const plainText = contents
    .bodies('text')
    .find(({ part }) => part.getContentType() === 'text/plain');
  const removal: Removal = { picked, loaded, plainText: plainText?.part };
  const piecesByPart = new Map([...picked].map(({ part }) => [part, [] as Piece[]]));
  for (const piece of contents.pieces) piecesByPart.get(partOf(piece))?.push(piece);

  const macHeaders = macHeadersIn(leavesOf(message));
  const gone = new Set<Message>();
  const texts = new Set(contents.bodies('text').map(({ part }) => part));
  const isText = (part: Message): boolean =>
    /^(?:text|multipart)\/(?!(?:x-)?rtf$)/.test(part.getContentType()) && texts.has(part);
  // Texts come first, since unpacking a winmail.dat may move one into a new multipart.
  for (const [part, pieces] of [...piecesByPart].sort(([a], [b]) => +isText(b) - +isText(a))) {
    dropSignaturesRound(part, message);
    const isWhole = pieces.some(
      (piece) => piece.kind === 'file' && !piece.file.isDerived && picked.has(piece.file)
    );
    if (isWhole || isMacWrapper(part.getContentType(), part.getFilename())) {
      gone.add(part).add(macHeaders.get(part) ?? part);
      continue;
    }
    const holder = new Holder(part, pieces, removal);
    const cms = readCms(part.getBytes());
    if (cms?.kind === 'signed') gone.add(holder.unpackSigned(cms.content));
    else if (isText(part)) holder.cutFromText();
    else gone.add(holder.unpackFile());
  }
  removeAll(message, [...gone]);
}

/** A filter that removes the files that the sender attached, or those of them that a function picks. */
export function removeAttachments(
  isUnwanted?: (file: Attachment) => boolean,
  options?: { includeEmbedded?: boolean | undefined }
): Filter {
  const test: unknown = isUnwanted ?? undefined;
  if (hasMethods(test, 'walk'))
    throw new TypeError('removeAttachments makes a filter: write removeAttachments()(message).');
  if (test !== undefined && typeof test !== 'function')
    throw wrongArgument('removeAttachments', 'a function that picks files, or nothing', test);
  const given = readOptions(
    options,
    'removeAttachments',
    { includeEmbedded: FLAG },
    arguments.length
  );
  const includesEmbedded = given.includeEmbedded ?? false;
  return editing('removeAttachments', (message) =>
    removePicked(message, (contents, loaded) =>
      sentFilesIn(contents, includesEmbedded).filter(
        (file) => (includesEmbedded || !loaded.has(file)) && (!isUnwanted || isUnwanted(file))
      )
    )
  );
}
