import { runPaced } from '../../collection/jobs/pace.js';
import type { MailCollection } from '../../collection/mail-collection.js';
import { redactionsOf, type Entry } from '../../collection/store/entry.js';
import { audit, type Audit } from '../../editing/redaction/audit.js';
import type { Redaction } from '../../editing/redaction/redact.js';
import {
  nextNumberAfter,
  sendersAmong,
  suggestTargets,
  type Target
} from '../../editing/redaction/targets.js';
import { Cancellable } from './cancellable.js';

export interface RedactionReport extends Audit {
  /** Whether its address headers name anyone who has no stand-in. */
  readonly namesOthers: boolean;
}

export class RedactionApi {
  readonly #jobs = new Cancellable();
  /** The dialog and the Changes tab both ask for the same one. */
  readonly #reports = new WeakMap<Entry, Promise<RedactionReport>>();

  constructor(private readonly collection: MailCollection) {}

  /** Stand-ins are numbered from `firstNumber`, so that none repeats one of an earlier redaction. */
  async suggestTargets(
    id: number
  ): Promise<{ targets: Target[]; senders: string[]; firstNumber: number }> {
    const entry = this.collection.entry(id);
    const firstNumber = nextNumberAfter(redactionsOf(entry).flatMap(({ targets }) => targets));
    const message = await this.collection.load(entry);
    const targets = suggestTargets(message, firstNumber);
    return { targets, senders: sendersAmong(targets, message), firstNumber };
  }

  /** False if it was cancelled; nothing has changed then. */
  async redact(
    id: number,
    redaction: Redaction,
    onProgress?: (fraction: number) => void
  ): Promise<boolean> {
    const focus = await this.#jobs.run((signal) =>
      this.collection.changes.edit(id, { kind: 'redact', redaction }, { signal, onProgress })
    );
    return focus !== undefined;
  }

  cancel(): void {
    this.#jobs.cancel();
  }

  /** Searches the message as it is now for all that its redactions were to hide. */
  async audit(
    id: number,
    onProgress?: (fraction: number) => void
  ): Promise<RedactionReport | undefined> {
    const entry = this.collection.entry(id);
    const redactions = redactionsOf(entry);
    if (redactions.length === 0) return undefined;
    const targets = redactions.flatMap((redaction) => redaction.targets);
    const report =
      this.#reports.get(entry) ??
      this.collection.load(entry).then(async (message) => ({
        ...(await runPaced(audit(message, targets), { onProgress })),
        namesOthers: suggestTargets(message, 1).some(({ kind }) => kind === 'address')
      }));
    this.#reports.set(entry, report);
    return report;
  }
}
