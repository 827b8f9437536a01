import {
  LimitError,
  MessageError,
  hasAttachments,
  parse,
  readingOf,
  summarize,
  toMime
} from 'mimescope';
import { filesOf } from '$lib/reading/files.js';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { writeTar, writeZip } from '../support/archives';
import { join } from '../support/binary';
import { writeMsg } from '../support/msg';
import { compressRtf, type OutlookItem } from '../support/outlook';
import {
  BINHEX,
  appleFile,
  filePart,
  found,
  multipart,
  part,
  signedData,
  uuencoded
} from '../support/packed-mail';
import { writeTnef } from '../support/tnef';

const RUNS = Number(process.env.FUZZ_RUNS ?? 100);
const TIMEOUT = 120_000 + RUNS * 50;

const MAIL = 'From: zoe@example.org\nSubject: Rota\n\nAt nine.\n';
const RTF = String.raw`{\rtf1\ansicpg932\fromhtml1{\fonttbl{\f0\fcharset204 A;}}{\*\htmltag1 <img src="cid:a">}\htmlrtf\par\htmlrtf0\f0\'c4\uc1\u8364?{\bin2 ab}}`;
const DOCUMENT = String.raw`{\rtf1{\fonttbl{\f0\cpg932 A;}{\f1\fcharset2 Symbol;}}{\colortbl;\red9;}{\pntext\f1\'b7\tab}\b\cf1 a\objattph {\v b}\par
\trowd\clbrdrt\brdrs\clvmgf\cellx9\clmrg\cellx99\intbl\itap2 c\nestcell{\*\nesttableprops\trowd\cellx9\nestrow}\cell\cell\row\pard
{\field{\*\fldinst HYPERLINK "http://a" \\l "b"}{\fldrslt d}}{\pict\dibitmap0 28000000010000000100000001001800${'0'.repeat(56)}}
{\pict\wmetafile8 ${'0'.repeat(36)}24000000430f${'0'.repeat(44)}28000000${'0'.repeat(80)}}{\pict\emfblip 5100000058${'0'.repeat(70)}20454d46${'0'.repeat(88)}}}`;
const EUDORA = `<x-charset koi8-r><x-flowed>\na \nb</x-flowed>\n<x-rich><color><param>red</param>c\n</x-rich>\n<x-html>d</x-html>\nAttachment Converted: "c:\\a.doc"\n`;
const ITEM: OutlookItem = {
  messageClass: 'IPM.Appointment',
  subject: 'Café',
  headers: 'Received: by a\r\nTo: b@example.org\r\n',
  senderName: 'Zoë',
  senderAddress: 'zoe@example.org',
  messageId: '<1@example.org>',
  date: new Date(1e12),
  start: new Date(1e12),
  codePage: 1252,
  rtf: compressRtf(RTF),
  recipients: [{ name: { ansi: join('P\xe9ll') }, address: 'pell@example.net', recipientType: 2 }],
  attachments: [
    { filename: 'é.png', type: 'image/png', contentId: 'a', data: join('png') },
    { item: { subject: 'In', text: 'side' } }
  ]
};
const CALENDAR =
  'BEGIN:VCALENDAR\nMETHOD:REPLY\nBEGIN:VEVENT\nDTSTART;TZID="A:b":20240305T143000\nDURATION:P1W2DT3H\nRRULE:FREQ=MONTHLY;BYDAY=-1TU;BYMONTH=3;UNTIL=20250101\nATTENDEE;CN=A;PARTSTAT=ACCEPTED:mailto:a@b\nEND:VEVENT\nEND:VCALENDAR';
const BODIES = multipart(
  'mixed',
  multipart(
    'alternative',
    part('text/enriched', '<bold>a</bold>'),
    part('text/html', '<img src="cid:a%40">'),
    part('text/calendar', CALENDAR)
  ),
  part('image/png', 'png', 'Content-ID: <a@>'),
  part(
    'text/plain',
    `${uuencoded('a.eml', join(MAIL))}-----BEGIN PGP SIGNED MESSAGE-----\nHash: a\n\nb\n-----BEGIN PGP SIGNATURE-----\n-----END PGP SIGNATURE-----`
  ),
  part(
    'message/delivery-status',
    'Reporting-MTA: dns; a\n\nFinal-Recipient: rfc822; a@b\nAction: failed\nStatus: 5.1.1'
  )
);

/** Yields changed copies of `seed`; the same ones on every run. */
function* mutations(seed: Uint8Array) {
  let state = seed.length;
  const below = (bound: number) =>
    Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
  for (let run = 0; run < RUNS; run++) {
    let data = Buffer.from(seed);
    for (let edits = 1 + below(5); edits > 0; edits--) {
      const at = below(data.length);
      const kind = below(12);
      if (kind === 0) data = join(data.subarray(0, at), data.subarray(at + below(40)));
      else if (kind === 1) data = join(data.subarray(0, at), data.subarray(below(data.length)));
      else if (kind < 4) data.subarray(at, at + 4).fill([0, 0x7f, 0xff][below(3)]);
      else data[at] = kind < 7 ? data[below(data.length)] : below(256);
    }
    yield data;
  }
}

/** Reads a message in every way, and checks that doing so changes nothing. */
function inspect(source: Uint8Array | string) {
  try {
    const message = parse(source);
    const names = (view: { attachments: { filename?: string; bytes(): Uint8Array }[] }) =>
      view.attachments.map((file) => [file.filename, file.bytes().length]);
    expect(names(readingOf(message))).toEqual(names(summarize(message)));
    expect(hasAttachments(message)).toBe(filesOf(message).some(({ role }) => role === 'attached'));
    expect(Buffer.from(source).equals(message.asBytes())).toBe(true);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
}

test.each([
  ['.msg', writeMsg(ITEM)],
  ['winmail.dat', writeTnef(ITEM)],
  ['.zip', writeZip([{ name: 'a', content: MAIL }])],
  ['ZIP64', writeZip([{ name: 'a', content: MAIL, method: 0 }], { zip64: true })],
  ['.gz', gzipSync(MAIL)],
  [
    '.tar',
    writeTar([
      { name: 'x', content: '10 path=a\n', type: 'x' },
      { name: 'a', content: MAIL }
    ]).subarray(0, 2048)
  ],
  ['.emlx', join(`${MAIL.length}\n${MAIL}<?xml version="1.0"?><plist/>`)],
  ['UTF-16', Buffer.from(MAIL, 'utf16le')]
])(
  'a damaged %s is read or refused, and only a MessageError is thrown',
  async (_, seed) => {
    for (const file of mutations(seed)) {
      const mime = await toMime(file).catch((error) => {
        if (!(error instanceof MessageError)) throw error;
      });
      if (mime) inspect(mime);
      const reasons = (await found(file)).map(({ reason }) => reason ?? '');
      expect(reasons.join()).not.toContain('could not be read');
      expect(reasons).not.toEqual([]);
    }
  },
  TIMEOUT
);

test.each<[string, Uint8Array, (data: Uint8Array) => Uint8Array | string]>([
  ['bodies', join(BODIES), (data) => data],
  ['a calendar', join(CALENDAR), (data) => filePart('text/calendar', data)],
  ['winmail.dat', writeTnef(ITEM), (data) => filePart('application/ms-tnef', data)],
  [
    'RTF',
    join(RTF),
    (data) =>
      filePart(
        'application/ms-tnef',
        writeTnef({ rtf: join(Buffer.alloc(8), 'MELA\0\0\0\0', data) })
      )
  ],
  ['an RTF document', join(DOCUMENT), (data) => filePart('text/rtf', data)],
  ['BinHex', join(BINHEX), (data) => filePart('text/plain', data)],
  ['AppleSingle', appleFile('a', 'b'), (data) => filePart('application/applefile', data)],
  ['mail from Eudora', join(EUDORA), (data) => join('Content-Type: multipart/mixed\n\n', data)],
  ['signed data', signedData(MAIL), (data) => filePart('application/pkcs7-mime', data)],
  [
    'streamed signed data',
    signedData(MAIL, { isStreamed: true }),
    (data) => filePart('application/pkcs7-mime', data)
  ]
])(
  'damage to %s in a message throws nothing but a LimitError',
  (_, seed, wrap) => {
    for (const data of mutations(seed)) inspect(wrap(data));
  },
  TIMEOUT
);
