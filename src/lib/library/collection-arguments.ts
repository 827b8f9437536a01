import { hasMethods, wrongArgument } from '../mime/basics/arguments.js';
import { FLAG, FUNCTION, isList, readOptions, type Rule } from '../mime/basics/options.js';
import type { CollectionChange, CollectionExportOptions } from './collection-types.js';

const KINDS = ['delete', 'remove-duplicates', 'remove-attachments', 'redact', 'recipe'];

const isSize = (value: unknown): boolean => typeof value === 'number' && value >= 0;
const STRINGS: Rule = [
  'an array of strings',
  (value) => Array.isArray(value) && value.every((each) => typeof each === 'string')
];

export const JOB_RULES = {
  ids: ['a list of the ids of messages', isList],
  signal: ['an AbortSignal', (value) => hasMethods(value, 'throwIfAborted')],
  onProgress: FUNCTION
} satisfies Record<string, Rule>;

export const EXPORT_RULES = {
  ...JOB_RULES,
  splitBy: [
    '"folder", "label", "year" or a number of bytes',
    (value) =>
      ['folder', 'label', 'year'].some((name) => name === value) || (isSize(value) && value !== 0)
  ],
  manifest: FLAG
} satisfies Record<keyof CollectionExportOptions, Rule>;

/** A misspelt name must not make a change to every message in place of a few. */
export function readKnownOptions<Options extends object>(
  options: Options | undefined,
  where: string,
  rules: Record<string, Rule>
): Partial<Options> {
  const given = readOptions(options, where, rules);
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(rules, name));
  if (unknown === undefined && !isList(options)) return given;
  throw new TypeError(`${where} takes an object with some of ${Object.keys(rules).join(', ')}.`);
}

export function checkChange(change: CollectionChange): void {
  const given: unknown = change;
  const kind = typeof given === 'object' && given !== null && 'kind' in given ? given.kind : '';
  if (!KINDS.some((name) => name === kind))
    throw wrongArgument('change', `an object whose kind is one of ${KINDS.join(', ')}`, given);
  const anything: Rule = ['', () => true];
  const rules: Partial<Record<string, Record<string, Rule>>> = {
    'remove-attachments': { largerThan: ['a number of bytes', isSize], types: STRINGS },
    redact: { texts: STRINGS },
    recipe: { recipe: anything }
  };
  readKnownOptions(change, `The change “${change.kind}”`, {
    kind: anything,
    ...rules[change.kind]
  });
}
