import {
  RECIPE_VERSION,
  type Condition,
  type Recipe,
  type RecipeStep
} from '../../../editing/recipes/recipe.js';

/** A step with the fields of every action, so that changing the action loses nothing that was typed. */
class StepForm {
  action: RecipeStep['action'] = $state('set');
  header = $state('');
  value = $state('');
  to = $state('');
  find = $state('');
  replacement = $state('');
  isPattern = $state(false);
  matchesCase = $state(false);
  test: Condition['test'] | 'always' = $state('always');
  testedHeader = $state('');
  testedText = $state('');

  constructor(step?: RecipeStep) {
    const { when, ...fields } = step ?? {};
    Object.assign(this, fields);
    if (when)
      [this.test, this.testedHeader, this.testedText] = [
        when.test,
        when.header,
        'text' in when ? when.text : ''
      ];
  }

  get #when(): Condition | undefined {
    const [{ test, testedText: text }, header] = [this, this.testedHeader.trim()];
    if (test === 'always') return undefined;
    return test === 'exists' || test === 'missing' ? { header, test } : { header, test, text };
  }

  get step(): RecipeStep {
    const { action, value, find, replacement, isPattern, matchesCase } = this;
    const common = { header: this.header.trim(), when: this.#when };
    if (action === 'set' || action === 'add') return { action, ...common, value };
    if (action === 'rename') return { action, ...common, to: this.to.trim() };
    if (action === 'replace')
      return { action, ...common, find, replacement, isPattern, matchesCase };
    return { action, ...common };
  }
}

class RecipeForm {
  name = $state('');
  steps: readonly StepForm[] = $state.raw([new StepForm()]);

  get recipe(): Recipe {
    return {
      version: RECIPE_VERSION,
      name: this.name.trim(),
      steps: this.steps.map(({ step }) => step)
    };
  }

  load({ name, steps }: Recipe): void {
    this.name = name;
    this.steps = steps.map((step) => new StepForm(step));
  }

  append(): void {
    this.steps = [...this.steps, new StepForm()];
  }

  remove(index: number): void {
    this.steps = this.steps.toSpliced(index, 1);
  }

  move(from: number, to: number): void {
    this.steps = this.steps.toSpliced(from, 1).toSpliced(to, 0, this.steps[from]);
  }
}

/** It outlives the dialog, so that a recipe can be tried on one message after another. */
export const recipeForm = new RecipeForm();
