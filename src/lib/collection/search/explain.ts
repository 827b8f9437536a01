import { withinLimits } from '../../mime/basics/limits.js';
import type { Entry } from '../store/entry.js';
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

/** For each entry in turn. There is none where no text made it match, as with `larger:1M`. */
export async function excerptsOf(
  typed: string,
  entries: readonly Entry[],
  fileTextsOf: FileTextsOf | undefined
): Promise<(Excerpt | undefined)[]> {
  const sought = soughtBy(typed);
  if (sought.length === 0) return entries.map(() => undefined);
  const byId = new Map<number, Excerpt | undefined>();
  // In the order of the files, neighbours are read at one go.
  for await (const { entry, message } of readEntries(entries.toSorted((a, b) => a.id - b.id))) {
    if (message instanceof Error) continue;
    const text = new MessageText(message, fileTextsOf?.(entry));
    const excerpt = withinLimits(() => firstExcerpt(sought, text));
    if (!(excerpt instanceof Error)) byId.set(entry.id, excerpt);
  }
  return entries.map(({ id }) => byId.get(id));
}
