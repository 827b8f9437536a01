import { HeaderParseError, type Message, type ParamsInput } from '../../mime/index.js';
import { unfold } from '../../mime/tree/field.js';
import { maxCountOf } from '../../mime/tree/policy.js';

export type Parameters = readonly (readonly [name: string, value: string])[];

/** Text to be encoded, a value in wire form already, or a value with its parameters. */
export type HeaderValue =
  string | { readonly raw: string } | { readonly main: string; readonly parameters: Parameters };

/** One occurrence. Its name guards against an index that has gone stale. */
interface Occurrence {
  readonly name: string;
  readonly index: number;
}

export type HeaderEdit = { readonly part: number } & (
  | {
      readonly kind: 'set-header' | 'add-header';
      readonly name: string;
      readonly value: HeaderValue;
    }
  | { readonly kind: 'remove-headers'; readonly name: string }
  | (Occurrence & { readonly kind: 'remove-header' })
  | (Occurrence & { readonly kind: 'move-header'; readonly to: number })
  | (Occurrence & {
      readonly kind: 'change-header';
      readonly newName: string;
      /** Undefined keeps the bytes of the value. */
      readonly value?: HeaderValue | undefined;
    })
);

/** The value and the parameters as the header methods of `Message` take them. */
export function headerArguments(value: HeaderValue): [string | { raw: string }, ParamsInput?] {
  if (typeof value === 'string' || 'raw' in value) return [value];
  const names = value.parameters.map(([name]) => name.toLowerCase());
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated !== undefined)
    throw new HeaderParseError(`The parameter “${repeated}” is given twice. Remove one.`);
  return [value.main, Object.fromEntries(value.parameters)];
}

export function checkRoomFor(part: Message, name: string, advice: string): void {
  if (part.getAll(name).length >= maxCountOf(part.policy, name))
    throw new HeaderParseError(
      `${name} may appear only once, and this part has it already. ${advice}`
    );
}

export function applyHeaderEdit(part: Message, edit: HeaderEdit): void {
  if ('index' in edit && part.keys()[edit.index] !== edit.name)
    throw new RangeError(`${edit.name} is no longer in that place.`);
  switch (edit.kind) {
    case 'set-header':
      return part.setHeader(edit.name, ...headerArguments(edit.value));
    case 'add-header':
      checkRoomFor(part, edit.name, 'Use Set to replace it.');
      return part.addHeader(edit.name, ...headerArguments(edit.value));
    case 'remove-header':
      return part.deleteHeaderAt(edit.index);
    case 'remove-headers':
      return part.deleteHeader(edit.name);
    case 'move-header':
      return part.moveHeader(edit.index, edit.to);
    case 'change-header': {
      if (edit.newName.toLowerCase() !== edit.name.toLowerCase())
        checkRoomFor(part, edit.newName, 'Change or remove that one first.');
      const value = edit.value ?? { raw: unfold(part.fields()[edit.index].raw) };
      return part.replaceHeaderAt(edit.index, edit.newName, ...headerArguments(value));
    }
  }
}
