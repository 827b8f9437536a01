import { checkMessage, checkString, describeValue } from './basics/arguments.js';
import { FUNCTION, checkValue, readOptions } from './basics/options.js';
import { CONTENT_RULES, type ContentOptions } from './content/labels.js';
import { standardContent, storeStandardContent, type Message } from './message/message.js';
import type { ContentHandler } from './tree/policy.js';

type SetHandler = (part: Message, content: unknown, options: ContentOptions) => boolean;

/** Teaches `getContent` and `setContent` more kinds of content. Text, bytes and messages work as usual. */
export class ContentManager implements ContentHandler<Message> {
  readonly #getHandlers = new Map<string, (part: Message) => unknown>();
  readonly #setHandlers: SetHandler[] = [];

  /** Reads parts of a type ("application/json"), of a main type ("image"), or of any type (""). The closest match wins. */
  addGetHandler(type: string, handler: (part: Message) => unknown): this {
    checkString(type, 'addGetHandler', 'a content type, a main type or ""');
    checkValue(handler, 'addGetHandler', FUNCTION);
    this.#getHandlers.set(type.toLowerCase(), handler);
    return this;
  }

  /** Stores content that `accepts` says yes to, by returning standard content for it. The latest match wins. */
  addSetHandler<Value>(
    accepts: (content: unknown) => content is Value,
    handler: (
      content: Value,
      options: ContentOptions
    ) => ContentOptions & { content: string | Uint8Array | Message }
  ): this {
    checkValue(accepts, 'addSetHandler', FUNCTION);
    checkValue(handler, 'addSetHandler', FUNCTION);
    this.#setHandlers.unshift((part, content, options) => {
      if (!accepts(content)) return false;
      const stored = handler(content, options);
      if (!('content' in Object(stored)))
        throw new TypeError(
          `A set handler must return { content }, and returned ${describeValue(stored)}.`
        );
      const labels = readOptions({ ...options, ...stored }, 'a set handler', CONTENT_RULES);
      storeStandardContent(part, stored.content, labels);
      return true;
    });
    return this;
  }

  /** What `Message.getContent` calls. */
  getContent(part: Message): unknown {
    checkMessage(part, 'ContentManager.getContent');
    const handlers = this.#getHandlers;
    const handler =
      handlers.get(part.getContentType()) ??
      handlers.get(part.getContentMaintype()) ??
      handlers.get('');
    return (handler ?? standardContent)(part);
  }

  /** What `Message.setContent` calls. */
  setContent(part: Message, content: unknown, given?: ContentOptions): void {
    checkMessage(part, 'ContentManager.setContent');
    const options = readOptions(given, 'ContentManager.setContent', CONTENT_RULES);
    if (!this.#setHandlers.some((handler) => handler(part, content, options)))
      storeStandardContent(part, content, options);
  }
}
