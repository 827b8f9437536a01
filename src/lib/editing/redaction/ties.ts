import { PartResolver } from '../../html/references.js';
import type { Message } from '../../mime/index.js';
import type { Attachment } from '../../reading/attachment.js';
import { Contents } from '../../reading/contents.js';
import { messageAround } from '../../reading/parts.js';

const NAMING_HEADERS = ['Content-ID', 'Content-Location', 'Content-Base'];

/**
 * Keeps each picture tied to the HTML that shows it. To replace a name in both would not: two names
 * can share a stand-in. So a file whose label changes gets an id of its own, and is referred to by that.
 */
export class Ties {
  /** The Content-ID that a part is to have. */
  readonly ids = new Map<Message, string>();
  /** For HTML or a style sheet, the addresses that are to change. */
  readonly addresses = new Map<Message, Map<string, string>>();
  readonly #seen = new Set<Message>();

  constructor(private readonly replace: (text: string) => string) {}

  #changes(label: string | undefined): boolean {
    return label !== undefined && this.replace(label) !== label;
  }

  /** To be called for every part, before any is changed. */
  consider(part: Message): void {
    const message = messageAround(part);
    const labels = [part.getFilename(), ...NAMING_HEADERS.map((name) => part.get(name))];
    if (this.#seen.has(message) || !labels.some((label) => this.#changes(label))) return;
    this.#seen.add(message);
    this.#tie(new Contents(message, {}));
  }

  #tie(contents: Contents): void {
    const files = contents.attachments.filter(({ isDerived }) => !isDerived);
    const resolver = new PartResolver(files);
    const references = contents
      .bodies('html')
      .flatMap(({ part, decoded }) =>
        resolver
          .referencesOf(decoded.text, part)
          .flatMap(({ value, file, sheet }) =>
            file ? { value, file, from: sheet?.part ?? part } : []
          )
      );
    const loosened = new Set(
      references
        .filter(({ value, file }) =>
          [value, file.contentId, file.location].some((label) => this.#changes(label))
        )
        .map(({ file }) => file)
    );
    for (const [file, id] of this.#newIdsOf(files))
      if (loosened.has(file)) this.ids.set(file.part, id);
    for (const { value, file, from } of references) {
      const id = this.ids.get(file.part);
      if (id === undefined) continue;
      const addresses = this.addresses.get(from) ?? new Map<string, string>();
      this.addresses.set(from, addresses.set(value, `cid:${id}`));
    }
  }

  /** The redacted id where that is one of a kind and needs no escape, and else a new one. */
  #newIdsOf(files: readonly Attachment[]): [Attachment, string][] {
    const ids = files.map(({ contentId = '' }) => this.replace(contentId));
    const counts = new Map<string, number>();
    for (const id of ids) counts.set(id.toLowerCase(), (counts.get(id.toLowerCase()) ?? 0) + 1);
    let number = 0;
    const freshId = (): string => {
      const id = `part${++number}@redacted.invalid`;
      return counts.has(id) ? freshId() : id;
    };
    return files.map((file, index) => {
      const id = ids[index];
      const isUsable = counts.get(id.toLowerCase()) === 1 && /^[\w.@+-]{1,200}$/.test(id);
      return [file, isUsable ? id : freshId()];
    });
  }
}
