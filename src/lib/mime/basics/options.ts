import { checkOptions, hasMethods, isBytesInput, wrongArgument } from './arguments.js';

/** What an option must be: the words for the error, and the test. */
export type Rule = readonly [wanted: string, accepts: (value: unknown) => boolean];

export type Rules<Options> = { readonly [Name in keyof Options]?: Rule };

/** `hasMethods` spelled out, since each part that is read passes here. */
const isPolicy = (value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  typeof (value as { fold?: unknown }).fold === 'function' &&
  typeof (value as { foldBinary?: unknown }).foldBinary === 'function';

export const STRING: Rule = ['a string', (value) => typeof value === 'string'];
export const FLAG: Rule = [
  'true or false',
  (value) => typeof value === 'boolean' || value === 0 || value === 1
];
export const FUNCTION: Rule = ['a function', (value) => typeof value === 'function'];
/** False passes, for `{ params: isWanted && { … } }`. */
export const OBJECT: Rule = [
  'an object',
  (value) => value === false || Object.prototype.toString.call(value) === '[object Object]'
];
export const POLICY: Rule = ['a policy, such as policies.smtp', isPolicy];
export const CHARSET: Rule = [
  'a label such as "utf-8", or a Charset',
  (value) => typeof value === 'string' || hasMethods(value, 'encode', 'decode')
];

export const isList = (value: unknown): value is Iterable<unknown> =>
  hasMethods(value, Symbol.iterator) && !isBytesInput(value);

export function checkValue(value: unknown, where: string, [wanted, accepts]: Rule): void {
  if (!accepts(value)) throw wrongArgument(where, wanted, value);
}

const NO_OPTIONS = Object.freeze({});

/**
 * Checks the options that have a rule, and gives them back with undefined for null.
 * A function that takes one value and options passes its `argumentCount`, so that it can be given to `map`.
 */
export function readOptions<Options extends object>(
  options: Options | undefined,
  where: string,
  rules: Rules<Options>,
  argumentCount = 0
): Partial<Options> {
  const given: unknown = options;
  if (given === undefined || given === null) return NO_OPTIONS;
  if (typeof given === 'number' && argumentCount > 2) return NO_OPTIONS;
  checkOptions(given, where);
  if (isPolicy(given))
    throw new TypeError(`${where} takes an object of options: pass the policy as { policy }.`);
  let read: Partial<Options> = options ?? NO_OPTIONS;
  for (const name in rules) {
    const value: unknown = read[name];
    if (value === undefined) continue;
    const rule = rules[name];
    if (value === null) read = { ...read, [name]: undefined };
    else if (rule && !rule[1](value))
      throw wrongArgument(`The option “${name}” of ${where}`, rule[0], value);
  }
  return read;
}
