import type { Message } from '../mime/message/message.js';

const LIST_HEADERS =
  'List-Id List-Post List-Unsubscribe List-Help Mailing-List X-Mailing-List X-BeenThere X-Mailman-Version X-ML-Name X-Listprocessor-Version'.split(
    ' '
  );

/** Whether it says that it came through a mailing list or service. Anyone can say so, so it excuses only what lists do. */
export function hasListMarks(message: Message): boolean {
  return (
    LIST_HEADERS.some((name) => message.has(name)) ||
    /^\s*(?:list|bulk)/i.test(message.get('Precedence') ?? '') ||
    /(?:^|<)owner-|-(?:owner|request|admin|bounces)[+@]/i.test(message.get('Sender') ?? '')
  );
}
