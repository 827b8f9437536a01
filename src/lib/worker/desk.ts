import { parse, type Message } from '../index.js';
import { partAt } from './edits/parts.js';
import { MessageStore } from './edits/message-store.js';
import type { Entry, Source } from './mailbox/catalog.js';
import { ColumnReader } from './mailbox/columns.js';
import { Mailbox, type MailboxStatus } from './mailbox/mailbox.js';

/** The worker's state: the open mail, its edits, and the scratch messages of the builder and the lessons. */
export class Desk {
  onStatus: ((status: MailboxStatus) => void) | undefined;
  readonly #columns = new ColumnReader();
  readonly store = new MessageStore(this.#columns);
  readonly mailbox = new Mailbox(this.#columns, this.store, (status) => this.onStatus?.(status));
  readonly #scratch = new Map<number, Entry>();

  entry(id: number): Entry {
    return this.#scratch.get(id) ?? this.mailbox.catalog.entry(id);
  }

  load(id: number): Promise<Message> {
    return this.store.load(this.entry(id));
  }

  async part(id: number, index: number): Promise<Message> {
    return partAt(await this.load(id), index);
  }

  /** A scratch message has an id below zero. It can be viewed and edited like any other, and is in no list. */
  putScratch(id: number, name: string, content: Blob): void {
    const source: Source = { name, group: name, content, conversion: undefined, isMailbox: false };
    this.#scratch.set(id, {
      id,
      source,
      start: 0,
      end: content.size,
      missingEnding: '',
      columns: this.#columns.ofMessage(parse(''))
    });
    this.store.forget(id);
  }
}
