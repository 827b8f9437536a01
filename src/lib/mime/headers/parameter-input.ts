import { wrongArgument } from '../basics/arguments.js';
import { cite } from '../basics/defects.js';
import { HeaderParseError } from '../basics/errors.js';
import { encodeCharset } from '../codecs/charsets/encode.js';
import { charsetLabel, type CharsetInput } from '../codecs/charsets/registry.js';
import { TOKEN, type Parameterized } from './parameters.js';
import { partsOfValue, type Parameter } from './rfc2231.js';

/** A parameter's text, alone or with a charset and a language (RFC 2231); `true` or `null` for a name without a value. */
export type ParamInput =
  | string
  | number
  | true
  | null
  | readonly [charset: CharsetInput | undefined, language: string | undefined, value: string]
  | {
      readonly value: string;
      readonly charset?: CharsetInput | undefined;
      readonly language?: string | undefined;
    };

/** Parameters by name; an undefined one is left out. */
export type ParamsInput = Readonly<Record<string, ParamInput | undefined>>;

/** A parameter that a program has set. */
export interface SetParameter extends Parameter {
  readonly isNameOnly?: true;
}

/** Names and languages cannot be cut into sections, so together they must leave room on a line. */
const LONGEST_LABEL = 255;

function toParameter(name: string, input: unknown): SetParameter {
  if (!TOKEN.test(name) || /['*%]/.test(name) || name.length > LONGEST_LABEL)
    throw new HeaderParseError(`${cite(name)} is not a parameter name.`);
  const where = `The parameter ${cite(name)}`;
  const parts = partsOfValue(input);
  const { value } = parts;
  if (value === true || value === null)
    return { name: name.toLowerCase(), value: '', isNameOnly: true };
  if (
    typeof value !== 'string' &&
    typeof value !== 'number' &&
    typeof value !== 'bigint' &&
    value !== false
  ) {
    const wanted = 'a string, a number, { value, charset, language } or [charset, language, value]';
    throw wrongArgument(where, wanted, input);
  }
  const text = String(value);
  if (/[\r\n]/.test(text)) throw new HeaderParseError(`${where} cannot hold a line break.`);
  const language = parts.language ?? undefined;
  if (language !== undefined && typeof language !== 'string')
    throw wrongArgument(where, 'a language tag as a string', language);
  if (language && (!/^[\w-]*$/.test(language) || language.length > LONGEST_LABEL))
    throw new HeaderParseError(`${cite(language)} is not a language tag.`);
  const charset = parts.charset ? charsetLabel(parts.charset, where) : undefined;
  if (charset !== undefined) encodeCharset(text, charset);
  return { name: name.toLowerCase(), value: text, charset, language };
}

/** Changed parameters keep their place, and new ones go last. */
export function withParams(header: Parameterized, changes: ParamsInput): Parameterized {
  if (Object.prototype.toString.call(changes) !== '[object Object]')
    throw wrongArgument('“params”', 'an object of values by name', changes);
  const byName = new Map<string, Parameter>(header.params.map((param) => [param.name, param]));
  for (const [name, input] of Object.entries(changes)) {
    if (input !== undefined) byName.set(name.toLowerCase(), toParameter(name, input));
  }
  return { ...header, params: [...byName.values()] };
}
