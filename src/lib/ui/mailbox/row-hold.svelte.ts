import { untrack } from 'svelte';
import { workspace } from '../state/workspace.svelte.js';

/** Nobody has taken aim at a row of a list that came less than this long ago. */
const AIMING_MS = 400;

/** Has rows that are read later wait at the end of the list, until nobody is at it. Make it in a component. */
export class RowHold {
  #isHeld = $state(false);
  readonly #isReading = $derived(workspace.status.reading !== undefined);

  constructor(isListInUse: () => boolean) {
    const isInUse = $derived(isListInUse());
    $effect(() => {
      if (!isInUse) untrack(() => this.set(false));
      if (!isInUse || !this.#isReading) return;
      const timer = setTimeout(() => this.set(true), AIMING_MS);
      return () => clearTimeout(timer);
    });
    $effect(() => () => this.set(false));
  }

  /** Whether only this stands between the rows and their places. */
  get keepsRowsBack(): boolean {
    return this.#isHeld && !this.#isReading && workspace.status.isOrderProvisional;
  }

  set(isHeld: boolean): void {
    if (isHeld === this.#isHeld) return;
    this.#isHeld = isHeld;
    void workspace.bridge.ask((api) => api.list.hold(isHeld)).catch(() => undefined);
  }
}
