import { proxy } from 'comlink';
import type { Redaction } from '../../../editing/redaction/redact.js';
import { reasonOf } from '../../../mime/basics/errors.js';
import type { RedactionReport } from '../../../worker/api/redaction.js';
import type { Reader } from '../../state/reader.svelte.js';

/** A redaction of the message on show, and then the search of its result. */
export class RedactionRunner {
  /** From 0 to 1, for whichever of the two is under way. */
  progress: number | undefined = $state();
  isRedacted = $state(false);
  report: RedactionReport | undefined = $state.raw();
  failure: string | undefined = $state();

  constructor(private readonly reader: Reader) {}

  async run(redaction: Redaction): Promise<void> {
    const { bridge, view } = this.reader;
    if (!view) return;
    const onProgress = proxy((fraction: number) => {
      // Progress comes by a channel of its own, and so may arrive after the end.
      if (this.progress !== undefined) this.progress = fraction;
    });
    this.progress = 0;
    this.failure = undefined;
    try {
      const isRedacted = await bridge.change(
        (api) => api.redaction.redact(view.id, redaction, onProgress),
        (wasDone) => async (api) => wasDone && api.redaction.redact(view.id, redaction)
      );
      if (!isRedacted) return;
      const audited = bridge.ask((api) => api.redaction.audit(view.id, onProgress));
      this.isRedacted = true;
      this.progress = 0;
      [this.report] = await Promise.all([audited, this.reader.refresh(0)]);
    } catch (error) {
      this.failure = reasonOf(error);
    } finally {
      this.progress = undefined;
    }
  }

  cancel(): void {
    if (this.progress !== undefined) void this.reader.bridge.ask((api) => api.redaction.cancel());
  }
}
