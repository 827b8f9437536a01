import { SegmentWriter } from '$lib/collection/search/index/segment-writer.js';
import { MessageText } from '$lib/collection/search/text/message-text.js';
import { Index } from 'flexsearch';
import { parse } from 'mimescope';
import MiniSearch from 'minisearch';

/** Each gives what must be kept to answer queries. */
const BUILDERS = {
  Mimescope(messages) {
    const writer = new SegmentWriter();
    const segments = [];
    messages.forEach(({ parts }, id) => {
      writer.add(id, parts);
      if (writer.isFull) segments.push(writer.finish(true));
    });
    return [...segments, writer.finish(true)];
  },
  MiniSearch(messages) {
    const index = new MiniSearch({ fields: ['text'] });
    messages.forEach(({ text }, id) => index.add({ id, text }));
    return index;
  },
  FlexSearch(messages) {
    const index = new Index({ tokenize: 'strict', resolution: 1 });
    messages.forEach(({ text }, id) => index.add(id, text));
    return index;
  }
};

/** The text is taken out beforehand. `heldBytes` collects garbage, and says how much memory is left in use. */
export async function raceIndexes(sources, heldBytes) {
  const messages = sources.map((bytes) => {
    const parts = new MessageText(parse(bytes));
    const passages = [...parts.headers, ...parts.filenames, ...parts.rest];
    return { parts, text: passages.map(({ text }) => text).join('\n') };
  });
  BUILDERS.Mimescope(messages);
  const results = [];
  for (const [name, build] of Object.entries(BUILDERS)) {
    const before = await heldBytes();
    const start = performance.now();
    const index = build(messages);
    const time = performance.now() - start;
    results.push({ name, index, time, bytes: (await heldBytes()) - before });
  }
  return results;
}
