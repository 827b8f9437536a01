import { untrack } from 'svelte';
import type { DraftPreview } from '../../editing/builder/builder.js';
import type { DraftForm, DraftProblem } from '../../editing/builder/form.js';
import { reasonOf } from '../../mime/basics/errors.js';
import { coalesce } from '../common/coalesce.js';
import { workspace } from '../state/workspace.svelte.js';
import { draft } from './draft.svelte.js';

/** The worker's view of the draft, kept up with the typing. Make it in a component. */
export class LivePreview {
  value: DraftPreview | undefined = $state.raw();
  failure: string | undefined = $state();
  #shown: DraftForm | undefined = $state.raw();

  constructor() {
    const follow = coalesce(() => this.#fetch());
    $effect(() => {
      if (draft.form !== untrack(() => this.#shown)) untrack(follow);
    });
  }

  get isBehind(): boolean {
    return this.#shown !== draft.form;
  }

  /** Whether there are files that the worker has yet to encode. */
  get isEncoding(): boolean {
    const known = this.value?.detectedTypes;
    return this.isBehind && draft.form.files.some(({ key }) => !known?.has(key));
  }

  hasProblem(place: DraftProblem['place']): boolean {
    return this.value?.problems.some((problem) => problem.place === place) === true;
  }

  async #fetch(mayRetry = true): Promise<void> {
    const { form } = draft;
    try {
      this.value = await workspace.bridge.ask((api) => api.builder.preview(form));
      this.failure = undefined;
    } catch (error) {
      // Closing all files ends the worker in mid-call, and the next one can answer.
      if (mayRetry) return this.#fetch(false);
      this.failure = reasonOf(error);
    }
    this.#shown = form;
  }
}
