import { isAscii, utf8TextIfValid } from '../basics/bytes.js';
import { cite, reportInto, type Defect, type Report } from '../basics/defects.js';
import { charsetName } from '../codecs/charsets/labels.js';
import { isUtf8 } from '../codecs/charsets/utf8-shape.js';
import { bytesOf } from '../basics/span.js';
import { mimeRuleOf } from '../headers/names.js';
import { readTypedHeader, type HeaderRegistry } from '../headers/registry.js';
import type { HeaderGrammar, TextValue, TypedHeader } from '../headers/values.js';
import { charsetLabelOf, isOfMaintype, nearbyLabels, rawValueOf } from './entity.js';
import type { Field } from './field.js';
import { contentOf, textOf } from './leaf.js';
import type { Node } from './node.js';
import { maxCountOf, type HeaderPolicy } from './policy.js';

export function typedHeaderOf<Value extends TextValue>(
  node: Node,
  field: Field,
  grammar: HeaderGrammar<Value>
): TypedHeader<Value> {
  const header = readTypedHeader(grammar, field.name, rawValueOf(node, field), field);
  if (isAscii(field.source, field.start, field.end) || isUtf8(bytesOf(field))) return header;
  const defects = [...header.defects];
  const { charset } = field.written(() => nearbyLabels(node));
  reportInto(defects, field)(
    'UndecodableBytesDefect',
    `The header holds 8-bit bytes that are not UTF-8; they are read as ${charset}.`,
    'RFC 6532 §3.2'
  );
  return { ...header, defects };
}

function examineHeader(node: Node, field: Field, registry: HeaderRegistry): Defect[] {
  const { defects } = typedHeaderOf(node, field, registry.grammarOf(field.name));
  return defects.map((defect) => ({ ...defect, message: `${field.name}: ${defect.message}` }));
}

function examineText(node: Node, content: Uint8Array, report: Report): void {
  const label = charsetLabelOf(node);
  const { text, charset, basis } = textOf(node, content);
  if (label !== undefined && charsetName(label) === undefined) {
    report(
      'UndecodableBytesDefect',
      `The charset ${cite(label)} is not known; the text is read as ${charset}.`
    );
  } else if (basis !== 'label') {
    const fault =
      label === undefined
        ? 'The text is not ASCII and names no charset'
        : `The text is not in ${cite(label)}`;
    report('UndecodableBytesDefect', `${fault}; it is read as ${charset}.`);
  } else if (text.includes('\ufffd') && utf8TextIfValid(content) !== text) {
    report('UndecodableBytesDefect', `Some bytes of the text are not characters of ${charset}.`);
  }
}

/** The defects that only decoding shows, in the headers and the body that have not been examined yet. */
export function examine(node: Node, policy: HeaderPolicy): Defect[] {
  const examined = (node.examined ??= new Set());
  const defects: Defect[] = [];
  const counts = new Map<string, number>();
  for (const field of node.fields) {
    if (!field.isHeader) continue;
    const count = (counts.get(field.name.toLowerCase()) ?? 0) + 1;
    counts.set(field.name.toLowerCase(), count);
    if (field.isFresh || examined.has(field)) continue;
    examined.add(field);
    if (count > maxCountOf(policy, field.name)) {
      reportInto(defects, field)(
        'DuplicateHeaderDefect',
        `The ${field.name} header appears more often than it may.`,
        mimeRuleOf(field.name)
      );
    }
    defects.push(...examineHeader(node, field, policy.headerFactory));
  }

  const { body } = node;
  if (body.kind === 'leaf' && body.origin === 'read' && !examined.has(body)) {
    examined.add(body);
    const report = reportInto(defects, body.data);
    const content = contentOf(node, body, report);
    if (isOfMaintype(node, 'text')) examineText(node, content, report);
  }
  return defects;
}
