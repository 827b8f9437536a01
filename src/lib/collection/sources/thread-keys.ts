import type { Message } from '../../mime/index.js';

/** What ties a message to others. Each id is kept as a hash. */
export interface ThreadKeys {
  /** Of the Message-ID, or 0. */
  readonly key: number;
  /** Of the ids that it replies to, the nearest last. */
  readonly references: readonly number[];
  /** Of the thread that Gmail put it in, or 0. */
  readonly gmailThread: number;
}

const MAX_REFERENCES = 6;
const NONE: readonly never[] = [];
const ID = /(?<=<)[^<>]+(?=>)/g;
/** RFC 822 allowed prose in In-Reply-To, and MH, mutt and Gnus name the earlier sender's address in it. */
const PERSON_IN_PROSE =
  /\([^()]{0,200}\)|\bfrom\s(?:(?!\s(?:of|on|at)\s)[^<>@]){0,100}<[^<>]{1,300}>|<[^<>]{1,300}>'s\s/gi;

/** 53 bits, so that half a million ids are very unlikely to collide and each costs only a number. */
function hash(text: string): number {
  let low = 0x811c9dc5;
  let high = 0x9e3779b9;
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
    high = Math.imul(high ^ text.charCodeAt(at) ^ (high >>> 15), 0x85ebca6b);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

function parentIdsOf(message: Message, hasReferences: boolean): string[] {
  const text = message.get('In-Reply-To');
  if (!text) return [];
  const ids = (text.includes(' ') ? text.replace(PERSON_IN_PROSE, ' ') : text).match(ID) ?? [];
  if (hasReferences) return ids;
  // Some programs write nothing but the address of the person who is answered.
  const answered = message.get('To')?.match(/[^\s<>,;"]+/g) ?? NONE;
  return ids.filter((id) => !answered.some((word) => word === id));
}

function referencesOf(message: Message): readonly number[] {
  const earlier = message.get('References')?.match(ID) ?? [];
  const ids = [...earlier, ...parentIdsOf(message, earlier.length > 0)];
  const nearest = ids.length > MAX_REFERENCES ? [ids[0], ...ids.slice(1 - MAX_REFERENCES)] : ids;
  return nearest.length > 0 ? nearest.map(hash) : NONE;
}

export function threadKeysOf(message: Message): ThreadKeys {
  const id = message.get('Message-ID');
  const gmailThread = message.get('X-GM-THRID');
  return {
    key: id ? hash(/<([^<>]+)>/.exec(id)?.[1] ?? id) : 0,
    references: referencesOf(message),
    gmailThread: gmailThread ? hash(`thread ${gmailThread}`) : 0
  };
}
