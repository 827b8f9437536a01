import { proxy } from 'comlink';
import type { ExportRequest } from '../../collection/export/export.js';
import type { ExportListener, ExportReport } from '../../collection/export/job.js';
import { reasonOf } from '../../mime/basics/errors.js';
import type { Bridge } from './bridge.js';
import { save } from '../common/download.js';

export interface ExportOutcome {
  readonly format: ExportRequest['format'];
  readonly report: ExportReport;
  /** Whether the files had not been read to their end when it began. */
  readonly wasPartial: boolean;
}

/** The export that is running, or how the last one ended. */
export class Exporter {
  progress: { done: number; total: number } | undefined = $state.raw();
  outcome: ExportOutcome | undefined = $state.raw();

  constructor(
    private readonly bridge: Bridge,
    private readonly onEnd: () => void
  ) {}

  async run(request: ExportRequest, wasPartial = false): Promise<void> {
    if (this.progress) return;
    this.progress = { done: 0, total: 0 };
    this.outcome = undefined;
    const listener: ExportListener = {
      // Progress comes by a channel of its own, and so may arrive after the end.
      progress: (done, total) => (this.progress &&= { done, total }),
      file: save
    };
    const report = await this.bridge
      .ask((api) => api.exporter.run(request, proxy(listener)))
      .catch((error: unknown): ExportReport => ({
        written: 0,
        skippedCount: 0,
        skipped: [],
        files: [],
        stoppedBy: reasonOf(error)
      }));
    this.progress = undefined;
    this.outcome = { format: request.format, report, wasPartial };
    this.onEnd();
  }

  cancel(): void {
    void this.bridge.ask((api) => api.exporter.cancel());
  }
}
