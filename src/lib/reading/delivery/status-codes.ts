import { CLEAR_WORDINGS, VAGUE_WORDINGS, type Wording } from './wordings.js';

/** Plain words for the subject and detail of a status code (RFCs 3463, 4954, 5248, 7372 and 7505). */
const DETAILS = new Map<string, string>(
  Object.entries({
    '1.1': 'There is no mailbox with this address.',
    '1.2': 'The domain of this address does not exist or takes no mail.',
    '1.3': 'The address is not written correctly.',
    '1.4': 'The address matches more than one mailbox.',
    '1.6': 'The mailbox has moved and left no new address.',
    '1.7': 'The sender’s address is not written correctly.',
    '1.8': 'The sender’s domain does not exist or takes no mail.',
    '1.10': 'The recipient was not found, or the domain takes no mail.',
    '2.1': 'The mailbox is disabled.',
    '2.2': 'The mailbox is full.',
    '2.3': 'The message is larger than this mailbox accepts.',
    '2.4': 'The mailing list could not be expanded.',
    '3.1': 'The receiving server has run out of room.',
    '3.2': 'The receiving server is not accepting mail.',
    '3.4': 'The message is larger than the receiving server accepts.',
    '3.5': 'The receiving server is set up wrongly.',
    '4.1': 'The receiving server did not answer, or turned the address down.',
    '4.2': 'The connection to the receiving server broke.',
    '4.3': 'A directory or DNS lookup failed.',
    '4.4': 'No mail server was found for this domain.',
    '4.5': 'The mail system is overloaded.',
    '4.6': 'The message was forwarded in a loop.',
    '4.7': 'The message could not be delivered in the time allowed.',
    '5.3': 'The message has too many recipients.',
    '7.1': 'The receiving server refused the message, as spam or by another rule.',
    '7.2': 'The sender may not write to this mailing list.',
    '7.8': 'The sender’s user name or password was not accepted.',
    '7.13': 'The sender’s account is disabled.',
    '7.20': 'The message has no valid DKIM signature.',
    '7.23': 'The sending server failed the SPF check of the sender’s domain.',
    '7.25': 'The sending server has no matching reverse DNS name.',
    '7.26': 'The message failed the checks of who sent it (SPF, DKIM or DMARC).',
    '7.27': 'The sender’s domain takes no mail, so it may not send any.'
  })
);

const SUBJECTS = new Map<string, string>(
  Object.entries({
    '1': 'There is a problem with the address.',
    '2': 'There is a problem with the mailbox.',
    '3': 'There is a problem with the receiving mail system.',
    '4': 'There is a problem with the network or the route.',
    '5': 'The mail servers did not understand each other.',
    '6': 'The content of the message could not be accepted or converted.',
    '7': 'The message was stopped by a security rule or a policy.'
  })
);

const STATUS_CODE = /(?<![\d.])[245]\.\d{1,3}\.\d{1,3}(?!\.?\d)/;
/** Real replies are far shorter; the cut bounds what the patterns cost. */
const LONGEST_DIAGNOSTIC = 1000;

export function statusCodeIn(text = ''): string | undefined {
  return STATUS_CODE.exec(text)?.[0];
}

/** Without addresses and links, which may hold any word, and the codes that start each line of a long reply. */
function proseOf(diagnostic: string): string {
  return diagnostic
    .slice(0, LONGEST_DIAGNOSTIC)
    .toLowerCase()
    .replaceAll('’', "'")
    .replace(/\b[245]\d\d(?:[- ][245]\.\d+\.\d+|-)/g, ' ')
    .split(' ')
    .filter(
      (word) => !/^$|@|:\/\/|\w\.[a-z]{2}/.test(word) || /^(?:resolver|storedrv)\./.test(word)
    )
    .join(' ');
}

/**
 * What went wrong; undefined if nothing says. Servers use codes loosely, so their clear words come first,
 * then a code that names a cause, then vague words, and last the code's subject.
 */
export function explainStatus(status: string | undefined, diagnostic = ''): string | undefined {
  // The code in the diagnostic is the refusing server's own; the status is the reporter's summary of it.
  const details = [statusCodeIn(diagnostic), status].flatMap((code) =>
    code === undefined || code.startsWith('2') ? [] : [code.slice(2)]
  );
  const detail = details.find((each) => DETAILS.has(each)) ?? '';
  const prose = proseOf(diagnostic);
  const explain = (wordings: readonly Wording[]): string | undefined => {
    const found = wordings.find(({ pattern }) => pattern.test(prose));
    if (!found) return undefined;
    return DETAILS.get(found.narrowedBy?.includes(detail) ? detail : found.cause) ?? found.cause;
  };
  return (
    explain(CLEAR_WORDINGS) ??
    DETAILS.get(detail) ??
    explain(VAGUE_WORDINGS) ??
    details.map((each) => SUBJECTS.get(each.split('.')[0])).find(Boolean)
  );
}
