import type { MessageError } from '../mime/basics/errors.js';
import { formatCount, plural } from '../mime/basics/text.js';
import type { StoreContents, StoreFolder } from './basics/mail-store.js';
import { DamageError } from './outlook/pst/damage.js';

const MAX_NAMED_FOLDERS = 50;
const MAX_REASONS = 3;

interface Tally {
  listed: number;
  read: number;
  partial: number;
}

function lossOf(
  { path, expectedCount }: StoreFolder,
  { listed, read, partial }: Tally
): string | undefined {
  const total = Math.max(listed, expectedCount ?? 0);
  const losses = [
    read < total && `${formatCount(total - read)} of ${plural(total, 'item')} could not be read`,
    partial > 0 && `${plural(partial, 'item')} could be read only in part`,
    expectedCount === undefined && `${plural(read, 'item')} found, of an unknown number`
  ].filter(Boolean);
  const name = path.length > 0 ? `“${path.join('/')}”` : 'the top folder';
  return losses.length > 0 ? `In ${name}, ${losses.join(', and ')}.` : undefined;
}

/** Counts, for each folder of a store, the items that could not be read. */
export class StoreLosses {
  readonly #tallies = new Map<StoreFolder, Tally>();
  readonly #reasons = new Set<string>();

  constructor(private readonly contents: StoreContents) {
    for (const folder of contents.folders) this.#tallyOf(folder);
  }

  #tallyOf(folder: StoreFolder): Tally {
    const tally = this.#tallies.get(folder) ?? { listed: 0, read: 0, partial: 0 };
    this.#tallies.set(folder, tally);
    return tally;
  }

  countRead(folder: StoreFolder, isWhole: boolean): void {
    const tally = this.#tallyOf(folder);
    tally.listed++;
    tally.read++;
    if (!isWhole) tally.partial++;
  }

  countLost(folder: StoreFolder, error: MessageError): void {
    this.#tallyOf(folder).listed++;
    if (!(error instanceof DamageError) && this.#reasons.size < MAX_REASONS)
      this.#reasons.add(`An item was refused: ${error.message}`);
  }

  /** Undefined if nothing is wrong. `faults` are those of the file as a whole. */
  report(faults: readonly string[]): string | undefined {
    const losses = [...this.#tallies].flatMap(([folder, tally]) => lossOf(folder, tally) ?? []);
    const unnamed = losses.splice(MAX_NAMED_FOLDERS).length;
    if (unnamed > 0) losses.push(`The same goes for ${plural(unnamed, 'more folder')}.`);
    const sentences = [...faults, ...this.contents.faults, ...losses, ...this.#reasons];
    const read = [...this.#tallies.values()].reduce((total, tally) => total + tally.read, 0);
    if (sentences.length === 0)
      return read === 0 ? 'This Outlook data file has no items in its folders.' : undefined;
    const start =
      this.#reasons.size > 0 && faults.length === 0
        ? 'Not all of this Outlook data file can be opened'
        : 'This Outlook data file is damaged';
    return `${start}; ${plural(read, 'item')} could be read. ${sentences.join(' ')}`;
  }
}
