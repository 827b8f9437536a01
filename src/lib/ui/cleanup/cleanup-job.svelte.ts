import { untrack } from 'svelte';
import type { BatchReport } from '../../collection/batch-change.js';
import type { Cleanup } from '../../collection/cleanup.js';
import { reasonOf } from '../../mime/basics/errors.js';
import type { Api } from '../state/bridge.js';
import { Progress, type OnProgress } from '../state/progress.svelte.js';
import { ScopeChoice, idsOf } from '../state/scopes.svelte.js';
import { workspace } from '../state/workspace.svelte.js';

type Question<Preview> = (
  api: Api,
  ids: Uint32Array,
  onProgress: OnProgress
) => Promise<Preview | undefined>;

/** A clean-up in a dialog, from its preview to its report. It is made to the very messages of the preview. */
export class CleanupJob<Preview> {
  readonly looking = new Progress();
  readonly running = new Progress();
  /** It stays while the next one is worked out. */
  preview: Preview | undefined = $state.raw();
  ids: Uint32Array = $state.raw(new Uint32Array(0));
  report: BatchReport | undefined = $state.raw();
  failure: string | undefined = $state();
  #isStarted = $state(false);

  /** Make it in a component. The preview comes again when the scope changes, or any state that `questionOf` reads. */
  constructor(
    questionOf: () => Question<Preview>,
    readonly scope = new ScopeChoice()
  ) {
    $effect(() => {
      if (this.#isStarted || this.scope.generation === '') return;
      const question = questionOf();
      const asking = new AbortController();
      void untrack(() => this.#look(question, asking.signal));
      return () => asking.abort();
    });
    $effect(() => () => this.stop());
  }

  get isReady(): boolean {
    return this.preview !== undefined && this.looking.fraction === undefined && !this.#isStarted;
  }

  async #look(question: Question<Preview>, signal: AbortSignal): Promise<void> {
    try {
      await this.looking.follow(async (onProgress) => {
        const ids = await idsOf(this.scope.value);
        const preview = await workspace.bridge.ask((api) => question(api, ids, onProgress));
        if (signal.aborted) return;
        this.ids = ids;
        this.preview = preview;
      });
    } catch (error) {
      if (signal.aborted) return;
      this.preview = undefined;
      this.failure = reasonOf(error);
    }
  }

  async run(cleanup: Cleanup): Promise<BatchReport | undefined> {
    const { ids } = this;
    this.failure = undefined;
    this.#isStarted = true;
    try {
      this.report = await this.running.follow((onProgress) =>
        workspace.change(
          (api) => api.cleanup.run(ids, cleanup, onProgress),
          (report) => async (api) => report && api.cleanup.run(ids, cleanup)
        )
      );
    } catch (error) {
      this.failure = reasonOf(error);
    }
    this.#isStarted = this.report !== undefined;
    return this.report;
  }

  stop(): void {
    void workspace.bridge.ask((api) => api.cleanup.cancel()).catch(() => undefined);
  }
}
