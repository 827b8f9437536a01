import { checkMessage } from './basics/arguments.js';
import { FLAG, STRING, readOptions } from './basics/options.js';
import type { Message } from './message/message.js';

function* linesOf(message: Message, decode: boolean): Generator<string, void> {
  for (const part of message.walk()) {
    if (part.isMultipart()) continue;
    const body = decode ? part.getText().text : part.getPayload();
    if (typeof body === 'string' && body !== '') yield* body.split(/(?<=\n|\r(?!\n))/);
  }
}

/** Each line of each leaf's body, with its line ending: as written, or with `decode` as text. */
export function bodyLines(
  message: Message,
  options?: { decode?: boolean }
): Generator<string, void> {
  checkMessage(message, 'bodyLines');
  const { decode = false } = readOptions(options, 'bodyLines', { decode: FLAG }, arguments.length);
  return linesOf(message, decode);
}

function* partsOfType(
  message: Message,
  maintype: string,
  subtype?: string
): Generator<Message, void> {
  for (const part of message.walk()) {
    const isSubtype = subtype === undefined || part.getContentSubtype() === subtype.toLowerCase();
    if (part.getContentMaintype() === maintype.toLowerCase() && isSubtype) yield part;
  }
}

/** The parts of a main type, text by default, and of a subtype if one is given. */
export function typedSubparts(
  message: Message,
  options?: { maintype?: string; subtype?: string }
): Generator<Message, void> {
  checkMessage(message, 'typedSubparts');
  const { maintype = 'text', subtype } = readOptions(
    options,
    'typedSubparts',
    { maintype: STRING, subtype: STRING },
    arguments.length
  );
  return partsOfType(message, maintype, subtype);
}

/** The content types as an indented outline, a line for each part. */
export function structure(message: Message, options?: { includeDefault?: boolean }): string {
  checkMessage(message, 'structure');
  const { includeDefault } = readOptions(
    options,
    'structure',
    { includeDefault: FLAG },
    arguments.length
  );
  const depths = new Map<Message | undefined, number>();
  return Array.from(message.walk(), (part) => {
    const depth = (depths.get(part.parent) ?? -1) + 1;
    depths.set(part, depth);
    return `${'    '.repeat(depth)}${part.getContentType()}${includeDefault ? ` [${part.getDefaultType()}]` : ''}\n`;
  }).join('');
}

const DEFAULT_TEMPLATE = '[Non-text ({type}) part of message omitted, filename {filename}]';

function standIn(part: Message, template: string): string {
  const facts = new Map([
    ['type', part.getContentType()],
    ['maintype', part.getContentMaintype()],
    ['subtype', part.getContentSubtype()],
    ['filename', part.getFilename() ?? '[no filename]'],
    ['description', part.get('Content-Description') ?? '[no description]'],
    ['encoding', part.get('Content-Transfer-Encoding') ?? '[no encoding]']
  ]);
  return template.replace(/\{(\w+)\}/g, (written, name: string) => facts.get(name) ?? written);
}

/** The headers and text parts as text, and for each other part `template` with its {type}, {maintype}, {subtype}, {filename}, {description} and {encoding}. */
export function decodedText(message: Message, options?: { template?: string }): string {
  checkMessage(message, 'decodedText');
  const { template = DEFAULT_TEMPLATE } = readOptions(
    options,
    'decodedText',
    { template: STRING },
    arguments.length
  );
  const oneLine = (text: string): string => `${text.replace(/[\r\n]+/g, ' ')}\n`;
  const headers = message.items().map(([name, value]) => oneLine(`${name}: ${value}`));
  const bodies = Array.from(message.walk(), (part) => {
    const isUnread = part.getContentMaintype() === 'multipart' && !part.isMultipart();
    if (part.getContentMaintype() === 'text' || isUnread)
      return part.getText({ tidy: true }).text.replace(/(?<!\n)$/, '\n');
    return part.getContentMaintype() === 'multipart' ? '' : oneLine(standIn(part, template));
  });
  return [...headers, '\n', ...bodies].join('');
}
