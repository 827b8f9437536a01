import { performEdit } from '$lib/editing/edit.js';
import { runToEnd } from '$lib/editing/operations/steps.js';
import { runPatternHere } from '$lib/editing/recipes/pattern.js';
import { parse } from 'mimescope';
import { bytes, latin1 } from '../../support/bytes.js';

const RUNNER = { runPattern: async (task) => runPatternHere(task), runSteps: runToEnd };

/** The text after an edit, or undefined if the edit is refused. */
async function textAfter(edit, { original, text }) {
  if (edit.kind === 'revert') return original;
  try {
    const message = parse(bytes(text));
    await performEdit(message, edit, RUNNER);
    return latin1(message.asBytes());
  } catch {
    return undefined;
  }
}

/** What the collection should hold, as whole texts with one character for each byte. Every call takes effect at once. */
export class Model {
  messages = [];
  /** How many of them the collection is known to have listed. */
  listed = 0;
  batches = [];
  /** The last query, and the texts that it was run on. */
  search;

  /** `stored` is the message's entry, if it is in a mailbox. */
  add(original: string, stored: string | undefined) {
    const saved = new Set([original]);
    this.messages.push({ original, stored, text: original, saved, done: [], undone: [] });
  }

  get texts(): string[] {
    return this.messages.map(({ text }) => text);
  }

  get isUnsaved() {
    return this.messages.some(({ text, saved }) => !saved.has(text));
  }

  /** Gives how many messages it changed. */
  async edit(ids: number[], edit, isBatch: boolean) {
    const step = { isBatch, texts: new Map() };
    for (const id of new Set(ids)) {
      const before = this.messages[id].text;
      const after = await textAfter(edit, this.messages[id]);
      if (after !== undefined && !(isBatch && after === before))
        step.texts.set(id, { before, after });
    }
    if (step.texts.size === 0) return 0;
    for (const id of step.texts.keys()) this.messages[id].undone = [step];
    this.#dropStepsThatLostAMessage();
    this.take(step, 'redo');
    return step.texts.size;
  }

  #dropStepsThatLostAMessage() {
    const isLost = (step) =>
      [...step.texts.keys()].some((id) => !this.messages[id].undone.includes(step));
    for (let message; (message = this.messages.find(({ undone }) => undone.some(isLost)));)
      message.undone = message.undone.slice(message.undone.findLastIndex(isLost) + 1);
  }

  next(id: number, direction: 'undo' | 'redo') {
    return this.messages[id][direction === 'undo' ? 'done' : 'undone'].at(-1);
  }

  /** False if other steps are in the way. */
  take(step, direction: 'undo' | 'redo') {
    if (!step) return true;
    if ([...step.texts.keys()].some((id) => this.next(id, direction) !== step)) return false;
    for (const [id, { before, after }] of step.texts) {
      const message = this.messages[id];
      if (direction === 'undo') message.undone.push(message.done.pop());
      else message.done.push(message.undone.pop());
      message.text = direction === 'undo' ? before : after;
    }
    if (!step.isBatch) return true;
    this.batches = this.batches.filter((batch) => batch !== step);
    if (direction === 'redo') this.batches.push(step);
    if (this.search) this.search.texts = this.texts;
    return true;
  }

  /** A message that was opened after the search began is searched as it was opened. */
  get results(): number[] {
    const { word, texts } = this.search;
    return this.messages.flatMap(({ original }, id) =>
      (texts[id] ?? original).includes(word) ? id : []
    );
  }
}
