import {
  CharsetError,
  MessageError,
  decodeHeader,
  makeHeader,
  type HeaderField,
  type Message
} from '../../mime/index.js';
import { boundaryFrom } from '../../mime/generator/boundary.js';
import { hasParameters } from '../../mime/headers/names.js';
import { readParameters } from '../../mime/headers/parameters.js';
import { unfold } from '../../mime/tree/field.js';
import { putTextInSteps, readsAsText } from '../operations/content-edits.js';
import { holdsParts, isStatusBlock } from '../../reading/parts.js';
import { attachmentParts, removeAll } from '../operations/structure-edits.js';
import type { Steps } from '../operations/steps.js';
import { LONGEST_TARGET, type Target } from './targets.js';
import { PLAIN, formatOfHeader, formatOfText, isSyntaxParameter } from './formats.js';
import { Replacer } from './replacer.js';
import { Ties } from './ties.js';
import { STEP_LENGTH, stepsOver, type Work } from './work.js';

export interface Redaction {
  readonly targets: readonly Target[];
  readonly dropsRouting: boolean;
  readonly dropsAttachments: boolean;
}

/** What servers add on the way. Nearly every X- header is of this kind, and many hold addresses in a private encoding. */
const ROUTING_HEADER =
  /^(?:received(?:-spf)?|return-path|delivered-to|envelope-(?:to|from)|(?:original-)?authentication-results.*|arc-.*|(?:dkim|domainkey)-signature|autocrypt.*|feedback-id|list-unsubscribe.*|x-.*)$/i;

/** To rewrite a header takes as long as to read this many characters. */
const HEADER_COST = 1000;

/** Decoded text may hold them, and a new header may not. */
const withoutControls = (text: string): string =>
  text.replace(/[\0-\x08\n-\x1f\x7f-\x9f\u2028\u2029]/g, ' ');

function* redactParameters(
  part: Message,
  index: number,
  header: HeaderField,
  replacer: Replacer
): Work {
  const { value, params } = readParameters(unfold(header.raw));
  const changed: [string, string][] = [];
  for (const { name, value: old } of params) {
    const text = isSyntaxParameter(name) ? old : yield* replacer.replace(old, PLAIN);
    // A stand-in could make a boundary too long, or the same as another.
    const isNewBoundary = name === 'boundary' && text !== old;
    changed.push([name, isNewBoundary ? boundaryFrom(`${part.spans.whole.start} ${text}`) : text]);
  }
  if (changed.every(([, text], at) => text === params[at].value)) return;
  const parameters = Object.fromEntries(
    changed.map(([name, text]) => [name, withoutControls(text)])
  );
  part.replaceHeaderAt(index, header.name, value, parameters);
}

function* redactHeader(
  part: Message,
  index: number,
  header: HeaderField,
  replacer: Replacer
): Work {
  if (hasParameters(header.name)) return yield* redactParameters(part, index, header, replacer);
  const raw = unfold(header.raw);
  const format = formatOfHeader(header.name);
  const name = header.name.replace(/(?<=^x-).+/i, replacer.replaceNow);
  const isEncoded = raw.includes('=?');
  const old = isEncoded ? header.value : raw;
  const text = yield* replacer.replace(old, format);
  // The decoded value of an address header leaves out its comments, so the words are decoded here too.
  const words = isEncoded ? makeHeader(decodeHeader(raw)) : '';
  if (text !== old || (yield* replacer.replace(words, format)) !== words)
    part.replaceHeaderAt(
      index,
      name,
      isEncoded ? withoutControls(text) : { raw: withoutControls(text) }
    );
  else if (name !== header.name) part.replaceHeaderAt(index, name, { raw });
}

function* writeText(part: Message, text: string, charset?: string): Work {
  const steps = putTextInSteps(part, text, charset);
  while (!steps.next().done) yield STEP_LENGTH;
}

function* redactText(part: Message, replacer: Replacer, ties: Ties): Work {
  const { text } = part.getText();
  yield text.length;
  const changed = yield* replacer.replace(text, formatOfText(part, text), ties.addresses.get(part));
  if (changed === text) return;
  yield STEP_LENGTH;
  try {
    yield* writeText(part, changed);
  } catch (error) {
    if (!(error instanceof CharsetError)) throw error;
    yield* writeText(part, changed, 'utf-8');
  }
  yield text.length;
}

function* redactPart(part: Message, replacer: Replacer, ties: Ties): Work {
  const envelope = part.getUnixFrom()?.slice('From '.length) ?? '';
  const newEnvelope = yield* replacer.replace(envelope, PLAIN);
  if (newEnvelope !== envelope) part.setUnixFrom(`From ${newEnvelope}`);
  if (readsAsText(part) && !isStatusBlock(part)) yield* redactText(part, replacer, ties);
  for (const [index, header] of part.fields().entries()) {
    yield* redactHeader(part, index, header, replacer);
    yield HEADER_COST;
  }
  const id = ties.ids.get(part);
  if (id !== undefined && part.get('Content-ID') !== `<${id}>`)
    part.setHeader('Content-ID', { raw: `<${id}>` });
  for (const place of holdsParts(part) ? (['preamble', 'epilogue'] as const) : []) {
    const text = part[place] ?? '';
    const changed = yield* replacer.replace(text, PLAIN);
    if (changed !== text) part[place] = changed;
  }
}

/** Many messages are redacted with the same thousands of targets. */
const replacers = new WeakMap<readonly Target[], Replacer>();

function replacerFor(targets: readonly Target[]): Replacer {
  const known = replacers.get(targets);
  if (known) return known;
  if (targets.some(({ text }) => text.trim() === '' || text.length > LONGEST_TARGET))
    throw new MessageError(`Each text to replace must have 1 to ${LONGEST_TARGET} characters.`);
  const replacer = new Replacer(targets);
  replacers.set(targets, replacer);
  return replacer;
}

/** Changes `message` in place, with the messages attached to it. */
export function* redact(
  message: Message,
  { targets, dropsRouting, dropsAttachments }: Redaction
): Steps<void> {
  if (targets.length === 0 && !dropsRouting && !dropsAttachments)
    throw new MessageError('Choose something to replace or to drop.');
  const replacer = replacerFor(targets);
  if (dropsAttachments) removeAll(message, attachmentParts(message, true));
  const ties = new Ties(replacer.replaceNow);
  for (const part of message.walk()) {
    yield 0;
    ties.consider(part);
  }
  yield* stepsOver(message, function* (part) {
    if (dropsRouting)
      for (const name of new Set(part.keys())) {
        if (ROUTING_HEADER.test(name)) part.deleteHeader(name);
        yield HEADER_COST;
      }
    if (targets.length > 0) yield* redactPart(part, replacer, ties);
  });
}
