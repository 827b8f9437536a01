import { blobOf, type Download } from '../../formats/basics/blobs.js';
import { addressesInHtml } from '../../html/addresses.js';
import { resolverOf, squeezed } from '../../html/resolver.js';
import { reasonOf } from '../../mime/basics/errors.js';
import { nameFromSubject } from '../../reading/file-names.js';
import { outlineOf, type Outline } from '../../analysis/outline.js';
import { EncodedFiles } from './encoded-files.js';
import { isInline, type DraftForm, type DraftProblem } from './form.js';
import { skeletonOf, type ReadyFile, type Skeleton } from './skeleton.js';

export interface DraftPreview {
  readonly outline: Outline;
  readonly problems: readonly DraftProblem[];
  /** What is odd, but does not stop a download. */
  readonly remarks: readonly string[];
  /** By the key of each file that could be read. */
  readonly detectedTypes: ReadonlyMap<number, string>;
}

const SHOWN_TEXT_BYTES = 30_000;

function remarksOn(form: DraftForm, { message }: Skeleton): string[] {
  const pictures = form.files
    .filter((file) => isInline(file, form))
    .map(({ cid, name }) => ({ contentId: cid, name }));
  const pictureAt = resolverOf(pictures);
  // Few mail programs find a picture without `cid:`, so a draft should not rely on that.
  const addresses = addressesInHtml(form.html)
    .addresses.map(({ value }) => squeezed(value))
    .filter((address) => /^cid:./i.test(address));
  const used = new Set(addresses.map((address) => pictureAt(address)));
  const isAddressed = message.has('To') || message.has('Cc');
  return [
    ...(isAddressed && !message.has('From') ? ['Mail servers expect a From address.'] : []),
    ...(message.has('Bcc') ? ['Bcc is in the file, so anyone given the file can read it.'] : []),
    ...[...new Set(addresses)]
      .filter((address) => !pictureAt(address))
      .slice(0, 5)
      .map((address) => `The HTML points to ${address}, but no picture has that id.`),
    ...pictures
      .filter((picture) => !used.has(picture))
      .map(({ name }) => `${name} is inline, but the HTML does not show it.`)
  ];
}

/** Writes drafts. The preview and the download come from the same skeleton and the same encoded files. */
export class Builder {
  readonly #encodedFiles = new EncodedFiles();

  async #assemble(form: DraftForm): Promise<Skeleton & { ready: readonly ReadyFile[] }> {
    const ready: ReadyFile[] = [];
    const unreadable: DraftProblem[] = [];
    (await this.#encodedFiles.of(form.files)).forEach((result, index) => {
      const file = form.files[index];
      if (result.status === 'fulfilled') ready.push({ file, encoded: result.value });
      else unreadable.push({ place: file.key, reason: reasonOf(result.reason) });
    });
    const skeleton = skeletonOf(form, ready);
    return { ...skeleton, ready, problems: [...skeleton.problems, ...unreadable] };
  }

  async preview(form: DraftForm): Promise<DraftPreview> {
    const skeleton = await this.#assemble(form);
    const { message, slots, problems, ready } = skeleton;
    const bodies = new Map(Array.from(slots, ([part, { outline }]) => [part, outline]));
    return {
      outline: outlineOf(message, { bodies, longest: () => SHOWN_TEXT_BYTES }),
      problems,
      remarks: remarksOn(form, skeleton),
      detectedTypes: new Map(ready.map(({ file, encoded }) => [file.key, encoded.detectedType]))
    };
  }

  /** Rejects with the reasons if the draft has problems. */
  async build(form: DraftForm): Promise<Download> {
    const { message, slots, problems } = await this.#assemble(form);
    if (problems.length > 0) throw new Error(problems.map(({ reason }) => reason).join(' '));
    const chunks: (Uint8Array | Blob)[] = [];
    let at = 0;
    for (const [{ spans }, { wire }] of slots) {
      chunks.push(message.source.subarray(at, spans.body.start), wire);
      at = spans.body.end;
    }
    chunks.push(message.source.subarray(at));
    return { name: nameFromSubject(form.subject, '.eml'), blob: blobOf(chunks) };
  }
}
