import type { Answer, FactName, FactTest, TextTest } from '../query/conditions.js';
import { isSearchedHeader } from '../text/searched-headers.js';
import { TokenFinder, textOfToken } from './lexicon.js';
import { stepsOf, type Step } from './phrase-steps.js';
import { PhraseWalk, type StepTest } from './phrase-walk.js';
import { placesWith } from './postings.js';
import { FIELD_HEADERS, GAP_SIGN, factTokenOf, type Segment } from './segment.js';

/** The answer to one test for the message at a place of one segment. */
export type Answers = (place: number) => Answer;

const ALL_GAPS = new TokenFinder(GAP_SIGN, false, true);

function placesWithFact(segment: Segment, name: FactName, values: readonly string[]): Uint8Array {
  const finders = values.map((value) => new TokenFinder(factTokenOf(name, value)));
  return placesWith(
    segment,
    finders.flatMap((finder) => finder.findIn(segment.lexicon))
  );
}

function gapTestOf(
  { lexicon }: Segment,
  { expression, isOptional }: Step & { kind: 'gap' }
): StepTest {
  const known = new Map<number, boolean>();
  const fits = (token: number): boolean => {
    let answer = known.get(token);
    if (answer === undefined)
      known.set(token, (answer = expression.test(textOfToken(lexicon, token))));
    return answer;
  };
  return { fits, isOptional };
}

function tokensFitting(segment: Segment, step: Step): number[] {
  if (step.kind === 'word') return step.finder.findIn(segment.lexicon);
  return ALL_GAPS.findIn(segment.lexicon).filter(gapTestOf(segment, step).fits);
}

function answersToText(segment: Segment, { scope }: TextTest, steps: readonly Step[]): Answers {
  if (typeof scope !== 'string' && !scope.every(isSearchedHeader)) {
    const withHeader = placesWithFact(segment, 'header', scope);
    return (place) => (withHeader[place] === 1 ? undefined : false);
  }
  const firstTokens = tokensFitting(segment, steps[0]);
  const candidates = placesWith(segment, firstTokens);
  if (scope === 'anywhere' && steps.length === 1) return (place) => candidates[place] === 1;

  const laterSteps: StepTest[] = [];
  for (const step of steps.slice(1)) {
    if (!candidates.includes(1)) return () => false;
    if (step.kind === 'gap') {
      laterSteps.push(gapTestOf(segment, step));
      continue;
    }
    const tokens = new Set(tokensFitting(segment, step));
    placesWith(segment, [...tokens]).forEach((has, place) => (candidates[place] &= has));
    laterSteps.push({ fits: (token) => tokens.has(token), isOptional: false });
  }

  const { fields, rest } = segment;
  const isFieldsOnly =
    scope === 'filenames' ||
    (scope !== 'anywhere' && scope.every((name) => FIELD_HEADERS.has(name)));
  let walk: PhraseWalk | undefined;
  return (place) => {
    if (candidates[place] === 0) return false;
    walk ??= new PhraseWalk(segment, scope, firstTokens, laterSteps);
    if (walk.finds(fields, place)) return true;
    return isFieldsOnly ? false : rest && walk.finds(rest, place);
  };
}

/** Prepares a test, to be put to one segment after another. */
export function answererOf(test: TextTest | FactTest): (segment: Segment) => Answers {
  if (test.kind === 'text') {
    const steps = stepsOf(test.phrase);
    return (segment) => answersToText(segment, test, steps);
  }
  return (segment) => {
    const places = placesWithFact(segment, test.name, [test.value]);
    return (place) => places[place] === 1;
  };
}
