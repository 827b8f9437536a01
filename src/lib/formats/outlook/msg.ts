import { NO_BYTES } from '../../mime/basics/bytes.js';
import { MessageParseError } from '../../mime/basics/errors.js';
import { enforceLimit } from '../../mime/basics/limits.js';
import { Cursor } from '../basics/binary.js';
import type { Budget } from '../basics/budget.js';
import { OFFICE_DOCUMENT } from '../basics/refusals.js';
import { ansiCodePageOf } from './code-pages.js';
import { CompoundFile, type Entry } from './compound-file.js';
import { MULTIPLE, Properties, Type, type Item, type ItemAttachment } from './item.js';
import { FIRST_NAMED_ID, readNameTable } from './named-ids.js';
import { documentStream, largestStream, takeDocument } from './ole-object.js';

const FIXED_VALUES = '__properties_version1.0';
const VALUE_STREAM = /^__substg1\.0_([0-9a-f]{4})([0-9a-f]{4})(-[0-9a-f]{8})?$/;
const ATTACHED_OBJECT = '__substg1.0_3701000d';
const FIXED_RECORD_BYTES = 16;
const FIXED_TYPES: readonly number[] = [
  Type.short,
  Type.integer,
  Type.double,
  Type.boolean,
  Type.time
];

/** [MS-OXMSG] §2.4.1: what stands before the fixed-size values depends on whose they are. */
const HEADER_BYTES = { message: 32, attachedMessage: 24, other: 8 } as const;

interface Source {
  readonly file: CompoundFile;
  readonly budget: Budget;
  /** For each named property's id in this file, its lasting one. */
  readonly names: ReadonlyMap<number, number>;
}

function readNames(file: CompoundFile, entries: readonly Entry[]): Map<number, number> {
  const storage = entries.find(({ name }) => name === '__nameid_version1.0');
  const streams = storage ? file.list(storage) : [];
  const read = (tag: string): Uint8Array => {
    const stream = streams.find(({ name }) => name === `__substg1.0_${tag}`);
    return stream ? file.read(stream) : NO_BYTES;
  };
  return readNameTable(read('00030102'), read('00020102'));
}

function readProperties(
  { file, names }: Source,
  entries: readonly Entry[],
  headerBytes: number,
  owner?: Properties
): Properties {
  const properties = new Properties(owner);
  const lastingId = (id: number): number | undefined => (id < FIRST_NAMED_ID ? id : names.get(id));
  const lists = new Map<number, (() => Uint8Array)[]>();
  const addStream = (
    entry: Entry,
    id: number | undefined,
    type: number,
    isInList: boolean
  ): void => {
    if (id === undefined) return;
    const read = (): Uint8Array => file.read(entry);
    if (isInList) {
      // The entries come sorted by name, and so in the order of the list.
      const values = lists.get(id) ?? [];
      values.push(read);
      lists.set(id, values);
      properties.setList(id, type, values);
    } else if (!(type & MULTIPLE)) properties.set(id, type, read);
  };
  for (const entry of entries.filter(({ isStream }) => isStream)) {
    const tag = VALUE_STREAM.exec(entry.name);
    if (tag)
      addStream(entry, lastingId(parseInt(tag[1], 16)), parseInt(tag[2], 16), Boolean(tag[3]));
    if (entry.name !== FIXED_VALUES) continue;
    const records = new Cursor(file.read(entry), '').seek(headerBytes);
    while (records.remaining >= FIXED_RECORD_BYTES) {
      const [type, id] = [records.uint16(), lastingId(records.uint16())];
      const value = records.take(12).subarray(4);
      if (id !== undefined && FIXED_TYPES.includes(type)) properties.set(id, type, value);
    }
  }
  return properties;
}

function readAttachment(
  source: Source,
  entries: readonly Entry[],
  owner: Properties,
  depth: number
): ItemAttachment {
  const properties = readProperties(source, entries, HEADER_BYTES.other, owner);
  const object = entries.find(({ name, isStream }) => name === ATTACHED_OBJECT && !isStream);
  const inner = object ? source.file.list(object) : [];
  if (inner.some(({ name }) => name === FIXED_VALUES))
    return { properties, item: readItem(source, inner, depth + 1, owner) };
  const stream = documentStream(inner) ?? largestStream(inner);
  if (stream) takeDocument(source.file, stream, properties);
  return { properties };
}

function readItem(
  source: Source,
  entries: readonly Entry[],
  depth: number,
  owner?: Properties
): Item {
  enforceLimit(source.budget.limits, 'depth', depth);
  const headerBytes = owner ? HEADER_BYTES.attachedMessage : HEADER_BYTES.message;
  const properties = readProperties(source, entries, headerBytes, owner);
  properties.codePage = ansiCodePageOf(properties);
  const storages = (prefix: string): Entry[][] =>
    entries
      .filter(({ name, isStream }) => !isStream && name.startsWith(prefix))
      .map((storage) => {
        source.budget.countPart();
        return source.file.list(storage);
      });
  return {
    properties,
    recipients: storages('__recip_version1.0_').map((inner) =>
      readProperties(source, inner, HEADER_BYTES.other, properties)
    ),
    attachments: storages('__attach_version1.0_').map((inner) =>
      readAttachment(source, inner, properties, depth)
    )
  };
}

/** Reads an Outlook .msg or .oft file. Older Office documents are compound files too, and are refused. */
export function readMsg(bytes: Uint8Array, budget: Budget): Item {
  const file = new CompoundFile(bytes);
  const entries = file.list(file.root);
  if (!entries.some(({ name }) => name === FIXED_VALUES || VALUE_STREAM.test(name)))
    throw new MessageParseError(OFFICE_DOCUMENT);
  return readItem({ file, budget, names: readNames(file, entries) }, entries, 0);
}
