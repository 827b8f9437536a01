import { checkHeaderName } from '../../mime/headers/names.js';
import { reasonOf } from '../../mime/basics/errors.js';
import {
  ACTIONS,
  CONDITION_TESTS,
  RECIPE_VERSION,
  type Condition,
  type Recipe,
  type RecipeStep
} from './recipe.js';

const MAX_STEPS = 200;
const LARGEST_FILE = 1024 * 1024;

/** The properties of a JSON object. One that nothing reads is an error, since a misspelt "when" would change every message. */
class Properties {
  readonly #unread: Map<string, unknown>;

  constructor(value: unknown, what: string) {
    if (typeof value !== 'object' || value === null || Array.isArray(value))
      throw new Error(`${what} must be a JSON object.`);
    this.#unread = new Map(Object.entries(value));
  }

  take(key: string): unknown {
    const value = this.#unread.get(key);
    this.#unread.delete(key);
    return value;
  }

  text(key: string, fallback?: string): string {
    const value = this.take(key) ?? fallback;
    if (typeof value !== 'string') throw new Error(`“${key}” must be text.`);
    if (/[\r\n]/.test(value)) throw new Error(`“${key}” cannot hold a line break.`);
    return value;
  }

  flag(key: string): boolean {
    const value = this.take(key) ?? false;
    if (typeof value !== 'boolean') throw new Error(`“${key}” must be true or false.`);
    return value;
  }

  choice<Choice extends string>(key: string, choices: readonly Choice[]): Choice {
    const value = this.take(key);
    const choice = choices.find((each) => each === value);
    if (!choice) throw new Error(`“${key}” must be one of ${choices.join(', ')}.`);
    return choice;
  }

  headerName(key: string, allowsWildcard: boolean): string {
    const name = this.text(key);
    checkHeaderName(name);
    if (!allowsWildcard && name.includes('*'))
      throw new Error('A name with * works only for removing, replacing and conditions.');
    return name;
  }

  finish<Value>(value: Value): Value {
    for (const key of this.#unread.keys()) throw new Error(`“${key}” has no meaning here.`);
    return value;
  }
}

function checkPattern(pattern: string): void {
  try {
    new RegExp(pattern, 'u');
  } catch (cause) {
    throw new Error(`${reasonOf(cause)}.`, { cause });
  }
}

function readCondition(value: unknown): Condition {
  const given = new Properties(value, '“when”');
  const header = given.headerName('header', true);
  const test = given.choice('test', CONDITION_TESTS);
  if (test === 'exists' || test === 'missing') return given.finish({ header, test });
  const text = given.text('text');
  if (test === 'matches') checkPattern(text);
  return given.finish({ header, test, text });
}

function readAction(given: Properties): RecipeStep {
  const action = given.choice('action', ACTIONS);
  const header = given.headerName('header', action === 'remove' || action === 'replace');
  if (action === 'set' || action === 'add') return { action, header, value: given.text('value') };
  if (action === 'rename') return { action, header, to: given.headerName('to', false) };
  if (action !== 'replace') return { action, header };
  const [find, replacement, isPattern] = [
    given.text('find'),
    given.text('replacement'),
    given.flag('isPattern')
  ];
  if (find === '') throw new Error('There is no text to find.');
  if (isPattern) checkPattern(find);
  return { action, header, find, replacement, isPattern, matchesCase: given.flag('matchesCase') };
}

function readStep(value: unknown, index: number): RecipeStep {
  try {
    const given = new Properties(value, 'It');
    const [step, when] = [readAction(given), given.take('when')];
    return given.finish(when === undefined ? step : { ...step, when: readCondition(when) });
  } catch (cause) {
    throw new Error(`Step ${index + 1}: ${reasonOf(cause)}`, { cause });
  }
}

/** Throws a sentence that names the step at fault. */
export function checkRecipe(value: unknown): Recipe {
  const given = new Properties(value, 'A recipe');
  const version = given.take('version');
  if (typeof version !== 'number')
    throw new Error('This is not a recipe: it has no “version” number.');
  if (version !== RECIPE_VERSION)
    throw new Error(
      `The recipe has version ${version}, and this Mimescope reads version ${RECIPE_VERSION}.`
    );
  const steps = given.take('steps');
  if (!Array.isArray(steps) || steps.length === 0 || steps.length > MAX_STEPS)
    throw new Error(`A recipe needs a list of 1 to ${MAX_STEPS} steps.`);
  return given.finish({ version, name: given.text('name', ''), steps: steps.map(readStep) });
}

export async function readRecipe(file: Blob): Promise<Recipe> {
  if (file.size > LARGEST_FILE) throw new Error('This is not a recipe: it is larger than 1 MB.');
  const text = await file.text();
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    throw new Error(`This is not a recipe: it is not JSON (${reasonOf(cause)}).`, { cause });
  }
  return checkRecipe(value);
}
