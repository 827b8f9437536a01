import { explainStatus } from './status-codes.js';

/** A bounce, a receipt or a complaint, in plain words. */
export interface DeliveryReport {
  /** Such as "Delivery failed" or "Read receipt". */
  title: string;
  reportedBy?: string;
  recipients: {
    address: string;
    outcome: 'failed' | 'delayed' | 'delivered' | 'other';
    /** Plain words for the status code. */
    explanation: string;
    status?: string;
    /** What the other server said. */
    diagnostic?: string;
  }[];
}

type Recipient = DeliveryReport['recipients'][number];
type Fields = ReadonlyMap<string, string>;

const STATUS_CODE = /(?<![\d.])[245]\.\d{1,3}\.\d{1,3}(?!\.?\d)/;

/** From the worst to the best: the worst that any recipient has gives the report its title. */
const OUTCOMES = [
  {
    outcome: 'failed',
    action: /^fail/,
    codeClass: '5',
    title: 'Delivery failed',
    plain: 'The message could not be delivered.'
  },
  {
    outcome: 'delayed',
    action: /^delay/,
    codeClass: '4',
    title: 'Delivery delayed',
    plain: 'The server will keep trying.'
  },
  {
    outcome: 'other',
    action: /^expand/,
    codeClass: '',
    title: 'Delivery report',
    plain: 'The message reached this address and was passed on to others. More reports may follow.'
  },
  {
    outcome: 'other',
    action: /^relay/,
    codeClass: '',
    title: 'Delivery report',
    plain: 'The message was passed on, and no further report may come.'
  },
  {
    outcome: 'delivered',
    action: /^deliver/,
    codeClass: '2',
    title: 'Delivered',
    plain: 'The message reached the mailbox.'
  }
] as const;

/** RFC 8098 §3.2.6.2. */
const DISPOSITIONS = new Map<string, string>(
  Object.entries({
    displayed: 'The message was shown to the recipient, which does not prove that it was read.',
    deleted: 'The message was deleted, perhaps without being read.',
    dispatched: 'The message was printed or sent on, perhaps without being read.',
    processed: 'A program handled the message without showing it.'
  })
);

/** Some servers leave out the empty line between recipients, so a repeated name starts a block too. */
function blocksOf(text: string): Fields[] {
  let block = new Map<string, string>();
  const blocks = [block];
  for (const line of text.split(/\n(?![ \t]+\S)/)) {
    const name = /^([\w-]+)[ \t]*:/.exec(line);
    const key = name?.[1].toLowerCase() ?? '';
    const isRepeat = block.has(key) && /^(?:final-recipient|original-recipient|action)$/.test(key);
    if (block.size > 0 && (isRepeat || line.trim() === ''))
      blocks.push((block = new Map<string, string>()));
    if (name && !block.has(key))
      block.set(key, line.slice(name[0].length).replace(/\s+/g, ' ').trim());
  }
  return blocks;
}

/** Drops the kind that stands before a value, as in "rfc822; a@example.org". */
function untyped(value: string | undefined): string | undefined {
  return value?.replace(/^[\w-]+ ?; ?/, '') || undefined;
}

function addressOf(fields: Fields): string | undefined {
  const address = untyped(
    fields.get('final-recipient') ??
      fields.get('original-recipient') ??
      fields.get('original-rcpt-to')
  );
  return address?.replace(/^<(.*)>$/, '$1');
}

function recipientOf(fields: Fields, address: string): Recipient {
  const diagnostic = untyped(fields.get('diagnostic-code'));
  const status = STATUS_CODE.exec(fields.get('status') ?? '')?.[0];
  const action = fields.get('action')?.toLowerCase() ?? '';
  const known =
    OUTCOMES.find((kind) => kind.action.test(action)) ??
    OUTCOMES.find(({ codeClass }) => codeClass === status?.[0]);
  // Many servers report a bare 5.0.0, and pass the true code on in the diagnostic.
  const code =
    status?.endsWith('.0') === false ? status : (STATUS_CODE.exec(diagnostic ?? '')?.[0] ?? status);
  const cause = code?.startsWith('2') ? undefined : explainStatus(code, diagnostic);
  const plain = known?.plain ?? 'The report does not say what became of the message.';
  return {
    address,
    outcome: known?.outcome ?? 'other',
    explanation: cause && known?.outcome === 'delayed' ? `${cause} ${plain}` : (cause ?? plain),
    ...(status && { status }),
    ...(diagnostic && { diagnostic })
  };
}

function readDeliveryStatus(blocks: readonly Fields[]): DeliveryReport | undefined {
  const recipients = blocks.flatMap((fields) => {
    const address = addressOf(fields);
    return address === undefined ? [] : [recipientOf(fields, address)];
  });
  const worst = OUTCOMES.find((kind) => recipients.some(({ outcome }) => outcome === kind.outcome));
  const reportedBy = untyped(blocks[0].get('reporting-mta'));
  return worst && { title: worst.title, ...(reportedBy && { reportedBy }), recipients };
}

function readReceipt([fields]: readonly Fields[]): DeliveryReport | undefined {
  const disposition = /; ?([a-z]+)/.exec(fields.get('disposition')?.toLowerCase() ?? '')?.[1];
  if (disposition === undefined) return undefined;
  const isShown = disposition === 'displayed';
  const reportedBy = fields.get('reporting-ua');
  const explanation =
    DISPOSITIONS.get(disposition) ?? `The recipient’s program reported “${disposition}”.`;
  return {
    title: isShown ? 'Read receipt' : 'Receipt',
    ...(reportedBy && { reportedBy }),
    recipients: [
      { address: addressOf(fields) ?? '', outcome: isShown ? 'delivered' : 'other', explanation }
    ]
  };
}

/** RFC 5965. */
function readFeedback([fields]: readonly Fields[]): DeliveryReport | undefined {
  const type = fields.get('feedback-type');
  if (type === undefined) return undefined;
  const reportedBy = fields.get('user-agent');
  return {
    title: 'Feedback report',
    ...(reportedBy && { reportedBy }),
    recipients: [
      {
        address: addressOf(fields) ?? '',
        outcome: 'other',
        explanation: `The message was reported as “${type}”.`
      }
    ]
  };
}

const READERS = new Map([
  ['message/delivery-status', readDeliveryStatus],
  ['message/global-delivery-status', readDeliveryStatus],
  ['message/disposition-notification', readReceipt],
  ['message/global-disposition-notification', readReceipt],
  ['message/feedback-report', readFeedback]
]);

export function isReportType(type: string): boolean {
  return READERS.has(type);
}

/** Reads the text of a report part, with LF line ends; undefined if it says nothing. */
export function readReport(type: string, text: string): DeliveryReport | undefined {
  return READERS.get(type)?.(blocksOf(text));
}
