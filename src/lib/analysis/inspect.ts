import { checkDkimKeys, type DkimKeys } from '../crypto/dkim/verify.js';
import { checkMessage } from '../mime/basics/arguments.js';
import { readOptions } from '../mime/basics/options.js';
import type { Message } from '../mime/message/message.js';
import { lookUpHosts } from './host-facts.js';
import { inspectWith, type Inspection } from './inspection.js';

/** Options of `inspect`. */
export interface InspectOptions {
  /** As for `verifyDkim`. They also serve for an ARC chain. */
  readonly keys?: DkimKeys | undefined;
}

/** Looks at the route, senders, DKIM signatures, links, files and conformance of a message, with no network. */
export async function inspect(message: Message, options?: InspectOptions): Promise<Inspection> {
  checkMessage(message, 'inspect');
  const keys = readOptions(options, 'inspect', {}, arguments.length).keys ?? {};
  checkDkimKeys(keys, 'inspect');
  return inspectWith(message, { keys, lookUp: lookUpHosts });
}
