import { parse, policies, type Message, type Policy } from '../mime/index.js';

const FORMS = {
  faithful: policies.faithful,
  smtp: policies.smtp,
  smtpUtf8: policies.smtpUtf8,
  sevenBit: policies.smtp.clone({ cteType: '7bit' }),
  mbox: policies.mbox
};

export interface DownloadOptions {
  readonly form: keyof typeof FORMS;
  /** 0 for none. */
  readonly lineLength: number;
  readonly refold: Policy['refoldSource'];
  readonly isDraft: boolean;
}

const SHORTEST_LINE = 30;
const LONGEST_LINE = 998;

/** The message as the options would have it written, read back. */
export function rewriteForDownload(message: Message, options: DownloadOptions): Message {
  const { form, lineLength, refold, isDraft } = options;
  const isInRange =
    Number.isInteger(lineLength) && lineLength >= SHORTEST_LINE && lineLength <= LONGEST_LINE;
  if (lineLength !== 0 && !isInRange)
    throw new RangeError(
      `The line length must be a whole number from ${SHORTEST_LINE} to ${LONGEST_LINE}, or 0 for none.`
    );
  const copy = message.clone();
  if (isDraft) copy.setHeader('X-Unsent', '1');
  // Quoting and the envelope are left to the mailbox writer, which would otherwise add them twice.
  const unquoted = {
    mangleFrom: false,
    unixFrom: false,
    keepLeadIn: form === 'faithful' || form === 'mbox'
  };
  const policy = FORMS[form].clone({
    ...unquoted,
    maxLineLength: lineLength,
    refoldSource: refold
  });
  return parse(copy.asBytes({ policy }));
}
