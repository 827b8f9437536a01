/** The format of saved recipes. It goes up only when an older file would be read wrongly. */
export const RECIPE_VERSION = 1;

export const CONDITION_TESTS = [
  'exists',
  'missing',
  'contains',
  'lacks',
  'equals',
  'matches'
] as const;
export const ACTIONS = ['set', 'add', 'remove', 'rename', 'merge', 'replace'] as const;

export type Condition = { readonly header: string } & (
  | { readonly test: 'exists' | 'missing' }
  | { readonly test: 'contains' | 'lacks' | 'equals' | 'matches'; readonly text: string }
);

export type RecipeStep = { readonly header: string; readonly when?: Condition | undefined } & (
  | { readonly action: 'set' | 'add'; readonly value: string }
  | { readonly action: 'remove' | 'merge' }
  | { readonly action: 'rename'; readonly to: string }
  | {
      readonly action: 'replace';
      readonly find: string;
      readonly replacement: string;
      readonly isPattern: boolean;
      readonly matchesCase: boolean;
    }
);

/** Steps that are made in order to the headers of a message. */
export interface Recipe {
  readonly version: typeof RECIPE_VERSION;
  readonly name: string;
  readonly steps: readonly RecipeStep[];
}
