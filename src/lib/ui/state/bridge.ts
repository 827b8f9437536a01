import { createEndpoint, proxy, transfer, wrap, type Remote } from 'comlink';
import type { HelperOwner } from '../../worker/helper-pool.js';
import type { WorkerApi } from '../../worker/worker-api.js';
import type { CollectionStatus } from '../../collection/status.js';
import MailWorker from '../../worker/entry.js?worker&inline';
import { wakePart } from './sleeping-parts.js';

export type Api = Remote<WorkerApi>;
type Call<Result> = (api: Api) => Promise<Result>;

export interface BridgeListener {
  status(status: CollectionStatus): void;
  /** The worker died, and another has been given the files and the edits. */
  restarted(reason: string, isRestored: boolean): void;
}

interface Step {
  repeat?: Call<unknown>;
  /** Set where the next call of the same key makes this one needless. */
  key?: string;
}

interface Connection {
  /** The one that owns the mail, under 0, and its helpers by their ids. */
  readonly workers: Map<number, Worker>;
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

  #startWorker(workers: Map<number, Worker>, id: number): Api {
    const worker = new MailWorker();
    workers.set(id, worker);
    worker.addEventListener(
      'error',
      (event) => void this.#recover(event.message || 'It gave no reason.')
    );
    return wrap<WorkerApi>(worker);
  }

  /** A part that fails to start fails the one job that wanted it; the mail is not at risk. */
  async #startPart(workers: Map<number, Worker>, id: number, name: string): Promise<MessagePort> {
    const worker = await wakePart(name);
    if (this.#connection?.workers !== workers) {
      worker.terminate();
      throw new Error('The files were closed.');
    }
    workers.set(id, worker);
    return new Promise((resolve, reject) => {
      worker.addEventListener('error', ({ message }) =>
        reject(new Error(`The part "${name}" could not start. ${message || 'It gave no reason.'}`))
      );
      wrap(worker)[createEndpoint]().then(resolve, reject);
    });
  }

  #connect(): Connection {
    const workers = new Map<number, Worker>();
    const connection: Connection = {
      workers,
      api: this.#startWorker(workers, 0),
      waiting: new Set()
    };
    const tellStatus = (status: CollectionStatus): void => {
      if (this.#connection === connection) this.listener.status(status);
    };
    const helperOwner: HelperOwner = {
      start: async (id, part) => {
        const port = await (part
          ? this.#startPart(workers, id, part)
          : this.#startWorker(workers, id)[createEndpoint]());
        return transfer(port, [port]);
      },
      end: (id) => {
        workers.get(id)?.terminate();
        workers.delete(id);
      }
    };
    void connection.api.listen(proxy(tellStatus), proxy(helperOwner));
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
    for (const worker of this.#connection?.workers.values() ?? []) worker.terminate();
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
  change<Result>(
    call: Call<Result>,
    repeatOf?: (result: Result) => Call<unknown>
  ): Promise<Result> {
    return this.#record({}, call, repeatOf);
  }

  async #record<Result>(
    step: Step,
    call: Call<Result>,
    repeatOf?: (result: Result) => Call<unknown>
  ): Promise<Result> {
    this.#journal.push(step);
    const result = await this.ask(call);
    step.repeat = repeatOf?.(result) ?? call;
    return result;
  }

  /** A change that overwrites the last one of the same key, so that typing does not fill the journal. */
  async overwrite(key: string, call: Call<unknown>): Promise<void> {
    const step: Step = { key };
    await this.#record(step, call);
    const before = this.#journal.indexOf(step) - 1;
    if (before >= 0 && this.#journal[before].key === key) this.#journal.splice(before, 1);
  }

  /** Forgets all mail, by ending the worker that holds it. */
  reset(): void {
    this.#journal = [];
    this.#disconnect();
  }
}
