import { wrongArgument } from '../basics/arguments.js';
import { cite } from '../basics/defects.js';
import { MessageError } from '../basics/errors.js';
import { defaultLimits } from '../basics/limits.js';
import { isList } from '../basics/options.js';
import type { ContentOptions } from '../content/labels.js';
import type { Node } from '../tree/node.js';
import { NODE } from './header-list.js';
import type { TypedEntity } from './typed-entity.js';

/** The option `headers`, whether it is an object, a Map or a list of pairs. */
function headerPairsOf(headers: ContentOptions['headers'] = {}): [string, string][] {
  if (!isList(headers)) return Object.entries(headers);
  const pairs: [string, string][] = [];
  for (const pair of headers) {
    const given: unknown = pair;
    if (!Array.isArray(given) || given.length !== 2)
      throw wrongArgument('The option “headers”', 'each header as [name, value]', given);
    if (pairs.push([pair[0], pair[1]]) > defaultLimits.parts)
      throw new RangeError('The option “headers” has too many headers, or never ends.');
  }
  return pairs;
}

/** The options that mean the same as the Content-Type and Content-Transfer-Encoding of `given`, so that the body matches them. */
function optionsFromHeaders(given: Node, { cte }: ContentOptions): ContentOptions {
  const type = given.field('content-type');
  const isContentType = type?.mediaType !== undefined && !type.mediaType.startsWith('multipart/');
  const label = given.field('content-transfer-encoding');
  const encoding = label?.encoding;
  if (label && (encoding === undefined || encoding === 'uuencode'))
    throw new MessageError(
      `${cite(label.structure)} is not a transfer encoding that can be written. For a body that is encoded already, use setPayload.`
    );
  if (encoding && cte && encoding !== cte)
    throw new MessageError(`“cte” is ${cte}, but “headers” has ${encoding}: give one of them.`);
  return {
    ...(isContentType && { contentType: type.structure }),
    ...(encoding && encoding !== 'uuencode' && { cte: encoding })
  };
}

/** Each name replaces the headers of that name; in a list of pairs it may come again. */
function putHeaders(
  part: TypedEntity,
  headers: readonly [string, string][],
  mayRepeat: boolean
): void {
  const seen = new Set<string>();
  for (const [name, value] of headers) {
    if (mayRepeat && part.has(name) && seen.has(name.toLowerCase())) part.addHeader(name, value);
    else part.setHeader(name, value);
    seen.add(name.toLowerCase());
  }
}

/** Stores content and then the option `headers`. They are tried on the empty `trial` first, so that a refusal changes nothing. */
export function storeWithHeaders(
  part: TypedEntity,
  trial: TypedEntity,
  options: ContentOptions,
  store: (matching: ContentOptions) => void
): void {
  const headers = headerPairsOf(options.headers);
  const mayRepeat = isList(options.headers);
  putHeaders(trial, headers, mayRepeat);
  const implied = optionsFromHeaders(trial[NODE], options);
  store({ ...options, ...implied });

  // A content manager may have gone its own way, and a message may have had to become message/global.
  const type = part.getContentType();
  const hasType =
    implied.contentType !== undefined &&
    (type === trial.getContentType() || type === 'message/global');
  const isWritten = (name: string): boolean =>
    /^content-type$/i.test(name)
      ? hasType
      : /^content-transfer-encoding$/i.test(name) && part.has(name);
  putHeaders(
    part,
    headers.filter(([name]) => !isWritten(name)),
    mayRepeat
  );
}
