import { untrack } from 'svelte';
import type { TickTotals } from '../../collection/list/message-list.js';

/** The ticked messages, as a byte for each id, so that ticking half a million takes no time. */
export class Selection {
  #ticks: Uint8Array = $state.raw(new Uint8Array(0));
  count = $state(0);
  /** These two follow from the worker a moment later. */
  bytes = $state(0);
  /** How many the search or a filter keeps out of the list. */
  hiddenCount = $state(0);

  has(id: number): boolean {
    return this.#ticks[id] === 1;
  }

  set(ids: Uint32Array, isTicked: boolean): void {
    const ticks = new Uint8Array(
      ids.reduce((size, id) => Math.max(size, id + 1), this.#ticks.length)
    );
    ticks.set(this.#ticks);
    let { count } = this;
    for (const id of ids) {
      count += Number(isTicked) - ticks[id];
      ticks[id] = Number(isTicked);
    }
    this.#ticks = ticks;
    this.count = count;
  }

  /** Ticks them all, unless all are ticked already. */
  toggle(ids: Uint32Array): void {
    this.set(ids, !ids.every((id) => this.has(id)));
  }

  take(totals: TickTotals | undefined): void {
    this.bytes = totals?.bytes ?? 0;
    this.hiddenCount = totals?.hiddenCount ?? 0;
    if (totals?.goneIds.length) untrack(() => this.set(totals.goneIds, false));
  }

  clear(): void {
    this.#ticks = new Uint8Array(0);
    this.count = 0;
  }

  ids(): Uint32Array {
    const ids = new Uint32Array(this.count);
    let found = 0;
    this.#ticks.forEach((tick, id) => {
      if (tick === 1) ids[found++] = id;
    });
    return ids;
  }
}
