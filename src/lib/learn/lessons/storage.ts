import { defectKindsOf, textOf, type Lesson } from './lesson.js';

export const mailbox: Lesson = {
  name: 'mbox',
  title: 'Mailboxes in one file: mbox',
  feature: 'mailbox',
  paragraphs: [
    'An mbox file is messages one after another. Each starts with an envelope line: `From`, a space, the sender and a time. It has no colon, and is not a header (RFC 4155).',
    'Nothing else marks where a message ends, so a line of a body that starts with `From ` can cut it in two. Writers put `>` before such a line, and readers take it off again.',
    'This file should hold two messages. Tomas pasted the top of an old one into his reply, and now there are three. Choose each of them above the tree.'
  ],
  goals: [
    {
      text: 'Quote the pasted envelope line, so that Tomas’s reply is whole again.',
      isMet: (...messages) =>
        messages.some((message) =>
          /I found it[^]*^From mei@[^]*So it was Mei/m.test(textOf(message))
        )
    },
    {
      text: 'Add a message of your own at the end, with the subject “Found it”.',
      isMet: (...messages) =>
        messages.length > 2 && /^found it/i.test(messages.at(-1)?.get('Subject') ?? '')
    }
  ],
  hint: 'Put `>` before `From mei@example.net`. At the end, leave an empty line, copy an envelope line, and write `Subject: Found it` under it.',
  sample: `From ines@garden.example Mon May  4 08:12:00 2026
From: Ines Okafor <ines@garden.example>
Date: Mon, 4 May 2026 09:12:00 +0100
Subject: Who has the ladder?

It is not in the shed.

From tomas@example.org Mon May  4 08:30:00 2026
From: Tomas Lind <tomas@example.org>
Date: Mon, 4 May 2026 09:30:00 +0100
Subject: Re: Who has the ladder?

I found it in my archive:

From mei@example.net Sat Apr 11 14:02:00 2026
Subject: Borrowing the ladder

So it was Mei.
`,
  solution: [
    ['From mei@', '>From mei@'],
    [
      'it was Mei.\n',
      'it was Mei.\n\nFrom mei@example.net Mon May  4 09:00:00 2026\nSubject: Found it\n\nSorry!\n'
    ]
  ]
};

export const brokenMail: Lesson = {
  name: 'broken-mail',
  title: 'Broken mail and policies',
  feature: 'policies',
  paragraphs: [
    'Much real mail breaks the rules. A useful reader goes on, makes the best of it, and notes each fault as a defect. The Inspect tab lists them, along with lesser faults such as a long line.',
    'A policy decides how to treat faults and how to write a message out. `faithful` gives back the very same bytes. `smtp` ends lines with CRLF, folds long headers and closes what was left open. `7bit` also encodes all that is not ASCII, and `strict` refuses at the first defect.',
    'Compare the policies under the source. The lines that each one changes are marked.'
  ],
  goals: [
    {
      text: 'Give it a date that exists.',
      isMet: (message) => message.getHeader('Date')?.date !== undefined
    },
    {
      text: 'Close the multipart.',
      isMet: (message) =>
        message.isMultipart() && !defectKindsOf(message).includes('CloseBoundaryNotFoundDefect')
    },
    {
      text: 'Mend the last defect, so that `strict` accepts the message.',
      isMet: (message) => message.isMultipart() && defectKindsOf(message).length === 0
    }
  ],
  hint: 'April has 30 days. The last line should be `--bed--`. And `To` may appear only once: join the two with a comma.',
  sample: `From: Ines Okafor <ines@garden.example>
To: tomas@example.org
To: mei@example.net
Date: 31 Apr 2026 09:12:00 +0100
Subject: Frost tonight, so please cover the beans, the squash and the beds by the café
MIME-Version: 1.0
Content-Type: multipart/mixed; boundary="bed"

--bed
Content-Type: text/plain; charset=utf-8
Content-Transfer-Encoding: 8bit

From midnight it will be −2 °C.
`,
  solution: [
    ['\nTo: mei', ', mei'],
    ['31 Apr', '30 Apr'],
    ['°C.\n', '°C.\n--bed--\n']
  ]
};
