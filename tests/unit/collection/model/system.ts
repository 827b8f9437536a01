import { MailCollection } from '$lib/collection/mail-collection.js';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { bytes } from '../../support/bytes.js';
import { gatedBlob } from '../../support/gated-blob.js';

/** A real collection whose reads wait until the test lets them go, so that its jobs overlap. */
export class System {
  collection = new MailCollection();
  status;
  exportControl = new AbortController();
  /** Each exported mailbox with the texts that it should hold, for Python to read at the end. */
  mailboxes = [];
  #waitingReads = [];
  #running = new Set();
  #failures = [];

  constructor() {
    this.collection.onStatus = (status) => (this.status = status);
  }

  fileOf(text: string) {
    return gatedBlob(bytes(text), () => new Promise((go) => this.#waitingReads.push(go)));
  }

  get isBusy() {
    return this.#running.size > 0;
  }

  /** Leaves a job and its checks running. */
  start(job: Promise<unknown>) {
    this.#running.add(job);
    job.catch((error) => this.#failures.push(error)).finally(() => this.#running.delete(job));
  }

  /** Lets one read go. By default it is the newest, so that older jobs stay under way. */
  async releaseRead(choice = this.#waitingReads.length - 1) {
    this.#waitingReads.splice(choice % this.#waitingReads.length, 1)[0]?.();
    await nextTurn();
  }

  async #runUntil(isDone: () => boolean) {
    await nextTurn();
    while (!isDone()) await this.releaseRead();
    if (this.#failures.length > 0) throw this.#failures[0];
  }

  async finishChanges() {
    let isDone = false;
    void this.collection.changes.snapshot().then(() => (isDone = true));
    await this.#runUntil(() => isDone);
  }

  /** An empty set of files is opened after all those before it. */
  async finishOpening() {
    let isDone = false;
    void this.collection.open([]).then(() => (isDone = true));
    await this.#runUntil(() => isDone);
  }

  finishAll() {
    return this.#runUntil(() => !this.isBusy && this.status?.search?.progress === undefined);
  }
}
