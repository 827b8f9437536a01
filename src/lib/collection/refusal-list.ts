import type { FoundMail, FoundStore } from '../formats/intake.js';
import { hasOtherExtension } from '../formats/basics/refusals.js';

/** A file that could not be opened, or not to its end. */
export interface Problem {
  readonly name: string;
  readonly reason: string;
}

/** The archive or folder that was opened, or the file itself if it came alone. */
const outermostOf = (name: string): string => name.split('/', 1)[0];

/** Keeps the refusals that are worth telling: an archive or a folder holds much that nobody took for mail. */
export class RefusalList {
  readonly #problems: Problem[] = [];
  readonly #withMail = new Set<string>();

  note(found: FoundMail | FoundStore): void {
    if (found.kind !== 'refused') this.#withMail.add(outermostOf(found.name));
    else if (!(found.isIgnorable && found.name.includes('/')))
      this.add({ name: found.name, reason: found.reason });
  }

  add(problem: Problem): void {
    this.#problems.push(problem);
  }

  /** Files of other kinds are named only where no mail lay beside them, to say why nothing opened. */
  get problems(): Problem[] {
    return this.#problems.filter(
      ({ name }) =>
        !(name.includes('/') && hasOtherExtension(name) && this.#withMail.has(outermostOf(name)))
    );
  }
}
