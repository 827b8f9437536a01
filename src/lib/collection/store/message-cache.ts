import { parse, type Message } from '../../mime/index.js';
import { isEdited, type Entry } from './entry.js';
import { applyPatch } from './patch.js';
import { readOriginal } from './read-entries.js';

interface Held {
  readonly entry: Entry;
  readonly message: Promise<Message>;
}

/** Holds the message on show, as it was read and as it is now. No other is kept in memory. */
export class MessageCache {
  #original: Held | undefined;
  #edited: Held | undefined;

  /** Rejects with a `LimitError` for a message that is past a limit. */
  loadOriginal(entry: Entry): Promise<Message> {
    const held = this.#original;
    if (held?.entry.source === entry.source && held.entry.key === entry.key) return held.message;
    this.#edited = undefined;
    this.#original = { entry, message: readOriginal(entry).then((bytes) => parse(bytes)) };
    return this.#original.message;
  }

  /** The message is parsed afresh, so that its `source` is what would be downloaded and every span points into that. */
  load(entry: Entry): Promise<Message> {
    const original = this.loadOriginal(entry);
    if (this.#edited?.entry === entry) return this.#edited.message;
    this.#edited = undefined;
    const patch = entry.revision?.patch;
    if (!patch) return original;
    const message = original.then(async ({ source }) => parse(await applyPatch(source, patch)));
    this.#edited = { entry, message };
    // An attached file that could not be read may be back at the next try.
    message.catch(() => {
      if (this.#edited?.message === message) this.#edited = undefined;
    });
    return message;
  }

  /** Saves reading again what an edit has just made. */
  remember(entry: Entry, message: Message): void {
    this.#edited = isEdited(entry) ? { entry, message: Promise.resolve(message) } : undefined;
  }
}
