import { workspace } from './workspace.svelte.js';

/** Which of the open messages an export, a clean-up or a recipe takes. */
export type Scope = 'selected' | 'results' | 'all' | 'one';

export interface ScopeOffer {
  readonly value: Scope;
  readonly name: string;
  readonly count: number;
}

/** Those of many messages. */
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
  if (scope === 'selected' || scope === 'one') return false;
  const isSearching = scope === 'results' && workspace.status.search?.progress !== undefined;
  return workspace.isIncomplete || isSearching;
}

export async function idsOf(scope: Scope): Promise<Uint32Array> {
  const { bridge, reader, selection } = workspace;
  if (scope === 'selected') return selection.ids();
  if (scope === 'one') return Uint32Array.from(reader.id === undefined ? [] : [reader.id]);
  return bridge.ask((api) => (scope === 'all' ? api.list.allIds() : api.list.ids(0, Infinity)));
}

/** What picked the messages of a scope, for the name of a file. */
export function subsetNameOf(scope: Scope): string | undefined {
  if (scope !== 'results') return undefined;
  const { place, picked, query } = workspace.arrangement;
  return [place?.path.at(-1), picked?.name, query].filter(Boolean).join(' ') || 'results';
}

/** The scope in a dialog. The offers change as a read or a search goes on, and must not take the user's choice with them. */
export class ScopeChoice {
  #chosen: Scope | undefined = $state();

  /** With `offersOne`, the message on show is the usual choice where nothing is ticked or searched for. */
  constructor(
    first?: Scope,
    private readonly offersOne = false
  ) {
    this.#chosen = first;
  }

  choose(scope: Scope): void {
    this.#chosen = scope;
  }

  get offers(): ScopeOffer[] {
    const hasOne = this.offersOne && workspace.reader.id !== undefined;
    const one: ScopeOffer[] = hasOne ? [{ value: 'one', name: 'The open message', count: 1 }] : [];
    const many = offeredScopes();
    return [...many.slice(0, -1), ...one, ...many.slice(-1)];
  }

  readonly value: Scope = $derived.by(() => {
    const { selection, status } = workspace;
    const { offers } = this;
    const isHidden = selection.hiddenCount === selection.count && status.shown > 0;
    const wanted = this.#chosen ?? (isHidden ? 'results' : 'selected');
    return (offers.find(({ value }) => value === wanted) ?? offers[0]).value;
  });

  /** Changes when other messages have come to belong to the scope, but not at each step of a read or a search. */
  readonly generation: string = $derived.by(() => {
    const { reading, search, query } = workspace.status;
    return [this.value, reading === undefined, search?.progress === undefined, query].join();
  });
}
