import { Budget } from '../../../formats/basics/budget.js';
import { itemToMime } from '../../../formats/outlook/item-mime.js';
import { readMsg } from '../../../formats/outlook/msg.js';
import { textOfHtml } from '../../../html/text.js';
import { MessageError } from '../../../mime/basics/errors.js';
import { parse, type Message } from '../../../mime/index.js';
import type { Attachment } from '../../../reading/attachment.js';
import { Contents } from '../../../reading/contents.js';
import { sentFilesIn } from '../../../reading/extract.js';
import { fileTypeOf } from '../../../reading/file-type.js';
import { mailboxesOf } from '../../../reading/summary.js';
import type { Entry } from '../../store/entry.js';
import type { FactName } from '../query/conditions.js';
import { isSearchedHeader } from './searched-headers.js';
import { SCOPES } from '../query/terms.js';
import { headerTraitsOf, type Traits } from './traits.js';

/** The text of an attached file, which is taken out elsewhere and only on request. */
export interface FileText {
  readonly filename: string;
  readonly text: string;
}

/** Asked for every message at each search, so it only looks up. The same file should be the same object each time. */
export type FileTextsOf = (entry: Entry) => readonly FileText[] | undefined;

/** A stretch of text in which a phrase is looked for. No phrase runs on from one into the next. */
export interface Passage {
  readonly kind: 'header' | 'body' | 'filename' | 'file';
  /** Of a header or a file. */
  readonly name: string;
  readonly text: string;
  /** Whether it is from an attached message. */
  readonly isAttached: boolean;
}

const ADDRESS_HEADERS: readonly string[] = [...SCOPES.with, 'reply-to'];

function headersOf(
  message: Message,
  isWanted: (name: string) => boolean,
  isAttached: boolean
): Passage[] {
  const passages: Passage[] = [];
  const respelled = new Map<string, string>();
  for (const [name, text] of message.items()) {
    if (!isWanted(name)) continue;
    passages.push({ kind: 'header', name, text, isAttached });
    if (ADDRESS_HEADERS.includes(name.toLowerCase()) && /\sat\s/i.test(text))
      respelled.set(name.toLowerCase(), name);
  }
  // List archives write "name at host", and the app shows that as an address.
  for (const [lowerName, name] of respelled)
    for (const { address } of mailboxesOf(message, lowerName))
      passages.push({ kind: 'header', name, text: address, isAttached });
  return passages;
}

/** The message that a file is, in MIME or as an Outlook .msg. */
function messageIn(file: Attachment, budget: Budget): Message | undefined {
  const { message, filename = '', contentType } = file;
  if (message) return message;
  if (contentType !== 'application/vnd.ms-outlook' && !/\.(?:msg|oft)$/i.test(filename))
    return undefined;
  try {
    budget.startMessage();
    return parse(itemToMime(readMsg(file.bytes(), budget), budget));
  } catch (error) {
    if (error instanceof MessageError) return undefined;
    throw error;
  }
}

/** All that a search can find in one message. Each part is decoded once, and only if it is asked for. */
export class MessageText {
  #contents: Contents | undefined;
  #messages: (readonly [Message, Contents])[] | undefined;
  readonly #messageFiles = new Set<Attachment>();
  #headers: Passage[] | undefined;
  #filenames: Passage[] | undefined;
  #rest: Passage[] | undefined;
  #traits: Omit<Traits, 'filetype'> | undefined;

  constructor(
    private readonly message: Message,
    private readonly fileTexts: readonly FileText[] = []
  ) {}

  get #ownContents(): Contents {
    return (this.#contents ??= new Contents(this.message, {}));
  }

  /** The message and those attached to it, however deep. */
  get #allMessages(): (readonly [Message, Contents])[] {
    if (this.#messages) return this.#messages;
    const messages = [[this.message, this.#ownContents] as const];
    let budget: Budget | undefined;
    for (const [, { attachments }] of messages) {
      for (const file of attachments) {
        const inner = messageIn(file, (budget ??= new Budget()));
        if (!inner) continue;
        messages.push([inner, new Contents(inner, {})]);
        this.#messageFiles.add(file);
      }
    }
    return (this.#messages = messages);
  }

  /** The message's own headers of these names, which are in lower case. */
  headersNamed(names: readonly string[]): Passage[] {
    return headersOf(this.message, (name) => names.includes(name.toLowerCase()), false);
  }

  /** The message's own headers in which a plain word is looked for. */
  get headers(): Passage[] {
    return (this.#headers ??= headersOf(this.message, isSearchedHeader, false));
  }

  /** With those of attached messages, and without those messages themselves. */
  get files(): Attachment[] {
    return this.#allMessages
      .flatMap(([, { attachments }]) => attachments)
      .filter((file) => !this.#messageFiles.has(file));
  }

  get filenames(): Passage[] {
    return (this.#filenames ??= this.#allMessages.flatMap(([message, { attachments }], index) => {
      const names = new Set([message.getFilename(), ...attachments.map((file) => file.filename)]);
      return [...names].flatMap((name): Passage[] =>
        name ? [{ kind: 'filename', name, text: name, isAttached: index > 0 }] : []
      );
    }));
  }

  /** Bodies, the headers of attached messages, and the text of files. */
  get rest(): Passage[] {
    if (this.#rest) return this.#rest;
    const passages = this.#allMessages.flatMap(([message, contents], index) => {
      const isAttached = index > 0;
      const bodies = [
        ...contents.bodies('text').map(({ decoded }) => decoded.text),
        ...contents.bodies('html').map(({ decoded }) => textOfHtml(decoded.text))
      ].map((text): Passage => ({ kind: 'body', name: '', text, isAttached }));
      return isAttached ? [...bodies, ...headersOf(message, isSearchedHeader, true)] : bodies;
    });
    for (const { filename, text } of this.fileTexts)
      passages.push({ kind: 'file', name: filename, text, isAttached: false });
    return (this.#rest = passages);
  }

  facts(name: FactName): string[] {
    if (name === 'header') return this.message.keys().map((key) => key.toLowerCase());
    if (name !== 'filetype') return [(this.#traits ??= headerTraitsOf(this.message))[name]];
    const contents = this.#ownContents;
    return contents.attachments.length === 0 ? [] : sentFilesIn(contents, false).map(fileTypeOf);
  }
}
