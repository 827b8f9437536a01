import fc from 'fast-check';

export const ENVELOPE = 'From orla@example.com Fri Mar  1 10:00:00 2024\n';
export const PASTED = `\n${ENVELOPE}Subject: pasted\n\n`;

/** Mailboxes with true and false Content-Length headers, and with lines that only look like separators. */
export const mailboxSoup = fc
  .array(
    fc.oneof(
      fc.constantFrom(
        '\n',
        '\r\n',
        '\r',
        ' ',
        '\xef\xbb\xbf',
        'From ',
        '\nFrom x\n',
        '>',
        'To: t\n',
        ENVELOPE,
        PASTED
      ),
      fc.nat(5000).map((length) => `${'x'.repeat(length)}\n`),
      fc.nat(200).map((length) => `\n${ENVELOPE}Content-Length: ${length}\n\n`),
      fc.nat(6000).map((length) => {
        const body = `${PASTED}${'y'.repeat(length)}\n`;
        return `\n${ENVELOPE}Content-Length: ${body.length}\n\n${body}\n${ENVELOPE}To: t\n`;
      })
    ),
    { maxLength: 25, size: 'max' }
  )
  .map((pieces) => pieces.join(''));
