import {
  explainContentType,
  explainHeader,
  reportAsJson,
  reportAsMarkdown,
  type DkimKeys,
  type Explanation,
  type Inspection,
  type Message,
  type Span
} from '../../index.js';
import { note } from '../../analysis/findings.js';
import { inspectWith } from '../../analysis/inspection.js';
import { judgeLink, type LinkVerdict } from '../../analysis/link-remarks.js';
import type { LookUpHosts } from '../../analysis/sites.js';
import { blobOf, type Download } from '../../formats/basics/blobs.js';
import { isEdited } from '../../collection/store/entry.js';
import type { MailCollection } from '../../collection/mail-collection.js';
import { holdsMessage, partAt } from '../../reading/parts.js';
import { decodingOf, fieldHolding, type DecodingView } from '../views/decoding-view.js';
import { findInSource, type SourceMatch } from '../views/source-find.js';
import { SourceIndex, type SourceRow, type Unfolded } from '../views/source-view.js';
import { partBoxesOf, type PartBox } from '../views/structure-view.js';
import { warningsOf, type Warnings } from '../views/warnings-view.js';

export interface SourcePlace {
  readonly part: number;
  readonly row: number;
  readonly rowCount: number;
  readonly byteCount: number;
  readonly unfolded: Unfolded;
  readonly span: Span;
  /** Whether `span` is the whole part. */
  readonly isWhole: boolean;
  /** Whether the bytes are those of an attached message after its transfer decoding. */
  readonly isDecoded: boolean;
}

export type ReportFormat = 'markdown' | 'json';

/** These bound what is inspected each time that a message is opened. */
const LARGEST_INSPECTED_UNASKED = 50 * 1024 * 1024;
const MAX_INSPECTED_UNASKED = 6;

const EDITED = note(
  'edited',
  'The message was edited or redacted here; all findings are about the result.'
);

export class InspectorApi {
  /** By source, weakly, so that closed mail is not kept alive. */
  readonly #sourceIndexes = new WeakMap<Uint8Array, SourceIndex>();
  readonly #inspections = new WeakMap<object, { keys: string; inspection: Promise<Inspection> }>();

  constructor(
    private readonly collection: MailCollection,
    private readonly lookUp: LookUpHosts
  ) {}

  async #sourceOf(id: number, part: number): Promise<SourceIndex> {
    const message = await this.collection.load(id);
    const { source } = partAt(message, part);
    const index = this.#sourceIndexes.get(source) ?? new SourceIndex(message, source);
    this.#sourceIndexes.set(source, index);
    return index;
  }

  /** Where a span of a part, or the whole part, lies among the rows of its source. */
  async locateSource(
    id: number,
    part: number,
    span: Span | undefined,
    unfolded: Unfolded
  ): Promise<SourcePlace> {
    const [message, index] = [await this.collection.load(id), await this.#sourceOf(id, part)];
    const wanted = span ?? partAt(message, part).spans.whole;
    return {
      ...index.locate(wanted.start, unfolded),
      part,
      byteCount: index.source.length,
      span: wanted,
      isWhole: span === undefined,
      isDecoded: index.source !== message.source
    };
  }

  async sourceRows(id: number, place: SourcePlace, from: number, to: number): Promise<SourceRow[]> {
    const index = await this.#sourceOf(id, place.part);
    return index.rows(from, to, place.unfolded, place.isWhole ? undefined : place.span);
  }

  async find(
    id: number,
    part: number,
    query: string,
    from: number,
    isBackwards: boolean
  ): Promise<(SourceMatch & { part: number }) | undefined> {
    const { source, syntax } = await this.#sourceOf(id, part);
    const match = findInSource(source, query, from, isBackwards);
    return match && { ...match, part: syntax.partAt(match.span.start) };
  }

  /** The header that holds a span, or else the part's type, with what the glossary says of it. */
  async explain(
    id: number,
    index: number,
    span: Span | undefined
  ): Promise<{ name: string; span: Span; explanation: Explanation | undefined }> {
    const part = await this.collection.part(id, index);
    const field = fieldHolding(part.fields(), span);
    const name = field?.name ?? part.getContentType();
    return {
      name,
      span: span ?? part.spans.whole,
      explanation: field ? explainHeader(name) : explainContentType(name)
    };
  }

  async structure(id: number, prefer: 'html' | 'text'): Promise<PartBox[]> {
    return partBoxesOf(await this.collection.load(id), prefer);
  }

  async decoding(
    id: number,
    part: number,
    span: Span | undefined,
    charset: string | undefined
  ): Promise<DecodingView> {
    return decodingOf(await this.collection.part(id, part), span, charset);
  }

  #inspect(id: number, message: Message, keys: DkimKeys, skipsHashes = false): Promise<Inspection> {
    const isConverted = this.collection.entry(id).source.conversion !== undefined;
    return inspectWith(message, { keys, lookUp: this.lookUp, isConverted, skipsHashes });
  }

  /** `part` is the message itself or an attached one. The answer is kept, since readers go to the bytes and back. */
  async inspection(id: number, part: number, keys: DkimKeys): Promise<Inspection> {
    const message = await this.collection.part(id, part);
    let kept = this.#inspections.get(message);
    if (kept?.keys !== JSON.stringify(keys)) {
      kept = { keys: JSON.stringify(keys), inspection: this.#inspect(id, message, keys) };
      this.#inspections.set(message, kept);
    }
    const inspection = await kept.inspection;
    if (!isEdited(this.collection.entry(id))) return inspection;
    const at = { part, span: message.spans.headers };
    return { ...inspection, findings: [...inspection.findings, { topic: 'route', ...EDITED, at }] };
  }

  /** For the message and the first of those attached to it. */
  async warnings(id: number, keys: DkimKeys): Promise<Warnings[]> {
    const message = await this.collection.load(id);
    if (message.source.length > LARGEST_INSPECTED_UNASKED) return [];
    const parts = [...message.walk()]
      .flatMap(({ parent }, index) => (!parent || holdsMessage(parent) ? [index] : []))
      .slice(0, MAX_INSPECTED_UNASKED);
    const all = await Promise.all(
      parts.map(async (part) =>
        warningsOf(part, await this.#inspect(id, partAt(message, part), keys, true))
      )
    );
    return all.filter((warnings) => warnings !== undefined);
  }

  link(text: string, address: string): Promise<LinkVerdict> {
    return judgeLink(text, address, this.lookUp);
  }

  async report(id: number, part: number, keys: DkimKeys, format: ReportFormat): Promise<Download> {
    const inspection = await this.inspection(id, part, keys);
    return format === 'json'
      ? { name: 'inspection.json', blob: blobOf([reportAsJson(inspection)]) }
      : { name: 'inspection.md', blob: blobOf([reportAsMarkdown(inspection)]) };
  }
}
