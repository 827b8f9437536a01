import type { Phrase } from './phrase.js';

/** Where a phrase is looked for: in all text, in the names of files, or in the message's own headers of these names. */
export type Scope = 'anywhere' | 'filenames' | readonly string[];

export interface TextTest {
  readonly kind: 'text';
  readonly scope: Scope;
  readonly phrase: Phrase;
  /** Where a `*` in the typed query would let it start inside a word. */
  readonly starAt?: number | undefined;
  /** For text that may have been meant as a field: what to say if nothing is found. */
  readonly hint?: string | undefined;
}

export const FACT_NAMES = ['sender', 'domain', 'list', 'filetype', 'header'] as const;
export type FactName = (typeof FACT_NAMES)[number];

/** Something that a message has exactly, such as a sender's domain. */
export interface FactTest {
  readonly kind: 'fact';
  readonly name: FactName;
  readonly value: string;
}

/** The list's columns answer these. */
export type ColumnTest =
  | { readonly kind: 'before' | 'after' | 'larger' | 'smaller'; readonly bound: number }
  | { readonly kind: 'label' | 'in'; readonly name: string }
  | { readonly kind: 'has'; readonly what: 'attachment' | 'date' };

export type Test = TextTest | FactTest | ColumnTest;

export type Condition =
  | Test
  | { readonly kind: 'all' | 'any'; readonly of: readonly Condition[] }
  | { readonly kind: 'not'; readonly of: readonly [Condition] };

/** Each must hold. Plain values only, so that it can be sent to another thread. */
export type Query = readonly Condition[];

/** Its message is a hint for the person who typed the query. */
export class QueryError extends Error {}

export function testsOf(conditions: Query): Test[] {
  return conditions.flatMap((condition) => ('of' in condition ? testsOf(condition.of) : condition));
}

/** The tests that help a message to match: those under no NOT, or under two. */
export function wantedTestsOf(conditions: Query, isWanted = true): Test[] {
  return conditions.flatMap((condition) => {
    if (!('of' in condition)) return isWanted ? condition : [];
    return wantedTestsOf(condition.of, isWanted !== (condition.kind === 'not'));
  });
}

/** Undefined where it is not known. */
export type Answer = boolean | undefined;

function combine(conditions: Query, decisive: boolean, ask: (test: Test) => Answer): Answer {
  let result: Answer = !decisive;
  for (const condition of conditions) {
    const answer = answerOf(condition, ask);
    if (answer === decisive) return decisive;
    if (answer === undefined) result = undefined;
  }
  return result;
}

function answerOf(condition: Condition, ask: (test: Test) => Answer): Answer {
  if (!('of' in condition)) return ask(condition);
  const answer = combine(condition.of, condition.kind === 'any', ask);
  return condition.kind === 'not' && answer !== undefined ? !answer : answer;
}

/** Asks no more tests than it needs. */
export function evaluate(query: Query, ask: (test: Test) => Answer): Answer {
  return combine(query, false, ask);
}
