import { isAsciiText } from '../../mime/basics/bytes.js';
import { ENVELOPE, partOfType, textOf, type Lesson } from './lesson.js';

export const transferEncodings: Lesson = {
  name: 'transfer-encodings',
  title: 'Base64 and quoted-printable',
  paragraphs: [
    'Mail was made for short lines of ASCII. Anything else is spelled in ASCII for the journey, and `Content-Transfer-Encoding` says how (RFC 2045 §6). Neither way hides anything: anyone can undo them.',
    '`quoted-printable` suits text. Most characters stand for themselves, and any other byte is `=` and two hex digits: é, which is two bytes in UTF-8, becomes `=C3=A9`. A `=` at the end of a line joins it to the next.',
    '`base64` suits files. It writes every three bytes as four characters, so a file grows by a third.'
  ],
  goals: [
    {
      text: 'The second part is base64 but does not say so. Label it, and read it.',
      isMet: (message) =>
        [...message.iterParts()].some(
          (part) => part.getTransferEncoding() === 'base64' && textOf(part).includes('rhubarb')
        )
    },
    {
      text: 'Make the price read “3 €”, typing only ASCII. In UTF-8, € is the bytes E2 82 AC.',
      isMet: (message) => {
        const part = partOfType(message, 'text/plain');
        return /3\s?€/.test(textOf(part)) && isAsciiText(part?.getPayload().toString() ?? '');
      }
    }
  ],
  hint: 'Add `Content-Transfer-Encoding: base64` to the headers of the second part. Write `=E2=82=AC` in place of `euros`.',
  sample: `${ENVELOPE}
Subject: Cake
MIME-Version: 1.0
Content-Type: multipart/mixed; boundary="slice"

--slice
Content-Type: text/plain; charset=utf-8
Content-Transfer-Encoding: quoted-printable

The caf=C3=A9 sells my cake on Sunday. This line is br=
oken only on the wire. A slice costs 3 euros.

--slice
Content-Type: text/plain; charset=us-ascii

VGhlIHNlY3JldCBpcyBnaW5nZXIgd2l0aCB0aGUgcmh1YmFyYi4K
--slice--
`,
  solution: [
    ['us-ascii\n', 'us-ascii\nContent-Transfer-Encoding: base64\n'],
    ['euros', '=E2=82=AC']
  ]
};

export const charsets: Lesson = {
  name: 'charsets',
  title: 'Charsets, encoded words and file names',
  paragraphs: [
    'Undoing the transfer encoding gives bytes, and the `charset` turns them into letters. The byte E1 is á in `iso-8859-1` and α in `iso-8859-7`, so a wrong label gives nonsense.',
    'That label covers only the body. A header uses encoded words: `=?utf-8?q?Zo=C3=AB?=` is Zoë. Between the question marks stand the charset, `q` or `b` (much like quoted-printable, or base64), and the text. With `q`, `_` is a space (RFC 2047).',
    "Parameters have a third way. A star after the name announces a charset and percent signs: `filename*=utf-8''Zo%C3%AB.txt` (RFC 2231)."
  ],
  goals: [
    {
      text: 'The greeting is Greek. Give it the right charset.',
      isMet: (message) => textOf(partOfType(message, 'text/plain')).includes('Καλημέρα')
    },
    {
      text: 'Put “Café” in the subject with an encoded word. In UTF-8, é is C3 A9.',
      isMet: (message) =>
        /café/i.test(message.get('Subject') ?? '') &&
        message.rawItems().every(([, raw]) => isAsciiText(raw))
    },
    {
      text: 'Name the file “menú.csv”, again in ASCII only. The ú is C3 BA.',
      isMet: (message) => {
        const part = partOfType(message, 'text/csv');
        return (
          part?.getFilename() === 'menú.csv' &&
          part.rawItems().some(([, raw]) => /name\*/i.test(raw) && isAsciiText(raw))
        );
      }
    }
  ],
  hint: "Use `iso-8859-7`, `=?utf-8?q?Caf=C3=A9?=` and `filename*=utf-8''men%C3%BA.csv`.",
  sample: `From: =?utf-8?q?Zo=C3=AB?= Pappas <zoe@example.net>
To: Ines Okafor <ines@garden.example>
Date: Mon, 4 May 2026 11:40:00 +0300
Subject: Cafe menu
MIME-Version: 1.0
Content-Type: multipart/mixed; boundary="olive"

--olive
Content-Type: text/plain; charset=iso-8859-1
Content-Transfer-Encoding: quoted-printable

=CA=E1=EB=E7=EC=DD=F1=E1, Ines! Here is the menu.
--olive
Content-Type: text/csv
Content-Disposition: attachment; filename=menu.csv

dish,price
spinach pie,4
--olive--
`,
  solution: [
    ['8859-1', '8859-7'],
    ['Cafe', '=?utf-8?q?Caf=C3=A9?='],
    ['filename=menu', "filename*=utf-8''men%C3%BA"]
  ]
};
