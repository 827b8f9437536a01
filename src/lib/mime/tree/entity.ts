import { paramValue, readParameters, type Parameterized } from '../headers/parameters.js';
import type { ReadableEncoding } from '../codecs/transfer.js';
import { isAscii, isBlank } from '../basics/bytes.js';
import type { Field } from './field.js';
import { rootOf, walkNodes, type Node } from './node.js';

/** RFC 2045 §5.2: a type that cannot be read is text/plain. */
export function contentTypeOf(node: Node): string {
  const field = node.typeField;
  return field ? (field.mediaType ?? 'text/plain') : node.defaultType;
}

export function isOfMaintype(node: Node, maintype: string): boolean {
  return contentTypeOf(node).startsWith(`${maintype}/`);
}

/** For parameters that are ASCII or compared as bytes. */
export function typeParam(node: Node, name: string): string | undefined {
  const field = node.typeField;
  return field && paramValue(field.parameters, name);
}

/** RFC 2046 §5.1.1: blanks after a boundary are padding. */
export function boundaryOf(node: Node): string | undefined {
  const boundary = typeParam(node, 'boundary');
  if (boundary === undefined) return undefined;
  // `trimEnd` would also take the byte 0xa0, which ends some UTF-8 characters.
  let end = boundary.length;
  while (isBlank(boundary.charCodeAt(end - 1))) end--;
  return boundary.slice(0, end);
}

export function charsetLabelOf(node: Node): string | undefined {
  return typeParam(node, 'charset')?.trim().toLowerCase() || undefined;
}

/** An unknown encoding leaves the body as it is. */
export function encodingOf(node: Node): ReadableEncoding {
  return node.field('content-transfer-encoding')?.encoding ?? '7bit';
}

/** The charsets that a message names, its own first: clues for text that has no label. */
export function nearbyLabels(node: Node): readonly string[] {
  const mostLabels = 4;
  const root = rootOf(node);
  if (!root.charsetLabels) {
    const labels: string[] = [];
    for (const part of walkNodes(root)) {
      const label = charsetLabelOf(part);
      if (label !== undefined && !labels.includes(label) && labels.push(label) === mostLabels)
        break;
    }
    root.charsetLabels = labels;
  }
  const own = charsetLabelOf(node);
  return own === undefined ? root.charsetLabels : [own, ...root.charsetLabels];
}

export function rawValueOf(node: Node, field: Field): string {
  return field.raw(() => nearbyLabels(node));
}

/** Parameters as text, also where they hold 8-bit bytes. */
export function parametersOf(node: Node, lowerName: string): Parameterized | undefined {
  const field = node.field(lowerName);
  if (!field) return undefined;
  const isPlain =
    isAscii(field.source, field.start, field.end) &&
    !field.source.subarray(field.start, field.end).includes(0x1b);
  return isPlain ? field.parameters : readParameters(rawValueOf(node, field));
}

export function dispositionOf(node: Node): string | undefined {
  return node.field('content-disposition')?.parameters.value.toLowerCase();
}

export function filenameOf(node: Node): string | undefined {
  const param = (header: string, name: string): string | undefined => {
    const parameters = parametersOf(node, header);
    return (parameters && paramValue(parameters, name)) || undefined;
  };
  return param('content-disposition', 'filename') ?? param('content-type', 'name');
}
