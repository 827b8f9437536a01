import type { Message } from '../../mime/index.js';
import { mailboxesOf } from '../../reading/summary.js';
import { ADDRESS_HEADERS } from '../../mime/headers/names.js';
import {
  STAND_IN_DOMAIN,
  addressStandIn,
  nameStandIn,
  wordsOfName,
  type Target
} from './stand-ins.js';

export type { Target };

const MAX_PEOPLE = 300;
export const LONGEST_TARGET = 500;
export const PEOPLE_HEADERS = [...ADDRESS_HEADERS, 'return-path', 'delivered-to', 'x-original-to'];

const SENDER_HEADERS = ['from', 'sender', 'reply-to', 'return-path'];

/** A number that no stand-in of these has. */
export function nextNumberAfter(targets: readonly Target[]): number {
  const numberOf = ({ standIn }: Target): number => Number(/\d+/.exec(standIn)?.[0] ?? 0);
  return 1 + targets.reduce((most, target) => Math.max(most, numberOf(target)), 0);
}

/** The people in the headers of a message and of those attached to it. A person's address, name and its words share a number. */
export function suggestTargets(
  message: Message,
  firstNumber: number,
  headerNames: readonly string[] = PEOPLE_HEADERS
): Target[] {
  const numbers = new Map<string, number>();
  const targets = new Map<string, Target>();
  const offer = (kind: Target['kind'], text: string, standIn: string): void => {
    if (text.length > 1 && !targets.has(text.toLowerCase()))
      targets.set(text.toLowerCase(), { kind, text, standIn });
  };
  for (const part of message.walk()) {
    const headers = headerNames.flatMap((name) => mailboxesOf(part, name));
    for (const { name, address } of headers) {
      const key = (address || name).toLowerCase();
      const number = numbers.get(key) ?? numbers.size + firstNumber;
      if (number >= firstNumber + MAX_PEOPLE || address.endsWith(STAND_IN_DOMAIN)) continue;
      numbers.set(key, number);
      if (address.includes('@')) offer('address', address, addressStandIn(number));
      if (name.includes('@')) continue;
      for (const text of [name, ...wordsOfName(name)]) offer('name', text, nameStandIn(number));
    }
  }
  return [...targets.values()];
}

/** Of `targets`, the texts that stand only for senders. A forger often sends in the recipient's own name. */
export function sendersAmong(targets: readonly Target[], message: Message): string[] {
  const others = PEOPLE_HEADERS.filter((name) => !SENDER_HEADERS.includes(name));
  const recipients = new Set(
    suggestTargets(message, 1, others).map(({ text }) => text.toLowerCase())
  );
  return targets.map(({ text }) => text).filter((text) => !recipients.has(text.toLowerCase()));
}
