import { proxy } from 'comlink';
import type { Recipe } from '../../../editing/recipes/recipe.js';
import type { BatchReport } from '../../../collection/batch-change.js';
import type { Reader } from '../../state/reader.svelte.js';

/** A recipe being applied to many messages, and how that ended. */
export class RecipeRunner {
  progress: { done: number; total: number } | undefined = $state.raw();
  report: BatchReport | undefined = $state.raw();

  async run(reader: Reader, recipe: Recipe, ids: Uint32Array): Promise<void> {
    const total = ids.length;
    // Progress comes by a channel of its own, and so may arrive after the end.
    const onProgress = proxy(
      (fraction: number) => void (this.progress &&= { done: Math.round(fraction * total), total })
    );
    this.progress = { done: 0, total };
    try {
      const report = await reader.bridge.change(
        (api) => api.recipes.apply(recipe, ids, onProgress),
        (result) => async (api) => result && api.recipes.apply(recipe, ids)
      );
      await reader.refresh();
      this.report = report;
    } finally {
      this.progress = undefined;
    }
  }

  cancel(reader: Reader): void {
    if (this.progress) void reader.bridge.ask((api) => api.recipes.cancel());
  }
}
