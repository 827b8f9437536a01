import { SvelteSet } from 'svelte/reactivity';
import type { LessonView } from '../../worker/api/learn.js';
import { reasonOf } from '../../mime/basics/errors.js';
import type { Review } from '../../learn/exercise.js';
import { coalesce } from '../common/coalesce.js';
import { Reader } from '../state/reader.svelte.js';
import { workspace } from '../state/workspace.svelte.js';
import { AnswerText } from './answer-text.svelte.js';

/** The lessons and what the learner has made of them. It outlives the page and the worker. */
class Course {
  lessons: readonly LessonView[] = $state.raw([]);
  review: Review | undefined = $state.raw();
  failure: string | undefined = $state();
  /** The ids of the lessons that are solved. */
  readonly solved = new SvelteSet<number>();
  readonly reader = new Reader(workspace.bridge);
  /** In the order of the lessons. */
  #answers: readonly AnswerText[] = $state.raw([]);
  /** The lesson that is wanted, which may be before the lessons are known. */
  #name: string | undefined = $state();
  /** Which message of a mailbox is on show. */
  #shown = 0;
  /** Whether the text here is newer than the worker's. Otherwise the worker's counts, with the viewer's edits. */
  #isAhead = true;

  readonly index: number = $derived(
    Math.max(
      0,
      this.lessons.findIndex(({ name }) => name === this.#name)
    )
  );
  readonly lesson: LessonView | undefined = $derived(this.lessons.at(this.index));
  readonly #answer: AnswerText | undefined = $derived(this.#answers.at(this.index));

  /** Brings the text, the viewer and the goals into step, whichever of them changed. */
  readonly sync = coalesce(async () => {
    try {
      await this.#exchange();
      this.failure = undefined;
    } catch (error) {
      this.failure = reasonOf(error);
    }
  });

  get progress(): string {
    if (this.review?.isSolved) return 'Solved';
    if (this.review?.damage) return 'Nearly solved';
    return `${this.review?.goalsMet.filter(Boolean).length ?? 0} of ${this.lesson?.goals.length ?? 0} done`;
  }

  get text(): string {
    return this.#answer?.current ?? '';
  }

  set text(text: string) {
    if (this.#answer) this.#answer.current = text;
    this.send();
  }

  get canGoBack(): boolean {
    return this.#answer?.canGoBack ?? false;
  }

  replaceText(given: string): void {
    this.#answer?.replace(given);
    this.send();
  }

  goBack(): void {
    this.#answer?.goBack();
    this.send();
  }

  /** An unknown name gives the first lesson. */
  open(name: string): void {
    const before = this.lesson;
    this.#name = name;
    if (this.lesson === before) return;
    this.#shown = 0;
    this.review = undefined;
    this.send();
  }

  showMessage(shown: number): void {
    this.#shown = shown;
    this.reader.select(0);
    this.send();
  }

  /** Gives the worker the text afresh, in place of its message and that one's edits. */
  send(): void {
    this.#isAhead = true;
    this.sync();
  }

  async #put({ id, feature }: LessonView): Promise<void> {
    const [text, shown] = [this.text, this.#shown];
    // As a change, because a new worker must have the message before it repeats the viewer's edits.
    await workspace.bridge.overwrite(`lesson ${id}`, (api) => api.learn.put(id, text, shown));
    if (this.reader.id === id) return this.reader.refresh();
    this.reader.tab = feature === 'headers' ? 'Headers' : 'Message';
    await this.reader.show(id);
  }

  async #exchange(): Promise<void> {
    const { bridge } = workspace;
    if (this.lessons.length === 0) {
      this.lessons = await bridge.ask((api) => api.learn.lessons());
      this.#answers = this.lessons.map(({ sample }) => new AnswerText(sample));
    }
    const lesson = this.lessons[this.index];
    const { id } = lesson;
    const wasAhead = this.#isAhead;
    this.#isAhead = false;
    if (wasAhead) await this.#put(lesson);
    this.#receive(id, await bridge.ask((api) => api.learn.review(id)));
  }

  #receive(id: number, review: Review | undefined): void {
    if (id !== this.lesson?.id) return;
    if (!review) return this.send();
    this.review = review;
    if (!this.#isAhead) this.#answers[this.index].current = review.text;
    if (review.isSolved) this.solved.add(id);
    else this.solved.delete(id);
  }
}

export const course = new Course();
