import { encodeWords } from '../headers/encoded-words.js';
import { writeParameterized } from '../headers/parameter-writer.js';
import { paramValue, type Parameterized } from '../headers/parameters.js';
import { quote } from '../headers/tokens.js';
import { putRaw } from '../tree/edits.js';
import { parametersOf } from '../tree/entity.js';
import type { Node } from '../tree/node.js';

/** What a line of 78 characters leaves for the value of ` filename="…";`. */
const LONGEST_PLAIN_NAME = 65;
/** What a line of 76 characters (RFC 2047 §2) leaves for a word of ` name="…";`. */
const LONGEST_WORD = 67;

/** Whether a file name is written as `filename*`, in the form of RFC 2231. */
export function needsExtendedForm(filename: string): boolean {
  return /[^\t -~]|=\?/.test(filename) || quote(filename).length > LONGEST_PLAIN_NAME;
}

/**
 * A Content-Type with the file's name as `name`, or without one. Some versions of Outlook drop
 * `filename*` and read only encoded words here, although RFC 2047 §5 forbids them in a parameter.
 */
export function writeNamedType(type: Parameterized, filename: string | undefined): string {
  const params = type.params.filter(({ name }) => name !== 'name');
  const unnamed = writeParameterized('Content-Type', { ...type, params });
  if (filename === undefined) return unnamed;
  const value = needsExtendedForm(filename)
    ? encodeWords(filename, { room: LONGEST_WORD }).join(' ')
    : quote(filename);
  return `${unnamed}; name="${value}"`;
}

export function putOldStyleName(node: Node, filename: string | undefined): void {
  const type = parametersOf(node, 'content-type');
  if (type) putRaw(node, 'Content-Type', writeNamedType(type, filename));
}

const filenameParamOf = (node: Node): string | undefined =>
  paramValue(parametersOf(node, 'content-disposition') ?? { params: [] }, 'filename');

/** A `name` that was added beside `filename*` follows an edit of it, or the old name would still go out. */
export function keepingNamesAlike(node: Node, edit: () => void): void {
  const type = node.field('content-type');
  const added = type?.isFresh ? paramValue(type.parameters, 'name') : undefined;
  const isCopy = added !== undefined && needsExtendedForm(added) && added === filenameParamOf(node);
  edit();
  if (isCopy && filenameParamOf(node) !== added) putOldStyleName(node, filenameParamOf(node));
}
