import { MessageError, mergeHeaders, type Message } from '../../mime/index.js';
import { unfold } from '../../mime/tree/field.js';
import { checkRoomFor } from '../operations/header-edits.js';
import { reasonOf } from '../../mime/basics/errors.js';
import { runPatternHere, type RunPattern } from './pattern.js';
import type { Condition, Recipe, RecipeStep } from './recipe.js';
import { escapePattern } from '../../mime/basics/text.js';

/** Each step can double a value, so a recipe could otherwise fill the memory. */
const LONGEST_VALUE = 256 * 1024;

/** Not a regular expression, which would backtrack on a name with many stars. */
function fitsName(key: string, pieces: readonly string[]): boolean {
  const [first, ...rest] = pieces;
  const last = rest.pop();
  if (last === undefined) return key === first;
  if (!key.startsWith(first)) return false;
  let at = first.length;
  for (const piece of rest) {
    const found = key.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return key.length - last.length >= at && key.endsWith(last);
}

/** The indexes of the headers of that name, in which * stands for anything. */
function indexesOf(message: Message, name: string): number[] {
  const pieces = name.toLowerCase().split('*');
  return message.keys().flatMap((key, index) => (fitsName(key.toLowerCase(), pieces) ? index : []));
}

function valuesAt(message: Message, indexes: readonly number[]): string[] {
  const values = indexes.length > 0 ? message.values() : [];
  return indexes.map((index) => values[index]);
}

async function holds(
  condition: Condition,
  message: Message,
  runPattern: RunPattern
): Promise<boolean> {
  const indexes = indexesOf(message, condition.header);
  if (!('text' in condition)) return indexes.length > 0 === (condition.test === 'exists');
  const { test, text } = condition;
  if (indexes.length === 0) return test === 'lacks';
  const literal = test === 'equals' ? `^${escapePattern(text)}$` : escapePattern(text);
  const pattern = new RegExp(test === 'matches' ? text : literal, 'iu');
  const task = { pattern, texts: valuesAt(message, indexes), replacement: '' };
  const answer = test === 'matches' ? await runPattern(task) : runPatternHere(task);
  return answer.some((result) => result !== undefined) !== (test === 'lacks');
}

function withinLength(value: string): string {
  if (value.length <= LONGEST_VALUE) return value;
  throw new MessageError(`It makes a header of over ${LONGEST_VALUE / 1024} kB.`);
}

function filledIn(value: string, message: Message): string {
  return withinLength(
    value.replace(/\{\{([!-9;-z|~]+)\}\}/g, (_, name: string) => message.get(name) ?? '')
  );
}

type ReplaceStep = RecipeStep & { action: 'replace' };

async function replaceIn(
  message: Message,
  { header, find, replacement, isPattern, matchesCase }: ReplaceStep,
  runPattern: RunPattern
): Promise<void> {
  const indexes = indexesOf(message, header);
  if (indexes.length === 0) return;
  const task = {
    pattern: new RegExp(isPattern ? find : escapePattern(find), matchesCase ? 'gu' : 'giu'),
    texts: valuesAt(message, indexes),
    replacement: isPattern ? replacement : replacement.replaceAll('$', '$$$$')
  };
  const answer = isPattern ? await runPattern(task) : runPatternHere(task);
  const names = message.keys();
  indexes.forEach((index, at) => {
    const changed = answer[at];
    if (changed !== undefined && changed !== task.texts[at])
      message.replaceHeaderAt(index, names[index], withinLength(changed));
  });
}

function applyStep(message: Message, step: Exclude<RecipeStep, ReplaceStep>): void {
  const { header } = step;
  const indexes = indexesOf(message, header);
  switch (step.action) {
    case 'set': {
      const value = filledIn(step.value, message);
      // A header that says so already keeps its bytes.
      if (indexes.length !== 1 || message.get(header) !== value) message.setHeader(header, value);
      return;
    }
    case 'add':
      checkRoomFor(message, header, 'Use a step that sets it.');
      return message.addHeader(header, filledIn(step.value, message));
    case 'remove':
      for (const index of indexes.toReversed()) message.deleteHeaderAt(index);
      return;
    case 'rename': {
      const fields = message.fields();
      for (const index of indexes.filter((each) => fields[each].name !== step.to)) {
        if (step.to.toLowerCase() !== header.toLowerCase())
          checkRoomFor(message, step.to, 'Remove it in an earlier step.');
        message.replaceHeaderAt(index, step.to, { raw: unfold(fields[index].raw) });
      }
      return;
    }
    case 'merge':
      if (indexes.length > 1) {
        const { name, raw } = mergeHeaders(header)(message).fields()[indexes[0]];
        message.setHeader(name, { raw });
      }
      return;
  }
}

/** Changes the top headers of `message` in place. Each step sees what those before it did. */
export async function applyRecipe(
  message: Message,
  { steps }: Recipe,
  runPattern: RunPattern
): Promise<void> {
  for (const [index, step] of steps.entries()) {
    try {
      if (step.when && !(await holds(step.when, message, runPattern))) continue;
      if (step.action === 'replace') await replaceIn(message, step, runPattern);
      else applyStep(message, step);
    } catch (cause) {
      throw new MessageError(`Step ${index + 1}: ${reasonOf(cause)}`, { cause });
    }
  }
}
