import {
  CharsetError,
  MessageError,
  decodeHeader,
  makeHeader,
  type HeaderField,
  type Message
} from '../../index.js';
import { hasParameters } from '../../mime/headers/names.js';
import { readParameters } from '../../mime/headers/parameters.js';
import { unfold } from '../../mime/tree/field.js';
import { putText } from '../edits/content-edits.js';
import { holdsParts, holdsText, isStatusBlock } from '../edits/parts.js';
import { attachmentParts, removeAll } from '../edits/structure-edits.js';
import type { Target } from './targets.js';
import { replacerOf } from './patterns.js';

export interface Redaction {
  readonly targets: readonly Target[];
  readonly dropsRouting: boolean;
  readonly dropsAttachments: boolean;
}

type Replace = (text: string) => string;

/** What servers add on the way. Nearly every X- header is of this kind, and many hold addresses in a private encoding. */
const ROUTING_HEADER =
  /^(?:received(?:-spf)?|return-path|delivered-to|envelope-(?:to|from)|(?:original-)?authentication-results.*|arc-.*|(?:dkim|domainkey)-signature|autocrypt.*|feedback-id|list-unsubscribe.*|x-.*)$/i;

/** A reader needs these as they are to decode the part, and the name Jan is not meant in a date. */
const STRUCTURAL_HEADER = /^(?:content-transfer-encoding|mime-version|date)$/i;
const STRUCTURAL_PARAMETER =
  /^(?:charset|format|delsp|protocol|micalg|type|report-type|smime-type)$/;

const LONGEST_TARGET = 500;

/** Decoded text may hold them, and a new header may not. */
const withoutControls = (text: string): string =>
  text.replace(/[\0-\x08\n-\x1f\x7f-\x9f\u2028\u2029]/g, ' ');

function redactHeader(part: Message, index: number, header: HeaderField, replace: Replace): void {
  const raw = unfold(header.raw);
  if (hasParameters(header.name)) {
    const { value, params } = readParameters(raw);
    const changed = params.map(({ name, value }) => [
      name,
      STRUCTURAL_PARAMETER.test(name) ? value : replace(value)
    ]);
    if (changed.every(([, text], at) => text === params[at].value)) return;
    const parameters = Object.fromEntries(
      changed.map(([name, text]) => [name, withoutControls(text)])
    );
    return part.replaceHeaderAt(index, header.name, value, parameters);
  }
  const name = /^(?:x|list)-/i.test(header.name) ? replace(header.name) : header.name;
  // The decoded value of an address header leaves out its comments, so the words are decoded here too.
  const texts = raw.includes('=?') ? [header.value, makeHeader(decodeHeader(raw))] : [raw];
  if (texts.some((text) => replace(text) !== text)) {
    const text = withoutControls(replace(texts[0]));
    part.replaceHeaderAt(index, name, raw.includes('=?') ? text : { raw: text });
  } else if (name !== header.name) part.replaceHeaderAt(index, name, { raw });
}

function redactText(part: Message, replace: Replace): void {
  const { text } = part.getText();
  const changed = replace(text);
  if (changed === text) return;
  try {
    putText(part, changed);
  } catch (error) {
    if (!(error instanceof CharsetError)) throw error;
    putText(part, changed, 'utf-8');
  }
}

function redactPart(part: Message, replace: Replace): void {
  const envelope = part.getUnixFrom();
  if (envelope !== undefined && replace(envelope) !== envelope)
    part.setUnixFrom(`From ${replace(envelope.slice(5))}`);
  if (holdsText(part) && !isStatusBlock(part)) redactText(part, replace);
  for (const [index, header] of part.fields().entries())
    if (!STRUCTURAL_HEADER.test(header.name)) redactHeader(part, index, header, replace);
  for (const place of holdsParts(part) ? (['preamble', 'epilogue'] as const) : []) {
    const text = part[place];
    if (text !== undefined && replace(text) !== text) part[place] = replace(text);
  }
}

/** Changes `message` in place, with the messages attached to it. */
export function redact(
  message: Message,
  { targets, dropsRouting, dropsAttachments }: Redaction
): void {
  if (targets.length === 0 && !dropsRouting && !dropsAttachments)
    throw new MessageError('Choose something to replace or to drop.');
  if (targets.some(({ text }) => text.trim() === '' || text.length > LONGEST_TARGET))
    throw new MessageError(`Each text to replace must have 1 to ${LONGEST_TARGET} characters.`);
  if (dropsAttachments) removeAll(message, attachmentParts(message, true));
  const replace = replacerOf(targets);
  for (const part of message.walk()) {
    if (dropsRouting)
      for (const name of new Set(part.keys()))
        if (ROUTING_HEADER.test(name)) part.deleteHeader(name);
    redactPart(part, replace);
  }
}
