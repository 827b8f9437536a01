import { escapePattern } from '../../mime/basics/text.js';
import { addressesOf, blocksOf, untyped, type Fields } from './fields.js';
import { explainStatus, statusCodeIn } from './status-codes.js';

/** A bounce, a receipt or a complaint, in plain words. */
export interface DeliveryReport {
  /** Such as "Delivery failed" or "Read receipt". */
  title: string;
  reportedBy?: string;
  recipients: {
    address: string;
    /** The address that the sender wrote, where an alias or a forward led from it to `address`. */
    originalAddress?: string;
    outcome: 'failed' | 'delayed' | 'delivered' | 'other';
    /** Plain words for the status code. */
    explanation: string;
    status?: string;
    /** What the other server said. */
    diagnostic?: string;
  }[];
}

type Recipient = DeliveryReport['recipients'][number];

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

/** RFC 8098 §3.2.6.2, and "denied" from RFC 2298. */
const DISPOSITIONS = new Map<string, string>(
  Object.entries({
    displayed: 'The message was shown to the recipient, which does not prove that it was read.',
    deleted: 'The message was deleted, perhaps without being read.',
    dispatched: 'The message was printed or sent on, perhaps without being read.',
    processed: 'A program handled the message without showing it.',
    denied: 'The recipient chose not to say what became of the message.'
  })
);

/** Each line of a long reply starts with its codes (RFC 5321 §4.2.1), which unfolding leaves in mid-sentence. */
function withCodesOnce(reply: string): string {
  const [start, code, status] = /^(\d{3})-(\d\.\d{1,3}\.\d{1,3} )?/.exec(reply) ?? [];
  if (!start) return reply;
  const repeat = new RegExp(` ${code}[- ]${escapePattern(status || '')}`, 'g');
  return reply.replace(repeat, ' ').replace('-', ' ');
}

function recipientOf(fields: Fields): Recipient | undefined {
  const addresses = addressesOf(fields);
  if (!addresses) return undefined;
  const diagnostic = withCodesOnce(untyped(fields.get('diagnostic-code')) ?? '');
  const status = statusCodeIn(fields.get('status'));
  const action = fields.get('action')?.toLowerCase() ?? '';
  const known =
    OUTCOMES.find((kind) => kind.action.test(action)) ??
    OUTCOMES.find(({ codeClass }) => codeClass === status?.[0]);
  const isTrouble = !known || known.outcome === 'failed' || known.outcome === 'delayed';
  const cause = isTrouble ? explainStatus(status, diagnostic) : undefined;
  const plain = known?.plain ?? 'The report does not say what became of the message.';
  return {
    ...addresses,
    outcome: known?.outcome ?? 'other',
    explanation: cause && known?.outcome === 'delayed' ? `${cause} ${plain}` : (cause ?? plain),
    ...(status && { status }),
    ...(diagnostic && { diagnostic })
  };
}

function readDeliveryStatus(blocks: readonly Fields[]): DeliveryReport | undefined {
  const recipients = blocks.flatMap((fields) => recipientOf(fields) ?? []);
  const worst = OUTCOMES.find((kind) => recipients.some(({ outcome }) => outcome === kind.outcome));
  const reportedBy = untyped(blocks[0].get('reporting-mta'));
  return worst && { title: worst.title, ...(reportedBy && { reportedBy }), recipients };
}

function verdictOf(
  disposition: string,
  hasError: boolean
): { title: string } & Pick<Recipient, 'outcome' | 'explanation'> {
  if (hasError)
    return {
      title: 'Receipt with an error',
      outcome: 'failed',
      explanation:
        disposition === 'failed'
          ? 'The recipient’s program could not make a proper receipt.'
          : 'The message arrived, but the recipient’s program met an error in handling it.'
    };
  const explanation =
    DISPOSITIONS.get(disposition) ?? `The recipient’s program reported “${disposition}”.`;
  return disposition === 'displayed'
    ? { title: 'Read receipt', outcome: 'delivered', explanation }
    : { title: 'Receipt', outcome: 'other', explanation };
}

function readReceipt(blocks: readonly Fields[]): DeliveryReport | undefined {
  // A receipt is one block, but some programs put empty lines in it.
  const fields = new Map(blocks.flatMap((block) => [...block]).reverse());
  const found = /; ?([a-z]+)(.*)/.exec(fields.get('disposition')?.toLowerCase() ?? '');
  if (!found) return undefined;
  const [, disposition, modifiers] = found;
  const errors = ['error', 'failure'].flatMap((name) => fields.get(name) || []);
  const hasError =
    disposition === 'failed' || errors.length > 0 || /[/,] ?(?:error|failure)\b/.test(modifiers);
  const { title, ...verdict } = verdictOf(disposition, hasError);
  // AS2 (RFC 4130 §7.4.3) gives the reason after the modifier.
  const reason = /\/ ?(?:error|failure|warning) ?: ?(.+)/i.exec(fields.get('disposition') ?? '');
  const diagnostic = [reason?.[1], ...errors, fields.get('warning')].filter(Boolean).join('; ');
  const reportedBy = fields.get('reporting-ua');
  return {
    title,
    ...(reportedBy && { reportedBy }),
    recipients: [
      { address: '', ...addressesOf(fields), ...verdict, ...(diagnostic && { diagnostic }) }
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
        address: addressesOf(fields)?.address ?? '',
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
