import { performEdit } from '$lib/editing/edit.js';
import { runToEnd } from '$lib/editing/operations/steps.js';
import { runPatternHere } from '$lib/editing/recipes/pattern.js';
import { parse } from 'mimescope';
import { bytes, latin1 } from '../../support/bytes.js';

/** Among a message's saved texts, it stands for a file without the message. */
export const DELETED = Symbol('deleted');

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
  add(original: string, stored: string | undefined, file: object) {
    const saved = new Set([original]);
    this.messages.push({ original, stored, file, text: original, saved, done: [], undone: [] });
  }

  isPresent = (id: number) => !this.messages[id].isDeleted && !this.messages[id].isClosed;

  get presentIds(): number[] {
    return [...this.messages.keys()].filter(this.isPresent);
  }

  /** From then on, what a job does can depend on which files have been listed. */
  get hasLostAny() {
    return this.presentIds.length < this.messages.length;
  }

  close(file: object) {
    for (const [id, message] of this.messages.entries()) {
      if (message.file !== file) continue;
      for (const step of [...message.done, ...message.undone]) step.texts.delete(id);
      Object.assign(message, { isClosed: true, done: [], undone: [] });
    }
    this.batches = this.batches.filter(({ texts }) => texts.size > 0);
    if (this.search) this.search.texts = this.texts;
  }

  /** All but the first of those that have the same subject, recipients and body. */
  duplicatesAmong(ids: number[]) {
    const seen = new Set();
    return [...new Set(ids)]
      .sort((a, b) => a - b)
      .filter((id) => {
        if (!this.isPresent(id)) return false;
        const [head, ...body] = `\n${this.messages[id].text}`
          .replaceAll('\r\n', '\n')
          .split('\n\n');
        const headers = [/^Subject:.*/gm, /^To:.*/gm].map((name) => head.match(name));
        const print = JSON.stringify([headers, body.join('\n\n').trimEnd()]);
        return seen.has(print) || !seen.add(print);
      });
  }

  /** The deleted messages that an export of these as mail leaves out for good. */
  deletionsSavedBy(ids: number[]) {
    const left = this.presentIds.filter((id) => !ids.includes(id));
    const hasFile = (some: number[], file) => some.some((id) => this.messages[id].file === file);
    return this.messages.filter(
      ({ isDeleted, file }) =>
        isDeleted && (left.length === 0 || (hasFile(ids, file) && !hasFile(left, file)))
    );
  }

  get texts(): string[] {
    return this.messages.map(({ text }) => text);
  }

  get isUnsaved() {
    const lacksChange = ({ text, saved, isDeleted, isClosed }) =>
      !isClosed && !saved.has(isDeleted ? DELETED : text);
    return this.presentIds.length > 0 && this.messages.some(lacksChange);
  }

  /** Gives how many messages it changed. */
  async edit(ids: number[], edit, isBatch: boolean) {
    const deletes = edit.kind === 'delete';
    const step = { isBatch, deletes, texts: new Map() };
    for (const id of new Set(ids.filter(this.isPresent))) {
      const before = this.messages[id].text;
      const after = deletes ? before : await textAfter(edit, this.messages[id]);
      if (after !== undefined && (deletes || !isBatch || after !== before))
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
      message.isDeleted = step.deletes && direction === 'redo';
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
      this.isPresent(id) && (texts[id] ?? original).includes(word) ? id : []
    );
  }
}
