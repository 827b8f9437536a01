import { byteText } from '../basics/bytes.js';
import { plural } from '../basics/text.js';
import { decodeWords } from '../headers/encoded-words.js';
import { contentTypeOf, filenameOf, rawValueOf } from '../tree/entity.js';
import type { Field } from '../tree/field.js';
import { walkNodes, type Node } from '../tree/node.js';

const MAX_HEADERS = 60;
const MAX_PARTS = 40;
const MAX_CHARACTERS = 160;
/** A longer header is not decoded just to be cut short. */
const MAX_DECODED_BYTES = 4096;

/** Controls drive a terminal, and the marks of direction reorder what stands beside them. */
const UNSAFE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

function shown(text: string): string {
  const short = text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS)}…` : text;
  return short.replace(UNSAFE, (mark) =>
    mark === '\t' ? ' ' : `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`
  );
}

function headerLine(node: Node, field: Field): string {
  const { source, start, end } = field;
  if (end - start <= MAX_DECODED_BYTES)
    return shown(`${field.name}: ${decodeWords(rawValueOf(node, field))}`);
  return shown(byteText(source, start, start + MAX_DECODED_BYTES).replace(/[\r\n]/g, ''));
}

function partLine(node: Node): string {
  const { body } = node;
  const filename = filenameOf(node);
  const label = shown(contentTypeOf(node)) + (filename ? ` "${shown(filename)}"` : '');
  if ('parts' in body) return label;
  return body.kind === 'leaf'
    ? `${label} (${plural(body.data.end - body.data.start, 'byte')})`
    : `${label} (${plural(body.content.length, 'byte')} before encoding)`;
}

/** Lines for a console: few and short however large the mail is, and without its control characters. */
export function overviewOf(root: Node): { headers: string[]; structure: string[] } {
  const fields = root.fields.filter((field) => field.isHeader);
  const headers = fields.slice(0, MAX_HEADERS).map((field) => headerLine(root, field));
  if (fields.length > MAX_HEADERS)
    headers.push(`… ${plural(fields.length - MAX_HEADERS, 'more header')}`);

  const structure: string[] = [];
  const depths = new Map<Node | undefined, number>();
  let count = 0;
  for (const node of walkNodes(root)) {
    if (++count > MAX_PARTS) continue;
    const depth = (depths.get(node.parent) ?? -1) + 1;
    depths.set(node, depth);
    structure.push('  '.repeat(depth) + partLine(node));
  }
  if (count > MAX_PARTS) structure.push(`… ${plural(count - MAX_PARTS, 'more part')}`);
  return { headers, structure };
}

/** Teaches consoles to show the instances of a class. Nothing is computed until one looks. */
export function showInConsoles<Part extends object>(
  prototype: Part,
  nodeOf: (part: Part) => Node | undefined
): void {
  Object.defineProperties(prototype, {
    [Symbol.for('nodejs.util.inspect.custom')]: {
      configurable: true,
      writable: true,
      value(this: Part, depth?: number | null): string {
        const { name } = this.constructor;
        const node = nodeOf(this);
        if (!node) return `[${name}]`;
        if ((depth ?? 0) < 0) return `[${name} ${shown(contentTypeOf(node))}]`;
        const { headers, structure } = overviewOf(node);
        const lines = headers.length > 0 ? [...headers, '', ...structure] : structure;
        return `${name} {\n${lines.map((line) => line && `  ${line}`).join('\n')}\n}`;
      }
    },
    // A browser's console has no hook, but lists getters.
    [Symbol('overview')]: {
      configurable: true,
      get(this: Part): object | undefined {
        const node = nodeOf(this);
        return node && overviewOf(node);
      }
    }
  });
}
