import { untrack } from 'svelte';
import type { Overview } from '../../collection/survey/overview.js';
import type { OverviewDetails } from '../../worker/api/overview.js';
import { Answer } from '../common/answer.svelte.js';
import { Progress } from '../state/progress.svelte.js';
import { workspace } from '../state/workspace.svelte.js';

/** Changes when the messages in question have, but not at each step of a read. Undefined during a search for them. */
function generationOf(isAll: boolean): string | undefined {
  const { changeCount, reading, search, query, total, shown, shownBytes } = workspace.status;
  if (reading) return 'reading';
  if (isAll) return [changeCount, total].join();
  return search?.progress === undefined
    ? [changeCount, query, shown, shownBytes].join()
    : undefined;
}

/** The figures of the overview, which follow the mail. Make it in a component. */
export class Figures {
  readonly summary: Answer<Overview>;
  readonly details: Answer<OverviewDetails | undefined>;
  readonly reading = new Progress();
  isWaiting = $state(false);
  #asked: { isAll: boolean } | undefined = $state.raw();

  constructor(isAboutAll: () => boolean) {
    const { bridge } = workspace;
    const generation = $derived(generationOf(isAboutAll()));
    $effect(() => {
      this.isWaiting = generation === undefined;
      if (generation !== undefined) this.#asked = { isAll: isAboutAll() };
    });
    this.summary = new Answer(() => {
      const asked = this.#asked;
      return asked && bridge.ask((api) => api.overview.summary(asked.isAll));
    });
    this.details = new Answer(() => {
      const asked = this.#asked;
      if (!asked) return undefined;
      return untrack(() =>
        this.reading.follow((onProgress) =>
          bridge.ask((api) => api.overview.details(asked.isAll, onProgress))
        )
      );
    });
    $effect(() => () => void bridge.ask((api) => api.overview.cancel()).catch(() => undefined));
  }
}
