import { workspace } from './workspace.svelte.js';

/** Which of the open messages an export or a recipe takes. */
export type Scope = 'selected' | 'results' | 'all';

export interface ScopeOffer {
  readonly value: Scope;
  readonly name: string;
  readonly count: number;
}

export function offeredScopes(): ScopeOffer[] {
  const { status, selection } = workspace;
  const offers: (ScopeOffer | false)[] = [
    selection.count > 0 && { value: 'selected', name: 'Selected', count: selection.count },
    status.shown < status.total && { value: 'results', name: 'All results', count: status.shown },
    { value: 'all', name: 'Everything open', count: status.total }
  ];
  return offers.filter((offer) => offer !== false);
}

/** Whether more messages may yet turn out to belong to it. */
export function isUnfinished(scope: Scope): boolean {
  const isSearching = scope === 'results' && workspace.status.search?.progress !== undefined;
  return scope !== 'selected' && (workspace.isIncomplete || isSearching);
}

export async function idsOf(scope: Scope): Promise<Uint32Array> {
  if (scope === 'selected') return workspace.selection.ids();
  if (scope === 'results') return workspace.bridge.ask((api) => api.list.ids(0, Infinity));
  return new Uint32Array(workspace.status.total).map((_, id) => id);
}
