import { blobOf, type Download } from '../../formats/basics/blobs.js';
import type { MailCollection } from '../../collection/mail-collection.js';
import { LESSONS } from '../../learn/course.js';
import { Exercise, type Review } from '../../learn/exercise.js';
import { solutionOf, type Lesson } from '../../learn/lessons/lesson.js';
import { SAMPLES, type SampleName } from '../../learn/samples/samples.js';

export interface LessonView extends Omit<Lesson, 'goals' | 'solution'> {
  /** The scratch id of its message. */
  readonly id: number;
  readonly goals: readonly string[];
  readonly solution: string;
}

export class LearnApi {
  readonly #exercises = new Map<number, Exercise>();

  constructor(private readonly collection: MailCollection) {}

  sample(name: SampleName): Download {
    return { name, blob: blobOf([SAMPLES[name]()]) };
  }

  lessons(): LessonView[] {
    return LESSONS.map((lesson, index) => ({
      ...lesson,
      id: -1 - index,
      goals: lesson.goals.map(({ text }) => text),
      solution: solutionOf(lesson)
    }));
  }

  /** Makes a scratch message of a lesson's text; of a mailbox, of its message number `shown`. */
  async put(id: number, text: string, shown: number): Promise<void> {
    const exercise = await Exercise.of(LESSONS[-1 - id], text, shown);
    this.#exercises.set(id, exercise);
    await this.collection.putScratch(id, `lesson-${-id}.eml`, blobOf([exercise.messageBytes()]));
  }

  /** Undefined if this worker has not been given the lesson's text. */
  async review(id: number): Promise<Review | undefined> {
    const exercise = this.#exercises.get(id);
    return exercise && (await exercise.with(await this.collection.load(id))).review();
  }
}
