import { createEndpoint, proxy, transfer, wrap, type Remote } from 'comlink';
import type { WorkerApi } from '../worker/api/worker-api.js';
import MailWorker from '../worker/entry.js?worker&inline';
import type { MailboxStatus } from '../worker/mailbox/mailbox.js';

export type Api = Remote<WorkerApi>;
type Call<Result> = (api: Api) => Promise<Result>;

export interface BridgeListener {
  status(status: MailboxStatus): void;
  /** The worker died, and another has been given the files and the edits. */
  restarted(reason: string, isRestored: boolean): void;
}

interface Step {
  repeat?: Call<unknown>;
  /** Set where the next call of the same key makes this one needless. */
  key?: string;
}

interface Connection {
  /** The one that owns the mail, then any that help it to search. */
  readonly workers: Worker[];
  readonly api: Api;
  /** Rejects the calls that a dead worker will never answer. */
  readonly waiting: Set<(error: Error) => void>;
}

/** The one way to the worker. It is a blob worker, so the page's Content-Security-Policy binds it too. */
export class Bridge {
  #connection: Connection | undefined;
  /** The calls that made the worker's state, to repeat on the next worker if this one dies. */
  #journal: Step[] = [];
  #restoring: Promise<unknown> | undefined;

  constructor(private readonly listener: BridgeListener) {}

  #startWorker(workers: Worker[]): Api {
    const worker = new MailWorker();
    workers.push(worker);
    worker.addEventListener(
      'error',
      (event) => void this.#recover(event.message || 'It gave no reason.')
    );
    return wrap<WorkerApi>(worker);
  }

  #connect(): Connection {
    const workers: Worker[] = [];
    const connection: Connection = { workers, api: this.#startWorker(workers), waiting: new Set() };
    const tellStatus = (status: MailboxStatus): void => {
      if (this.#connection === connection) this.listener.status(status);
    };
    const startHelper = async (): Promise<MessagePort> => {
      const port = await this.#startWorker(workers)[createEndpoint]();
      return transfer(port, [port]);
    };
    void connection.api.listen(proxy(tellStatus), proxy(startHelper));
    return connection;
  }

  #send<Result>(call: Call<Result>): Promise<Result> {
    const { api, waiting } = (this.#connection ??= this.#connect());
    return new Promise((resolve, reject) => {
      waiting.add(reject);
      void call(api)
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
  }

  #disconnect(): void {
    for (const worker of this.#connection?.workers ?? []) worker.terminate();
    for (const reject of this.#connection?.waiting ?? [])
      reject(new Error('The worker stopped before it could finish.'));
    this.#connection = undefined;
  }

  async #repeatJournal(): Promise<boolean> {
    try {
      for (const { repeat } of this.#journal) if (repeat) await this.#send(repeat);
      return true;
    } catch {
      this.#journal = [];
      this.#disconnect();
      return false;
    }
  }

  async #recover(reason: string): Promise<void> {
    this.#disconnect();
    // A worker that dies again on the same calls fails the restoring that is under way.
    if (this.#restoring) return;
    const isRestored = await (this.#restoring = this.#repeatJournal());
    this.#restoring = undefined;
    this.listener.restarted(reason, isRestored);
  }

  /** Starts the worker ahead of the first call. */
  warmUp(): void {
    this.#connection ??= this.#connect();
  }

  /** For calls that leave the open files and their edits as they are. */
  ask<Result>(call: Call<Result>): Promise<Result> {
    return this.#restoring ? this.#restoring.then(() => this.#send(call)) : this.#send(call);
  }

  /** For calls that change them. `repeatOf` gives another call where the same one would not end the same way. */
  async change<Result>(
    call: Call<Result>,
    repeatOf?: (result: Result) => Call<unknown>
  ): Promise<Result> {
    const step: Step = {};
    this.#journal.push(step);
    const result = await this.ask(call);
    step.repeat = repeatOf?.(result) ?? call;
    return result;
  }

  /** A change that overwrites the last one of the same key, so that typing does not fill the journal. */
  async overwrite(key: string, call: Call<unknown>): Promise<void> {
    const step: Step = { key };
    this.#journal.push(step);
    await this.ask(call);
    step.repeat = call;
    const before = this.#journal.indexOf(step) - 1;
    if (before >= 0 && this.#journal[before].key === key) this.#journal.splice(before, 1);
  }

  /** Forgets all mail, by ending the worker that holds it. */
  reset(): void {
    this.#journal = [];
    this.#disconnect();
  }
}
