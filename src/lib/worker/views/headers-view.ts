import type { HeaderField, Message, Span } from '../../index.js';
import { explainHeader, type Explanation } from '../../analysis/glossary.js';
import { hasParameters } from '../../mime/headers/names.js';
import { readParameters } from '../../mime/headers/parameters.js';
import { unfold } from '../../mime/tree/field.js';
import type { Parameters } from '../../editing/operations/header-edits.js';

export interface HeaderRow extends HeaderField {
  readonly index: number;
  readonly span: Span;
  /** How many headers of this name the part has. */
  readonly count: number;
  readonly defects: readonly string[];
  readonly explanation: Explanation | undefined;
  /** For the headers that have parameters. */
  readonly fields: { readonly main: string; readonly parameters: Parameters } | undefined;
}

function fieldsOf({ name, raw }: HeaderField): HeaderRow['fields'] {
  if (!hasParameters(name)) return undefined;
  const { value, params } = readParameters(unfold(raw));
  return { main: value, parameters: params.map((param) => [param.name, param.value]) };
}

export function headerRowsOf(part: Message): HeaderRow[] {
  const fields = part.fields();
  const counts = new Map<string, number>();
  for (const { name } of fields)
    counts.set(name.toLowerCase(), (counts.get(name.toLowerCase()) ?? 0) + 1);
  const defectsByStart = new Map<number, string[]>();
  for (const { span, message } of part.defects)
    defectsByStart.set(span.start, [...(defectsByStart.get(span.start) ?? []), message]);

  return fields.map((field, index) => {
    const span = field.span ?? part.spans.headers;
    return {
      ...field,
      index,
      span,
      explanation: explainHeader(field.name),
      fields: fieldsOf(field),
      count: counts.get(field.name.toLowerCase()) ?? 1,
      defects: defectsByStart.get(span.start) ?? []
    };
  });
}
