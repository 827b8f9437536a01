import { byteText, concatBytes, textBytes } from '../../mime/basics/bytes.js';
import { parse, type Message } from '../../mime/index.js';

/** A header as it was written, without its last line ending. */
export interface WrittenHeader {
  readonly name: string;
  readonly text: string;
}

/** What a reader sees (RFC 9788 §1.1.2). Where these are protected, one that is only outside was added on the way. */
const USER_FACING = ['subject', 'from', 'to', 'cc', 'date', 'reply-to', 'followup-to', 'sender'];

const isContentHeader = ({ name }: WrittenHeader): boolean => name.startsWith('content-');

function writtenHeadersOf(part: Message): WrittenHeader[] {
  return part.fields().flatMap(({ name, span }) => {
    if (!span) return [];
    const text = byteText(part.source, span.start, span.end).replace(/\r?\n?$/, '');
    return { name: name.toLowerCase(), text };
  });
}

/** The headers that are about the message, and not about its content. */
export function messageHeadersOf(part: Message): WrittenHeader[] {
  return writtenHeadersOf(part).filter((header) => !isContentHeader(header));
}

export function hasProtectedHeaders(entity: Message): boolean {
  return entity.getParam('hp') !== undefined || entity.getParam('protected-headers') === 'v1';
}

/** Protected headers take the place of those outside. Other headers inside only fill gaps. */
export function mergeHeaders(outer: readonly WrittenHeader[], entity: Message): WrittenHeader[] {
  const inner = messageHeadersOf(entity).filter(({ name }) => name !== 'hp-outer');
  if (!hasProtectedHeaders(entity)) {
    const taken = new Set(outer.map(({ name }) => name));
    return [...outer, ...inner.filter(({ name }) => !taken.has(name))];
  }
  const replaced = new Set(inner.map(({ name }) => name));
  if (entity.getParam('hp') !== undefined) for (const name of USER_FACING) replaced.add(name);
  return [...outer.filter(({ name }) => !replaced.has(name)), ...inner];
}

/** Parses what a layer held. That is meant to be MIME, but tools will protect any file. */
export function entityOf(content: Uint8Array): Message {
  const entity = parse(content);
  if (entity.has('Content-Type') || /^\r?\n/.test(byteText(content.subarray(0, 2)))) return entity;
  const isBinary = content.includes(0);
  if (!isBinary && entity.headerCount > 0 && entity.spans.body.start < content.length)
    return entity;
  const head = isBinary
    ? 'Content-Type: application/octet-stream\r\nContent-Transfer-Encoding: binary\r\n'
    : '';
  return parse(concatBytes([textBytes(`${head}\r\n`), content]));
}

/** A message of these headers and the entity, whose body keeps its bytes. */
export function joinMessage(headers: readonly WrittenHeader[], entity: Message): Message {
  const { source, spans } = entity;
  const body = source.subarray(spans.body.start, spans.body.end);
  const firstBreak = body.indexOf(0x0a);
  const ending = firstBreak >= 0 && body[firstBreak - 1] !== 0x0d ? '\n' : '\r\n';
  const head = [...headers, ...writtenHeadersOf(entity).filter(isContentHeader)]
    .map(({ text }) => `${text.replace(/\r*\n|\r/g, ending)}${ending}`)
    .join('');
  return parse(concatBytes([textBytes(head + ending), body]));
}
