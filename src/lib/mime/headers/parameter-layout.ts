import { ignoreDefects } from '../basics/defects.js';
import { SOURCE, readItems, type Item, type Parameterized } from './parameters.js';
import { joinParameters, nameWithoutSection, type Parameter } from './rfc2231.js';
import { tokenize, trimBlanks } from './tokens.js';

/** What a header is written from: its value, then parameters to spell and text to copy. */
export interface Layout {
  /** Undefined where the header starts with a parameter. */
  readonly head: string | undefined;
  readonly entries: readonly (Parameter | string)[];
}

const isSame = (a: Parameter, b: Parameter | undefined): boolean =>
  a.value === b?.value &&
  a.charset === b.charset &&
  a.language === b.language &&
  !('isNameOnly' in a);

/** A quote or a comment that is never closed would swallow whatever is put after it. */
const isOpen = (entry: Parameter | string): boolean =>
  typeof entry === 'string' &&
  tokenize(entry).some(({ type, raw }) => type === 'atom' && /^["(]/.test(raw));

/**
 * Lays a changed header over the text that it was read from. Items that are no parameters, and names
 * without a value, are always copied; an unchanged parameter is copied if `keeps` likes its spelling.
 */
export function layOut(header: Parameterized, keeps: (written: string) => boolean): Layout {
  const { [SOURCE]: source = '', value, params } = header;
  const read = readItems(source, ignoreDefects);
  const byName = (list: readonly Parameter[]): Map<string, Parameter> =>
    new Map(list.map((param) => [param.name, param]));
  const before = byName(joinParameters(read.pairs, ignoreDefects));
  const unplaced = byName(params);
  const textOf = ({ start, end }: Item): string => trimBlanks(source.slice(start, end));

  // The sections of one parameter are copied together or not at all.
  const copied = new Set(
    params.filter((param) => isSame(param, before.get(param.name))).map(({ name }) => name)
  );
  for (const item of read.items) {
    const text = textOf(item);
    if (item.name !== undefined && text !== item.name && !keeps(text))
      copied.delete(nameWithoutSection(item.name));
  }

  const entries: (Parameter | string)[] = [];
  let copiedUpTo: number | undefined;
  for (const item of read.items) {
    const name = item.name === undefined ? undefined : nameWithoutSection(item.name);
    const param = name === undefined ? undefined : unplaced.get(name);
    const previousEnd = copiedUpTo;
    copiedUpTo = undefined;
    if (name !== undefined) unplaced.delete(name);
    if (name !== undefined && !copied.has(name)) {
      if (param) entries.push(param);
    } else if (previousEnd !== undefined) {
      entries.push((entries.pop() as string) + source.slice(previousEnd, item.end));
      copiedUpTo = item.end;
    } else if (!item.isComment) {
      entries.push(source.slice(item.start, item.end).replace(/^[ \t]+/, ''));
      copiedUpTo = item.end;
    }
  }

  const all = [
    ...entries.filter((entry) => !isOpen(entry)),
    ...unplaced.values(),
    ...entries.filter(isOpen)
  ];
  const first = all.at(0);
  const startsWithPair =
    typeof first === 'string' ? /^[\w*-]+[ \t]*=/.test(first) : first && !('isNameOnly' in first);
  const isHeadless = value === '' && !source.startsWith(';') && startsWithPair;
  const isHeadKept = value === read.value && keeps(read.head);
  return { head: isHeadless ? undefined : isHeadKept ? read.head : value, entries: all };
}

/** A parameter's value with its quotes and escapes, if it is written in one plain piece. */
export function writtenValue(
  { [SOURCE]: source = '' }: Parameterized,
  name: string
): string | undefined {
  const items = readItems(source, ignoreDefects).items.filter(
    (item) => item.name !== undefined && nameWithoutSection(item.name) === name
  );
  if (items.length === 0 || items.some((item) => item.name?.includes('*'))) return undefined;
  const text = source.slice(items[0].start, items[0].end);
  return text.includes('=') ? trimBlanks(text.slice(text.indexOf('=') + 1)) : '';
}
