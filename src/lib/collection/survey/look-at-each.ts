import { withinLimits } from '../../mime/basics/limits.js';
import type { Message } from '../../mime/index.js';
import { Pace, type JobControl } from '../jobs/pace.js';
import { sizeOf, totalSizeOf, type Entry } from '../store/entry.js';
import { readEntries } from '../store/read-entries.js';

/** Shows each message to `look`, but for those past a limit. It reports progress and throws once it is cancelled. */
export async function lookAtEach(
  entries: readonly Entry[],
  { signal, onProgress }: JobControl,
  look: (message: Message, entry: Entry) => void | Promise<void>
): Promise<void> {
  const totalBytes = totalSizeOf(entries);
  let doneBytes = 0;
  const pace = new Pace(() => onProgress?.(doneBytes / (totalBytes || 1)), signal);
  await pace.yieldIfDue();
  for await (const { entry, message } of readEntries(entries)) {
    const looking = message instanceof Error ? message : withinLimits(() => look(message, entry));
    if (looking instanceof Promise) await looking;
    doneBytes += sizeOf(entry);
    await pace.yieldIfDue();
  }
}
