import { withinLimits } from '../../../mime/basics/limits.js';
import { parse } from '../../../mime/index.js';
import type { Pace } from '../../jobs/pace.js';
import type { MailSource, SourceFile } from '../../sources/source.js';
import { visitItems, withSources, type Item } from '../text/items.js';
import { MessageText } from '../text/message-text.js';
import { PeopleCounter, type Person } from './people.js';
import { SegmentWriter } from './segment-writer.js';
import type { Segment } from './segment.js';

export interface IndexedBatch {
  readonly segments: Segment[];
  readonly people: Person[];
}

/** It needs no state, so any thread can do it. */
export type IndexBatch = (
  items: readonly Item<SourceFile>[],
  keepsRest: boolean
) => Promise<IndexedBatch>;

/** With a `pace`, other calls have their turn between messages. */
export async function indexItems(
  items: readonly Item<MailSource>[],
  keepsRest: boolean,
  writer: SegmentWriter,
  pace?: Pace
): Promise<IndexedBatch> {
  const counter = new PeopleCounter();
  const segments: Segment[] = [];
  await visitItems(items, ({ id, patch }, bytes) => {
    withinLimits(() => {
      const message = parse(bytes);
      writer.add(id, new MessageText(message));
      if (!patch) counter.add(message);
    });
    if (writer.isFull) segments.push(writer.finish(keepsRest));
    return pace?.isDue ? pace.pause() : undefined;
  });
  if (!writer.isEmpty) segments.push(writer.finish(keepsRest));
  return { segments, people: counter.people };
}

/** A writer's lists grow to many megabytes, which would be garbage after each batch. */
const idleWriters: SegmentWriter[] = [];

export const indexBatch: IndexBatch = async (items, keepsRest) => {
  const writer = idleWriters.pop() ?? new SegmentWriter();
  const indexed = await indexItems(withSources(items), keepsRest, writer);
  idleWriters.push(writer);
  return indexed;
};
