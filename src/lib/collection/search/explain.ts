import { withinLimits } from '../../mime/basics/limits.js';
import { sizeOf, type Entry } from '../store/entry.js';
import { readEntries } from '../store/read-entries.js';
import type { TextTest } from './query/conditions.js';
import { findHits, soughtBy, type Range, type TextPlace } from './query/hits.js';
import { MessageText, type FileTextsOf, type Passage } from './text/message-text.js';

/** Why a message matched: one line of the passage that has a hit, and the hits in that line. */
export interface Excerpt extends Passage {
  readonly hits: readonly Range[];
}

/** Short, so that the hit is in sight in a narrow row. */
const CHARACTERS_BEFORE = 30;
const CHARACTERS_AFTER = 130;
const MOST_HITS = 20;

function placeOf({ kind, name, isAttached }: Passage): TextPlace {
  if (kind === 'header' && !isAttached) return { header: name };
  return kind === 'filename' ? kind : 'text';
}

/** Cut at spaces where there are any, and never inside a surrogate pair. */
function lineRound(text: string, [start, end]: Range): string {
  // White space is squeezed, so more is taken than is kept.
  const reach = 2000;
  const squeezed = (from: number, to: number): string =>
    text.slice(Math.max(0, from), to).replace(/\s*\n(?:\s*>)+\s*|\s+/g, ' ');
  let before = squeezed(start - reach, start).trimStart();
  let after = squeezed(end, end + reach).trimEnd();
  if (before.length > CHARACTERS_BEFORE)
    before = `…${before.slice(-CHARACTERS_BEFORE).replace(/^\S* |^[\udc00-\udfff]/, '')}`;
  if (after.length > CHARACTERS_AFTER)
    after = `${after.slice(0, CHARACTERS_AFTER).replace(/ \S*$|[\ud800-\udbff]$/, '')}…`;
  return before + squeezed(start, end) + after;
}

function excerptOf(sought: readonly TextTest[], passage: Passage): Excerpt | undefined {
  const place = placeOf(passage);
  const first = findHits(sought, passage.text, place, 1).at(0);
  if (!first) return undefined;
  const text = lineRound(passage.text, first);
  return { ...passage, text, hits: findHits(sought, text, place, MOST_HITS) };
}

/** The most telling first. Among headers, those that people read come before the route. */
function* passagesOf(sought: readonly TextTest[], text: MessageText): Generator<Passage, void> {
  const { rest } = text;
  yield* rest.filter(({ kind }) => kind === 'body');
  yield* text.headersNamed(['subject']);
  yield* text.filenames;
  yield* rest.filter(({ kind }) => kind === 'file');
  yield* text.headersNamed(['from', 'to', 'cc', 'bcc']);
  yield* rest.filter(({ kind }) => kind === 'header');
  yield* text.headers;
  for (const test of sought)
    if (typeof test.scope !== 'string') yield* text.headersNamed(test.scope);
}

function firstExcerpt(sought: readonly TextTest[], text: MessageText): Excerpt | undefined {
  for (const passage of passagesOf(sought, text)) {
    const excerpt = excerptOf(sought, passage);
    if (excerpt) return excerpt;
  }
  return undefined;
}

/** Reading a larger message for one line would hold up the rows after it. */
const LARGEST_PREVIEWED = 32 * 1024 * 1024;
const QUOTE_OR_ITS_INTRODUCTION =
  /^[ \t]*>.*|^.{0,200}\b(?:wrote|writes|schrieb|a écrit)\b.{0,80}:\s*$/gm;

/** The first words that are the sender's own. */
function openingOf({ rest }: MessageText): Excerpt | undefined {
  for (const passage of rest) {
    if (passage.kind !== 'body') continue;
    const start = passage.text.trimStart().slice(0, 8000);
    // Newsletters pad their first line with characters that take no room, and many texts draw rules.
    const own = start
      .replace(QUOTE_OR_ITS_INTRODUCTION, '')
      .replace(/[\u034f\u00ad\u200b\ufeff]|(?<=\s)\u200c|[-=_*~#]{4,}/g, '')
      .replace(/\s+/g, ' ');
    const text = lineRound(own.trim() || start, [0, 0]).trim();
    if (text !== '') return { ...passage, text, hits: [] };
  }
  return undefined;
}

/** For each entry in turn. Where no text made it match, as with `larger:1M` or no query, it is the start of the body. */
export async function excerptsOf(
  typed: string,
  entries: readonly Entry[],
  fileTextsOf: FileTextsOf | undefined
): Promise<(Excerpt | undefined)[]> {
  const sought = soughtBy(typed);
  const wanted = entries.filter((entry) => sought.length > 0 || sizeOf(entry) <= LARGEST_PREVIEWED);
  const byId = new Map<number, Excerpt | undefined>();
  // In the order of the files, neighbours are read at one go.
  for await (const { entry, message } of readEntries(wanted.sort((a, b) => a.id - b.id))) {
    if (message instanceof Error) continue;
    const text = new MessageText(message, fileTextsOf?.(entry));
    const excerpt = withinLimits(
      () => (sought.length > 0 ? firstExcerpt(sought, text) : undefined) ?? openingOf(text)
    );
    if (!(excerpt instanceof Error)) byId.set(entry.id, excerpt);
  }
  return entries.map(({ id }) => byId.get(id));
}
