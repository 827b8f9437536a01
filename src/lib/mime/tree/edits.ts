import { endingBefore } from '../basics/lines.js';
import { contains } from '../basics/span.js';
import { writeParameterized, withParams, type ParamsInput } from '../headers/parameter-writer.js';
import type { Parameterized } from '../headers/parameters.js';
import { parametersOf } from './entity.js';
import { Field } from './field.js';
import { cloneTree, rootOf, type Body, type Node } from './node.js';

/** Also drops the defects that were found in those fields. */
export function removeFields(node: Node, isRemoved: (field: Field) => boolean): void {
  const removed = new Set(node.fields.filter(isRemoved));
  if (removed.size === 0) return;
  node.fields = node.fields.filter((field) => !removed.has(field));
  const starts = new Set([...removed].filter((field) => !field.isFresh).map(({ start }) => start));
  node.defects = node.defects.filter(({ span }) => !starts.has(span.start));
}

/** Each fresh field takes the place and the line ending of the old one; undefined removes the old one. */
export function replaceFields(node: Node, changes: ReadonlyMap<Field, Field | undefined>): void {
  node.fields = node.fields.flatMap((old) => {
    const fresh = changes.get(old);
    if (fresh) fresh.ending = old.isFresh ? old.ending : endingBefore(old.source, old.end);
    return fresh ? [fresh, old] : old;
  });
  removeFields(node, (field) => changes.has(field));
}

export function replaceField(node: Node, old: Field, fresh: Field): void {
  replaceFields(node, new Map([[old, fresh]]));
}

/** Stray lines above the first header stay there: one that starts with a blank would become part of the new header. */
export function prependField(node: Node, fresh: Field): void {
  const first = node.fields.find((field) => field.isHeader);
  if (first) fresh.ending = first.isFresh ? first.ending : endingBefore(first.source, first.end);
  const place = first ? node.fields.indexOf(first) : node.fields.length;
  node.fields = node.fields.toSpliced(place, 0, fresh);
}

/** Leaves exactly one header of that name, where the first stood. */
export function setField(node: Node, fresh: Field): void {
  const lowerName = fresh.name.toLowerCase();
  const first = node.field(lowerName);
  if (first) replaceField(node, first, fresh);
  else node.fields.push(fresh);
  removeFields(node, (field) => field !== fresh && field.is(lowerName));
}

/** Rewrites the first header of that name under its own spelling, or adds one. */
export function putRaw(node: Node, name: string, raw: string): void {
  const old = node.field(name.toLowerCase());
  if (!old) node.fields.push(Field.fresh(name, raw));
  else if (old.structure !== raw) replaceField(node, old, Field.fresh(old.name, raw));
}

type Spelling = Parameters<typeof writeParameterized>[2];

export function putParameterized(
  node: Node,
  name: string,
  header: Parameterized,
  spelling?: Spelling
): void {
  putRaw(node, name, writeParameterized(name, header, spelling));
}

/** A missing Content-Type is added with the type that the part has by default. */
export function putParams(
  node: Node,
  name: string,
  changes: ParamsInput,
  spelling?: Spelling
): void {
  const lowerName = name.toLowerCase();
  const fallback = {
    value:
      lowerName === 'content-type'
        ? node.defaultType
        : lowerName === 'content-disposition'
          ? 'attachment'
          : '',
    params: []
  };
  putParameterized(
    node,
    name,
    withParams(parametersOf(node, lowerName) ?? fallback, changes),
    spelling
  );
}

export function ensureMimeVersion(node: Node): void {
  if (node.isMessage && !node.field('mime-version'))
    node.fields.push(Field.fresh('MIME-Version', '1.0'));
}

export function isContentField(field: Field): boolean {
  return field.name.toLowerCase().startsWith('content-');
}

export function detach(part: Node): void {
  part.parent = part.delimiter = undefined;
}

/** A part that has a place already, here or elsewhere, is copied, so that no other message changes. */
export function adopt(parent: Node, part: Node): Node {
  const adopted = part.parent || rootOf(parent) === part ? cloneTree(part) : part;
  adopted.parent = parent;
  return adopted;
}

/** Also drops the defects that were found in the old body. */
export function replaceBody(node: Node, body: Body): void {
  node.parts.forEach(detach);
  node.body = body;
  const oldBody = { start: node.bodyStart, end: node.end };
  node.defects = node.defects.filter(({ span }) => !contains(oldBody, span));
}
