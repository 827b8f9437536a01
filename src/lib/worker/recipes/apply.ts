import { MessageError, mergeHeaders, type Message } from '../../index.js';
import { unfold } from '../../mime/tree/field.js';
import { checkRoomFor } from '../edits/header-edits.js';
import { reasonOf } from '../failures.js';
import type { Condition, Recipe, RecipeStep } from './recipe.js';
import { escapePattern } from '../../mime/basics/text.js';

/** The indexes of the headers of that name, in which * stands for anything. */
function indexesOf(message: Message, name: string): number[] {
  const pattern = new RegExp(`^${name.split(/\*+/).map(escapePattern).join('.*')}$`, 'i');
  return message.keys().flatMap((key, index) => (pattern.test(key) ? index : []));
}

function holds(condition: Condition, message: Message): boolean {
  const indexes = indexesOf(message, condition.header);
  if (!('text' in condition)) return indexes.length > 0 === (condition.test === 'exists');
  const { test, text } = condition;
  const literal = test === 'equals' ? `^${escapePattern(text)}$` : escapePattern(text);
  const pattern = new RegExp(test === 'matches' ? text : literal, 'iu');
  const values = indexes.length > 0 ? message.values() : [];
  return indexes.some((index) => pattern.test(values[index])) !== (test === 'lacks');
}

function filledIn(value: string, message: Message): string {
  return value.replace(/\{\{([!-9;-z|~]+)\}\}/g, (_, name: string) => message.get(name) ?? '');
}

function replaceIn(
  message: Message,
  indexes: number[],
  step: RecipeStep & { action: 'replace' }
): void {
  const { find, replacement, isPattern, matchesCase } = step;
  const pattern = new RegExp(isPattern ? find : escapePattern(find), matchesCase ? 'gu' : 'giu');
  const headers = message.items();
  for (const index of indexes) {
    const [name, value] = headers[index];
    const changed = value.replace(
      pattern,
      isPattern ? replacement : replacement.replaceAll('$', '$$$$')
    );
    if (changed !== value) message.replaceHeaderAt(index, name, changed);
  }
}

function applyStep(message: Message, step: RecipeStep): void {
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
    case 'replace':
      return replaceIn(message, indexes, step);
  }
}

/** Changes the top headers of `message` in place. Each step sees what those before it did. */
export function applyRecipe(message: Message, { steps }: Recipe): void {
  for (const [index, step] of steps.entries()) {
    try {
      if (!step.when || holds(step.when, message)) applyStep(message, step);
    } catch (cause) {
      throw new MessageError(`Step ${index + 1}: ${reasonOf(cause)}`, { cause });
    }
  }
}
