import { enforceLimit } from '../../../mime/basics/limits.js';
import type { Budget } from '../../basics/budget.js';
import { ansiCodePageOf } from '../code-pages.js';
import { Id, Type, type Item, type ItemAttachment, type Properties } from '../item.js';
import { named } from '../named-ids.js';
import { openOleObject } from '../ole-object.js';
import { DamageError, uint32, unlessDamaged } from './damage.js';
import type { NodeReader, Subnodes } from './node-reader.js';
import { BODIES } from './note.js';
import type { Node } from './pages.js';
import { PropertyList, type Names } from './property-list.js';
import { readRowIds, readRows } from './table.js';

/** The subnodes of a message ([MS-PST] §2.4.5). */
const ATTACHMENT_TABLE = 0x671;
const RECIPIENT_TABLE = 0x692;
const ATTACHMENT_KIND = 0x05;
const ATTACHED_MESSAGE = 5;
const IS_HEADER_ONLY = named('common', 0x8578);

const HEADERS_ONLY =
  'Outlook had downloaded only the headers of this message. The rest stayed on the server, and is not in this file.';

/** [MS-PST] §2.5.3.1.1.1: a subject may start with two characters that give the length of its "Re: ". */
function dropSubjectMark(list: PropertyList): void {
  const type = list.typeOf(Id.subject) ?? Type.ansi;
  const bytes = list.properties.bytes(Id.subject);
  const isWide = type === Type.unicode;
  if (bytes?.[0] === 1 && !(isWide && bytes[1] !== 0))
    list.properties.set(Id.subject, type, bytes.subarray(isWide ? 4 : 2));
}

/** Reads one item with all that is attached to it. What is lost of it is named in `losses`. */
export class ItemReader {
  readonly losses = new Set<string>();

  /** Without `readsContent`, it leaves out the bodies and the data of attachments. */
  constructor(
    private readonly reader: NodeReader,
    private readonly names: Names,
    private readonly budget: Budget,
    private readonly readsContent: boolean
  ) {}

  async #recipients(subnodes: Subnodes, owner: Properties): Promise<Properties[]> {
    const table = subnodes.get(RECIPIENT_TABLE);
    if (!table?.dataId) return [];
    const rows = await unlessDamaged(
      readRows(this.reader, table, () => this.budget.countPart(), owner)
    );
    if (!rows) this.losses.add('the addresses of its recipients');
    return rows ?? [];
  }

  async #attachmentIds(subnodes: Subnodes): Promise<number[]> {
    const table = subnodes.get(ATTACHMENT_TABLE);
    if (!table?.dataId) return [];
    const listed = await unlessDamaged(readRowIds(this.reader, table));
    return listed ?? [...subnodes.keys()].filter((id) => (id & 0x1f) === ATTACHMENT_KIND);
  }

  async #takeContent(list: PropertyList, above: readonly number[]): Promise<Item | undefined> {
    const { properties, heap } = list;
    if ((await list.fetch()).includes(Id.attachData)) throw new DamageError();
    const object = list.typeOf(Id.attachData) === Type.object && properties.bytes(Id.attachData);
    if (!object || object.length === 0) return undefined;
    // [MS-PST] §2.3.3.5: the value only names the subnode that holds the object.
    const node = heap.subnodes.get(uint32(object, 0));
    if (properties.integer(Id.attachMethod) === ATTACHED_MESSAGE)
      return this.read(node, properties, above);
    properties.set(Id.attachData, Type.binary, await this.reader.data(node));
    openOleObject(properties);
    return undefined;
  }

  async #attachment(
    node: Node | undefined,
    owner: Properties,
    above: readonly number[]
  ): Promise<ItemAttachment | undefined> {
    this.budget.countPart();
    let name: string | undefined;
    try {
      const list = await PropertyList.open(this.reader, node, this.names, owner);
      const { properties } = list;
      if (!this.readsContent) return { properties };
      name = properties.line(Id.attachLongName) ?? properties.line(Id.displayName);
      return { properties, item: await this.#takeContent(list, above) };
    } catch (error) {
      if (!(error instanceof DamageError)) throw error;
      this.losses.add(name ? `the attachment “${name}”` : 'an attachment');
      return undefined;
    }
  }

  /** `above` has the subnodes of the messages that this one is attached to. */
  async read(
    node: Node | undefined,
    owner?: Properties,
    above: readonly number[] = []
  ): Promise<Item> {
    enforceLimit(this.budget.limits, 'depth', above.length);
    if (!node || above.includes(node.subnodesId)) throw new DamageError();
    const list = await PropertyList.open(this.reader, node, this.names, owner);
    const { properties, heap } = list;
    for (const id of await list.fetch(this.readsContent ? [] : BODIES))
      this.losses.add(BODIES.includes(id) ? 'a form of its text' : 'some of its details');
    properties.codePage = ansiCodePageOf(properties);
    dropSubjectMark(list);

    const item: Item = {
      properties,
      recipients: await this.#recipients(heap.subnodes, properties),
      attachments: []
    };
    for (const id of await this.#attachmentIds(heap.subnodes)) {
      const attachment = await this.#attachment(heap.subnodes.get(id), properties, [
        ...above,
        node.subnodesId
      ]);
      if (attachment) item.attachments.push(attachment);
    }
    if (node.subnodesId !== 0 && heap.subnodes.size === 0 && !this.reader.isIntact)
      this.losses.add('any attachments that it had');
    return item;
  }

  get isWhole(): boolean {
    return this.losses.size === 0 && this.reader.isIntact;
  }

  /** What a reader of the item must be told. */
  noteFor({ properties }: Item): string | undefined {
    if (this.losses.size > 0)
      return `The Outlook data file is damaged here. This message has lost ${new Intl.ListFormat('en-GB').format(this.losses)}.`;
    if (!this.reader.isIntact)
      return 'The Outlook data file is damaged here. Some of this message or of its attachments may be wrong or missing.';
    const isHeaderOnly =
      Boolean(properties.integer(IS_HEADER_ONLY)) ||
      properties.line(Id.messageClass) === 'IPM.Remote';
    return isHeaderOnly ? HEADERS_ONLY : undefined;
  }
}
