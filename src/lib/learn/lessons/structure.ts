import { filesOf } from '../../reading/files.js';
import { summarize, type Message } from '../../index.js';
import { ENVELOPE, defectKindsOf, partOfType, textOf, type Lesson } from './lesson.js';

const typesIn = (part: Message | undefined): string[] =>
  Array.from(part?.iterParts() ?? [], (inner) => inner.getContentType());

export const contentTypes: Lesson = {
  name: 'content-types',
  title: 'Content types',
  paragraphs: [
    'A body is only bytes. `Content-Type` says what they mean, as a type and a subtype: `text/plain`, `text/html`, `image/png`. Without it, a body counts as plain ASCII text (RFC 2045 §5.2).',
    'Parameters follow after semicolons, each as `name=value`. The one that matters most for text is `charset`, which tells how bytes become letters.',
    'A mail client goes by the label. This body is HTML but is labelled as plain text, so you see its tags.'
  ],
  goals: [
    {
      text: 'Have the body shown as HTML.',
      isMet: (message) => summarize(message).html?.includes('<h2') === true
    },
    {
      text: 'Declare its charset, which is UTF-8.',
      isMet: (message) => /^utf-?8$/i.test(message.getContentCharset() ?? '')
    }
  ],
  hint: 'The whole value is `text/html; charset=utf-8`.',
  sample: `${ENVELOPE}
Subject: Open day
MIME-Version: 1.0
Content-Type: text/plain
Content-Transfer-Encoding: 8bit

<h2 style="color: seagreen">Open day</h2>
<p>Sunday, <b>11:00 to 16:00</b>.</p>
<p>The café is in the potting shed.</p>
`,
  solution: [['text/plain', 'text/html; charset=utf-8']]
};

export const multipart: Lesson = {
  name: 'multipart',
  title: 'Multipart and boundaries',
  paragraphs: [
    'To carry several things, a message has a `multipart` type and names a `boundary`: a short text that its content does not hold. A line of two dashes and the boundary starts each part. With two more dashes after it, the line ends the last part (RFC 2046 §5.1.1).',
    'Each part is built like a message: headers, an empty line, a body. It can be a multipart itself, which makes a tree. Choose a part in the tree to see its lines marked.',
    'Text before the first boundary is the preamble, and text after the last is the epilogue. Mail clients show neither.'
  ],
  goals: [
    {
      text: 'One boundary line is mistyped. Mend it, so that `plots.csv` is a part of its own.',
      isMet: (message) =>
        [...message.iterParts()].some((part) => part.getFilename() === 'plots.csv')
    },
    {
      text: 'Add a third part, with any text in it.',
      isMet: (message) =>
        [...message.iterParts()].filter((part) => textOf(part).trim() !== '').length >= 3 &&
        !defectKindsOf(message).includes('CloseBoundaryNotFoundDefect')
    }
  ],
  hint: 'Boundaries must match in case too. Above `--fence--`, write `--fence`, an empty line and your text: a part needs no headers.',
  sample: `${ENVELOPE}
Subject: Who has which plot
MIME-Version: 1.0
Content-Type: multipart/mixed; boundary="fence"

This is the preamble.
--fence
Content-Type: text/plain

The list is attached.
--Fence
Content-Type: text/csv
Content-Disposition: attachment; filename="plots.csv"

plot,holder
1,Ines
2,Tomas
--fence--
This is the epilogue.
`,
  solution: [
    ['--Fence', '--fence'],
    ['--fence--', '--fence\n\nPlot 3 is still free.\n--fence--']
  ]
};

export const alternatives: Lesson = {
  name: 'alternative-and-related',
  title: 'Alternative and related',
  paragraphs: [
    'The subtype of a multipart says how its parts belong together. In `mixed` they simply follow each other. In `alternative` they are the same content in different forms, from the plainest to the richest, and a client shows the last one that it can (RFC 2046 §5.1.4).',
    'In `related`, the first part is a document and the others are what it needs (RFC 2387). A picture has a `Content-ID` in angle brackets, and the HTML points to it with `cid:` and the same id without them.',
    'Such a picture travels inside the message. Unlike one on a web server, it tells nobody that you looked.'
  ],
  goals: [
    {
      text: 'The text and the HTML say the same. Make them alternatives.',
      isMet: (message) =>
        typesIn(partOfType(message, 'multipart/alternative')).join() ===
        'text/plain,multipart/related'
    },
    {
      text: 'Make the picture appear inside the HTML.',
      isMet: (message) => {
        const picture = partOfType(message, 'image/svg+xml');
        return filesOf(message).some(
          ({ attachment, role }) => attachment.part === picture && role === 'embedded'
        );
      }
    }
  ],
  hint: 'Change the outer type to `multipart/alternative`. Then compare what follows `cid:` with the `Content-ID`.',
  sample: `${ENVELOPE}
Subject: First flower
MIME-Version: 1.0
Content-Type: multipart/mixed; boundary="choice"

--choice
Content-Type: text/plain

The first sunflower is out!
--choice
Content-Type: multipart/related; type="text/html";
 boundary="page"

--page
Content-Type: text/html

<p>The first <b>sunflower</b> is out!</p>
<img src="cid:photo@garden.example" alt="A sunflower">
--page
Content-Type: image/svg+xml
Content-ID: <flower@garden.example>

<svg xmlns="http://www.w3.org/2000/svg"
 width="96" height="96">
<circle cx="48" cy="48" r="30" fill="saddlebrown"
 stroke="gold" stroke-width="28" stroke-dasharray="9 2.8"/>
</svg>
--page--
--choice--
`,
  solution: [
    ['multipart/mixed', 'multipart/alternative'],
    ['cid:photo', 'cid:flower']
  ]
};

export const bounces: Lesson = {
  name: 'bounces',
  title: 'Attached messages and bounces',
  paragraphs: [
    'A part of the type `message/rfc822` holds a whole message, with its own headers and parts. Forwarding as an attachment works this way, and keeps the headers that ordinary forwarding drops.',
    'A bounce is a `multipart/report` of three parts: words for people, a `message/delivery-status` for programs, and usually the message that came back, or its headers (RFC 3464).',
    'In the status, `Action` says what happened and `Status` says why. A code that starts with 4 is a passing trouble, and one that starts with 5 a lasting one. The server tries again only if `Action` says `delayed`.'
  ],
  goals: [
    {
      text: 'The returned message is labelled as text. Make it an attached message.',
      isMet: (message) =>
        [...(partOfType(message, 'message/rfc822')?.iterParts() ?? [])].at(0)?.get('Subject') ===
        'Your key to the shed'
    },
    {
      text: 'The status claims a delay, but the other server refused for good. Correct `Action` and `Status`.',
      isMet: (message) =>
        [...(partOfType(message, 'message/delivery-status')?.iterParts() ?? [])].some(
          (block) =>
            /^failed\s*$/i.test(block.get('Action') ?? '') &&
            /^5\.\d+\.\d+/.test(block.get('Status') ?? '')
        )
    }
  ],
  hint: 'The last part needs the type `message/rfc822`. The action is `failed`, and the code is in the `Diagnostic-Code` line.',
  sample: `From: Mail system <mailer-daemon@garden.example>
To: ines@garden.example
Date: Mon, 4 May 2026 09:12:09 +0100
Subject: Your message was not delivered
MIME-Version: 1.0
Content-Type: multipart/report; boundary="report";
 report-type=delivery-status

--report

There is no mailbox called tomsa@example.org.
--report
Content-Type: message/delivery-status

Reporting-MTA: dns; garden.example

Final-Recipient: rfc822; tomsa@example.org
Action: delayed
Status: 4.4.1
Diagnostic-Code: smtp; 550 5.1.1 No such user

--report
Content-Type: text/plain

${ENVELOPE.replace('tomas@', 'tomsa@')}
Subject: Your key to the shed

You can pick it up on Saturday.
--report--
`,
  solution: [
    ['Content-Type: text/plain', 'Content-Type: message/rfc822'],
    ['delayed\nStatus: 4.4.1', 'failed\nStatus: 5.1.1']
  ]
};
