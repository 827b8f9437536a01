/** The text of one lesson. What the learner wrote is set aside when a given text takes its place. */
export class AnswerText {
  current: string;
  /** The latest last. */
  #setAside: readonly string[] = $state.raw([]);
  /** The sample or the solution, whichever was put in last. It can be had again, so it is not kept. */
  #given: string | undefined;

  constructor(sample: string) {
    this.current = $state(sample);
    this.#given = sample;
  }

  get canGoBack(): boolean {
    return this.#setAside.length > 0;
  }

  get #ownText(): string[] {
    return this.current === this.#given ? [] : [this.current];
  }

  replace(given: string): void {
    this.#setAside = [...this.#setAside, ...this.#ownText];
    this.current = given;
    this.#given = given;
  }

  /** What was typed since then joins the far end of the queue, so that going back loses nothing either. */
  goBack(): void {
    const latest = this.#setAside.at(-1);
    if (latest === undefined) return;
    this.#setAside = [...this.#ownText, ...this.#setAside.slice(0, -1)];
    this.current = latest;
    this.#given = undefined;
  }
}
