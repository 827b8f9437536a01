import { MessageError, type Message } from '../../mime/index.js';
import { Contents } from '../../reading/contents.js';
import { boundaryFrom } from '../../mime/generator/boundary.js';
import { NODE } from '../../mime/message/header-list.js';
import { isMacWrapper } from '../../reading/mac-files.js';
import { holdsParts, isSecurityPair, isWithin, outerPartOf } from '../../reading/parts.js';
import { encryptionSchemeOf } from '../../reading/protection.js';
import { loadedFiles } from '../../reading/resources.js';

export type Wrapper = 'mixed' | 'alternative' | 'related';

export const indexIn = (parent: Message, part: Message): number =>
  parent[NODE].parts.indexOf(part[NODE]);

function checkIsOpen(multipart: Message): void {
  if (!holdsParts(multipart))
    throw new MessageError(`A ${multipart.getContentType()} part cannot hold other parts.`);
  if (isSecurityPair(multipart))
    throw new MessageError(
      `A ${multipart.getContentType()} part has exactly two parts, in a fixed order.`
    );
}

function parentOf(part: Message, verb: string): Message {
  if (!part.parent)
    throw new MessageError(`The message itself cannot be ${verb}. Choose one of its parts.`);
  return part.parent;
}

function checkHasSiblings(parent: Message): void {
  if ([...parent.iterParts()].length === 1)
    throw new MessageError(
      `This is the only part of its ${parent.getContentType()}, which cannot be empty. Replace it, or remove the multipart.`
    );
}

export function wrap(part: Message, subtype: Wrapper): void {
  const type = part.getContentType();
  const outerBoundaries: string[] = [];
  for (let at: Message | undefined = part; at; at = at.parent)
    outerBoundaries.push(at.getBoundary() ?? '');
  const boundary = boundaryFrom(
    `${part.source.length} ${part.spans.whole.start} ${outerBoundaries.join(' ')}`
  );
  // A part with neither a label nor a body would leave the multipart empty.
  const { body } = part.spans;
  if (body.start === body.end && !part.has('Content-Type')) part.setType(type);
  if (subtype === 'mixed') part.makeMixed({ boundary });
  else if (subtype === 'alternative') part.makeAlternative({ boundary });
  else {
    part.makeRelated({ boundary });
    // RFC 2387 §3.1 requires the type of the root.
    part.setParam('type', type);
  }
}

/** Last in a message, which becomes multipart/mixed first. */
export function attach(message: Message, fresh: Message): Message {
  if (message.getContentType() !== 'multipart/mixed') wrap(message, 'mixed');
  return message.attach(fresh);
}

/** Last in a multipart, or after any other part. */
export function insertAt(place: Message, fresh: Message): Message {
  if (holdsParts(place)) {
    checkIsOpen(place);
    return place.attach(fresh);
  }
  const { parent } = place;
  if (!parent || !holdsParts(parent)) return attach(place, fresh);
  checkIsOpen(parent);
  return parent.insertPart(indexIn(parent, place) + 1, fresh);
}

export function takeOut(parent: Message, part: Message): void {
  // What is left of a signed or encrypted pair is neither.
  if (isSecurityPair(parent)) {
    parent.setType('multipart/mixed');
    for (const name of ['protocol', 'micalg']) parent.delParam(name);
  }
  const id = part.get('Content-ID');
  if (id !== undefined && parent.getParam('start') === id) parent.delParam('start');
  parent.removePart(part);
}

/** Returns the multipart that held it. */
export function remove(chosen: Message): Message {
  const part = outerPartOf(chosen);
  const parent = parentOf(part, 'removed');
  checkHasSiblings(parent);
  takeOut(parent, part);
  return parent;
}

/** Without an index, the part goes last. */
export function move(chosen: Message, into: Message, index: number | undefined): Message {
  const part = outerPartOf(chosen);
  const parent = parentOf(part, 'moved');
  checkIsOpen(parent);
  checkIsOpen(into);
  if (isWithin(into, part)) throw new MessageError('A part cannot be moved into itself.');
  const count = [...into.iterParts()].length;
  if (into === parent) {
    parent.movePart(indexIn(parent, part), index ?? count - 1);
    return part;
  }
  checkHasSiblings(parent);
  takeOut(parent, part);
  return into.insertPart(index ?? count, part);
}

/** Those that look like files and are the only text there is: RTF, a winmail.dat, signed or encrypted data. */
function partsHoldingTheBody({ pieces }: Contents): Message[] {
  const texts = pieces.flatMap((piece) =>
    'decoded' in piece && /\S/.test(piece.decoded.text) ? piece : []
  );
  if (texts.some(({ isDerived }) => !isDerived)) return [];
  const encrypted = pieces.flatMap((piece) => {
    if (piece.kind !== 'file' || !piece.leaf) return [];
    const { file, leaf, isEncrypted } = piece;
    return isEncrypted || encryptionSchemeOf(leaf, file.filename) ? file.part : [];
  });
  return [...texts.map(({ part }) => part), ...encrypted];
}

/** The parts that the reader lists as files. A file uuencoded in the text is no part, and stays. */
export function attachmentParts(message: Message, includesPictures: boolean): Message[] {
  const contents = new Contents(message, {});
  const files = contents.attachments.filter(({ isDerived }) => !isDerived);
  const listed = new Set(files.map(({ part }) => part));
  const kept = new Set(includesPictures ? [] : partsHoldingTheBody(contents));
  if (!includesPictures && files.length > 0)
    for (const { part, isDerived } of loadedFiles(contents)) if (!isDerived) kept.add(part);

  const found: Message[] = [];
  const waiting = [message];
  for (let part = waiting.pop(); part; part = waiting.pop()) {
    const type = part.getContentType();
    const isWrapper = type.endsWith('ms-tnef') || isMacWrapper(type, part.getFilename());
    const isFile = listed.has(part) || part.isAttachment() || isWrapper;
    if (holdsParts(part)) for (const inner of part.iterParts()) waiting.push(inner);
    else if (isFile && !kept.has(part)) found.push(part);
  }
  return found;
}

/** A multipart that this empties goes too, and a message that it empties gets an empty text. */
export function removeAll(message: Message, parts: readonly Message[]): void {
  for (let part of parts) {
    while (part !== message && part.parent && part.parent[NODE].parts.length === 1)
      part = part.parent;
    if (part !== message && part.parent) takeOut(part.parent, part);
    else message.clearContent();
  }
}
