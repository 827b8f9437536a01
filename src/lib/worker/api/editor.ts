import type { Download } from '../download.js';
import { blobOf } from '../../formats/blobs.js';
import { lineDiff, type Diff } from '../changes/line-diff.js';
import { brokenSignatures } from '../changes/signatures.js';
import type { Desk } from '../desk.js';
import { withFileRead, type EditRequest } from '../edits/edit.js';
import { partAt } from '../edits/parts.js';
import type { HeaderValue } from '../edits/header-edits.js';
import { previewHeader, type HeaderPreview } from '../edits/header-preview.js';
import type { Direction } from '../edits/history.js';
import { edited } from '../edits/message-store.js';
import {
  downloadOf,
  downloadWith,
  rewritten,
  type DownloadOptions
} from '../exports/message-file.js';
import { safeFileName } from '../file-names.js';
import { checkRecipe, readRecipe } from '../recipes/read.js';
import type { Recipe } from '../recipes/recipe.js';
import { RecipeRun, type RecipeReport } from '../recipes/run.js';
import { audit, type Audit } from '../redaction/audit.js';
import type { Redaction } from '../redaction/redact.js';
import { sendersAmong, suggestTargets, type Target } from '../redaction/targets.js';
import { headerRowsOf, type HeaderRow } from '../views/headers-view.js';
import {
  editableTextOf,
  partToolsOf,
  type EditableText,
  type PartTools
} from '../views/part-tools-view.js';

/** How a message stands against its original. */
export interface EditState {
  readonly isEdited: boolean;
  readonly brokenSignatures: readonly string[];
}

export interface RedactionReport extends Audit {
  /** Whether its address headers name anyone who has no stand-in. */
  readonly namesOthers: boolean;
}

export class EditorApi {
  #run: RecipeRun | undefined;

  constructor(private readonly desk: Desk) {}

  /** A run records which messages its recipe changes, and an edit under way would make that untrue. */
  #checkIsIdle(): void {
    if (this.#run) throw new Error('A recipe is being applied. Wait for it to end, or cancel it.');
  }

  async headers(id: number, part: number): Promise<HeaderRow[]> {
    return headerRowsOf(await this.desk.part(id, part));
  }

  async previewHeader(
    id: number,
    part: number,
    name: string,
    value: HeaderValue | undefined,
    raw?: string
  ): Promise<HeaderPreview> {
    return previewHeader(await this.desk.part(id, part), name, value, raw);
  }

  async partTools(id: number, part: number): Promise<PartTools> {
    const message = await this.desk.load(id);
    return partToolsOf(message, partAt(message, part));
  }

  async text(id: number, part: number): Promise<EditableText> {
    return editableTextOf(await this.desk.part(id, part));
  }

  /** Returns the index of the part to look at next, if that may have changed. */
  async edit(id: number, request: EditRequest): Promise<number | undefined> {
    this.#checkIsIdle();
    const focus = await this.desk.store.edit(this.desk.entry(id), await withFileRead(request));
    this.desk.mailbox.noteEdit();
    return focus;
  }

  async travel(id: number, direction: Direction): Promise<void> {
    this.#checkIsIdle();
    if (await this.desk.store.travel(this.desk.entry(id), direction)) this.desk.mailbox.noteBatch();
    else this.desk.mailbox.noteEdit();
  }

  async state(id: number): Promise<EditState> {
    const [{ store }, entry] = [this.desk, this.desk.entry(id)];
    if (!store.isEdited(entry)) return { isEdited: false, brokenSignatures: [] };
    const [original, message] = await Promise.all([store.loadOriginal(entry), store.load(entry)]);
    return { isEdited: true, brokenSignatures: brokenSignatures(original, message) };
  }

  async changes(id: number): Promise<Diff> {
    const [{ store }, entry] = [this.desk, this.desk.entry(id)];
    const [original, message] = await Promise.all([store.loadOriginal(entry), store.load(entry)]);
    return lineDiff(original.source, message.source);
  }

  async previewDownload(id: number, options: DownloadOptions): Promise<string[]> {
    const message = await this.desk.load(id);
    return brokenSignatures(message, rewritten(message, options));
  }

  async download(id: number, options?: DownloadOptions): Promise<Download> {
    const [{ store }, entry] = [this.desk, this.desk.entry(id)];
    const download = await (options
      ? downloadWith(entry, store, options)
      : downloadOf(entry, store));
    store.history.markDownloaded(id);
    this.desk.mailbox.announce();
    return download;
  }

  loadRecipe(file: Blob): Promise<Recipe> {
    return readRecipe(file);
  }

  saveRecipe(given: Recipe): Download {
    const recipe = checkRecipe(given);
    const name = safeFileName(`${recipe.name || 'headers'}.recipe.json`, 'recipe.json');
    return { name, blob: blobOf([`${JSON.stringify(recipe, undefined, 2)}\n`]) };
  }

  async previewRecipe(
    id: number,
    recipe: Recipe
  ): Promise<{ diff: Diff; brokenSignatures: string[] }> {
    const message = await this.desk.load(id);
    const result = edited(message, { kind: 'recipe', recipe: checkRecipe(recipe) });
    return {
      diff: lineDiff(message.source, result.source),
      brokenSignatures: brokenSignatures(message, result)
    };
  }

  /** Undefined if it was cancelled; nothing has changed then. */
  async applyRecipe(
    recipe: Recipe,
    ids: Uint32Array,
    onProgress?: (done: number) => void
  ): Promise<RecipeReport | undefined> {
    this.#checkIsIdle();
    const entries = Array.from(ids.toSorted(), (id) => this.desk.entry(id));
    this.#run = new RecipeRun(this.desk.store, (done) => onProgress?.(done));
    try {
      const report = await this.#run.apply(checkRecipe(recipe), entries);
      if (report?.changed) this.desk.mailbox.noteBatch();
      return report;
    } finally {
      this.#run = undefined;
    }
  }

  cancelRecipe(): void {
    this.#run?.cancel();
  }

  undoLastRecipe(): void {
    this.#checkIsIdle();
    const { history } = this.desk.store;
    if (history.lastBatch) history.toggle(history.lastBatch);
    this.desk.mailbox.noteBatch();
  }

  #redactionsOf(id: number): Redaction[] {
    const edits = this.desk.store.history.effectiveEditsOf(id);
    return edits.flatMap((edit) => (edit.kind === 'redact' ? edit.redaction : []));
  }

  /** Stand-ins are numbered from `firstNumber`, so that none repeats one of an earlier redaction. */
  async suggestTargets(
    id: number
  ): Promise<{ targets: Target[]; senders: string[]; firstNumber: number }> {
    const standIns = this.#redactionsOf(id).flatMap(({ targets }) =>
      targets.map(({ standIn }) => standIn)
    );
    const firstNumber =
      1 + standIns.reduce((most, text) => Math.max(most, Number(/\d+/.exec(text)?.[0] ?? 0)), 0);
    const message = await this.desk.load(id);
    const targets = suggestTargets(message, firstNumber);
    return { targets, senders: sendersAmong(targets, message), firstNumber };
  }

  /** Searches the message as it is now for all that its redactions were to hide. */
  async auditRedaction(id: number): Promise<RedactionReport | undefined> {
    const redactions = this.#redactionsOf(id);
    if (redactions.length === 0) return undefined;
    const targets = redactions.flatMap((redaction) => redaction.targets);
    const message = await this.desk.load(id);
    return {
      ...audit(message, targets),
      namesOthers: suggestTargets(message, 1).some(({ kind }) => kind === 'address')
    };
  }
}
