import { parse } from '$lib/index.js';
import { partNodesOf } from '$lib/worker/views/message-view.js';
import { readingViewOf } from '$lib/worker/views/reading-view.js';
import { expect, test } from 'vitest';

test.each([
  ['Zoe <"/O=GARDEN/CN=ZOE">', ''],
  ['<"/O=GARDEN/CN=ZOE">', '/O=GARDEN/CN=ZOE'],
  ['Zoe </O=GARDEN@example.org>', '/O=GARDEN@example.org']
])('the sender %s is shown with the address %j', (from, address) => {
  const { people } = readingViewOf(parse(`From: ${from}\n\nHello`), new Map(), {});
  expect(people[0].mailboxes[0].address).toBe(address);
});

test.each([
  'In-Reply-To: Your message of Monday <a@example.org>\n\nHello',
  'In-Reply-To: a@example.org\n\nHello',
  'Content-Type: text/plain; name=a/b\n\nHello',
  'Content-Type: message/delivery-status\n\nIt could not be delivered.\n',
  'Content-Type: text/calendar; charset=utf-8\n\nSUMMARY:Caf\xc3\n \xa9\n'
])('the reader is not warned of the defect in %j', (mail) => {
  const message = parse(Buffer.from(mail, 'latin1'));
  expect([...message.walk()].flatMap(({ defects }) => defects)).toHaveLength(1);
  expect(partNodesOf(message).flatMap(({ defects }) => defects)).toEqual([]);
});
