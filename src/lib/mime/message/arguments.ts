import { describeValue, hasMethods, wrongArgument } from '../basics/arguments.js';
import { defaultLimits } from '../basics/limits.js';
import { POLICY, type Rule } from '../basics/options.js';
import { CONTENT_RULES } from '../content/labels.js';
import type { Node } from '../tree/node.js';
import { HeaderList, NODE } from './header-list.js';

export const MANAGER: Rule = [
  'a ContentManager',
  (value) => hasMethods(value, 'getContent') || hasMethods(value, 'setContent')
];
export const MESSAGE_RULES = { policy: POLICY };
export const MANAGED_RULES = { ...CONTENT_RULES, contentManager: MANAGER };

export function nodeOf(part: unknown, where: string): Node {
  if (part instanceof HeaderList) return part[NODE];
  throw new TypeError(
    `A part must be a Message, and ${where} was given ${describeValue(part)}; mimeText and the other builders make one.`
  );
}

export function nodesOf(parts: Iterable<unknown>, where: string): Node[] {
  const nodes: Node[] = [];
  const most = Array.isArray(parts) ? Infinity : defaultLimits.parts;
  for (const part of parts)
    if (nodes.push(nodeOf(part, where)) > most)
      throw new RangeError(`${where} was given too many parts, or a list that never ends.`);
  return nodes;
}

/** One kind alone is taken for a list of one. */
export function bodyKindsOf(given: unknown): readonly string[] {
  const kinds: unknown = typeof given === 'string' ? [given] : given;
  if (Array.isArray(kinds) && kinds.every((kind) => typeof kind === 'string')) return kinds;
  throw wrongArgument('getBody', 'a list of strings such as ["html", "plain"]', given);
}
