import type { Message } from '../../mime/index.js';
import type { Steps } from '../operations/steps.js';

/** Work that yields, as often as it likes, about how many characters it has read since it last did. */
export type Work<Result = void> = Generator<number, Result, void>;

/** A few milliseconds of reading. */
export const STEP_LENGTH = 16_384;
/** A text is read about this many times over. */
const PASSES = 4;

/** Does `work` on each part of a message, in steps of about equal length. */
export function* stepsOver(
  message: Message,
  work: (part: Message, index: number) => Work
): Steps<void> {
  const parts = [...message.walk()];
  const sizes = parts.map((part) => {
    const { start, end } = part.isMultipart() ? part.spans.headers : part.spans.whole;
    return PASSES * (end - start) + 1;
  });
  const total = sizes.reduce((sum, size) => sum + size, 0);
  let before = 0;
  for (const [index, part] of parts.entries()) {
    yield before / total;
    let done = 0;
    let reported = 0;
    for (const length of work(part, index)) {
      done += length;
      if (done - reported < STEP_LENGTH) continue;
      reported = done;
      yield (before + Math.min(done, sizes[index])) / total;
    }
    before += sizes[index];
  }
}
