import type { BatchReport } from '../../collection/batch-change.js';
import type { MailCollection } from '../../collection/mail-collection.js';
import { brokenSignatures } from '../../crypto/broken-signatures.js';
import { lineDiff, type Diff } from '../../editing/line-diff.js';
import { checkRecipe, readRecipe } from '../../editing/recipes/read.js';
import type { Recipe } from '../../editing/recipes/recipe.js';
import { blobOf, type Download } from '../../formats/basics/blobs.js';
import { safeFileName } from '../../reading/file-names.js';
import { Cancellable } from './cancellable.js';

export class RecipesApi {
  readonly #jobs = new Cancellable();

  constructor(private readonly collection: MailCollection) {}

  load(file: Blob): Promise<Recipe> {
    return readRecipe(file);
  }

  save(given: Recipe): Download {
    const recipe = checkRecipe(given);
    const name = safeFileName(`${recipe.name || 'headers'}.recipe.json`, 'recipe.json');
    return { name, blob: blobOf([`${JSON.stringify(recipe, undefined, 2)}\n`]) };
  }

  async preview(id: number, recipe: Recipe): Promise<{ diff: Diff; brokenSignatures: string[] }> {
    const entry = this.collection.entry(id);
    const edit = { kind: 'recipe', recipe: checkRecipe(recipe) } as const;
    const message = await this.collection.load(entry);
    const result = await this.collection.changes.preview(entry, edit);
    return {
      diff: lineDiff(message.source, result.source),
      brokenSignatures: brokenSignatures(message, result)
    };
  }

  /** Undefined if it was cancelled; nothing has changed then. */
  apply(
    recipe: Recipe,
    ids: Uint32Array,
    onProgress?: (fraction: number) => void
  ): Promise<BatchReport | undefined> {
    return this.#jobs.run((signal) => {
      const edit = { kind: 'recipe', recipe: checkRecipe(recipe) } as const;
      return this.collection.changes.editMany(ids, edit, { signal, onProgress });
    });
  }

  cancel(): void {
    this.#jobs.cancel();
  }
}
