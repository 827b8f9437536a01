import { proxy } from 'comlink';
import type { ExportReport } from '../../collection/export/job.js';
import type { ExportRequest } from '../../collection/export/request.js';
import type { Sheet } from '../../formats/pdf/sheet.js';
import type { PageListener } from '../../worker/api/exporter.js';
import type { ReadingView } from '../../worker/views/reading-view.js';
import { reasonOf } from '../../mime/basics/errors.js';
import type { Bridge } from './bridge.js';
import { save } from '../common/download.js';

export interface ExportOutcome {
  readonly format: ExportRequest['format'];
  readonly report: ExportReport;
  /** Whether the files had not been read to their end when it began. */
  readonly wasPartial: boolean;
}

export type DrawSheets = (
  id: number,
  reading: ReadingView,
  signal: AbortSignal
) => Promise<readonly Sheet[]>;

const drawsNothing: DrawSheets = () => Promise.resolve([]);

/** The export that is running, or how the last one ended. */
export class Exporter {
  /** From 0 to 1. */
  progress: number | undefined = $state();
  outcome: ExportOutcome | undefined = $state.raw();
  #control = new AbortController();

  constructor(
    private readonly bridge: Bridge,
    private readonly onEnd: () => void
  ) {}

  /** `draw` is for PDF files. */
  async run(request: ExportRequest, wasPartial = false, draw = drawsNothing): Promise<void> {
    if (this.progress !== undefined) return;
    const { signal } = (this.#control = new AbortController());
    this.progress = 0;
    this.outcome = undefined;
    const listener: PageListener = {
      // Progress comes by a channel of its own, and so may arrive after the end.
      progress: (fraction) => {
        if (this.progress !== undefined) this.progress = fraction;
      },
      file: save,
      draw: (id, reading) => draw(id, reading, signal)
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
    const control = this.#control;
    // The worker hears first, so that it takes a drawing that stops for no failure.
    void this.bridge.ask((api) => api.exporter.cancel()).finally(() => control.abort());
  }
}
