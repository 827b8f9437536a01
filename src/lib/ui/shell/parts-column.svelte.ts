import { workspace } from '../state/workspace.svelte.js';

const { reader } = workspace;

/** Whether the Parts column is unfolded. Someone who folds it to read still needs it to work on a part. */
class PartsColumn {
  /** Percent of the pane. */
  width = 24;
  readonly #choices: { reading?: boolean | undefined; working?: boolean | undefined } = $state({});

  readonly #task = $derived(
    reader.tab === 'Headers' ||
      reader.tab === 'Source' ||
      (reader.tab === 'Message' && reader.showsPartTools)
      ? 'working'
      : 'reading'
  );
  readonly #isUseful = $derived(
    this.#task === 'working' ||
      (reader.tab !== 'Conversation' && (reader.view?.parts.length ?? 0) > 1)
  );
  readonly isOpen: boolean = $derived(this.#choices[this.#task] ?? this.#isUseful);

  /** Going back to what it would be by itself lets it follow the messages again. */
  toggle(): void {
    const wanted = !this.isOpen;
    this.#choices[this.#task] = wanted === this.#isUseful ? undefined : wanted;
  }
}

export const partsColumn = new PartsColumn();
