import { extractAttachments, parse, readingOf, removeAttachments, summarize } from 'mimescope';
import { describe, expect, test } from 'vitest';
import { bytes, latin1 } from '../support/bytes.js';
import {
  BINHEX,
  GIF,
  appleFile,
  envelopedData,
  filePart,
  multipart,
  part,
  signedData,
  uuencoded
} from '../support/packed-mail.js';
import { writeTnef } from '../support/tnef.js';

const file = (name, body = name) =>
  part('application/pdf', body, `Content-Disposition: attachment; filename="${name}"`);
const TEXT = part('text/plain', 'Sow peas');
const PAGE = part('text/html', '<p>Sow peas<img src="cid:dot">');
const DOT = part('image/gif; name=dot.gif', GIF, 'Content-ID: <dot>');
const WINMAIL = writeTnef({
  html: '<b>Sow peas</b><img src="cid:dot">',
  attachments: [
    { filename: 'a.pdf', data: bytes('a.pdf') },
    { filename: 'b.pdf', data: bytes('b.pdf') },
    { filename: 'dot.gif', contentId: 'dot', data: bytes(GIF) }
  ]
});
const uu = (name) => uuencoded(name, bytes(name));

const without = (mail, ...given) =>
  parse(removeAttachments(...given)(parse(bytes(`Subject: s\n${mail}`))).asBytes());
const shapeOf = (each) =>
  each.getContentSubtype() +
  (each.isMultipart() ? `(${each.getPayload().map(shapeOf).join(' ')})` : '');
const isA = ({ filename }) => filename === 'a.pdf';

describe.each([
  ['parts', multipart('mixed', TEXT, file('a.pdf'), file('b.pdf'))],
  ['uuencoded text', `\nSow peas\n${uu('a.pdf')}${uu('b.pdf')}`],
  ['uuencoded text with CRLF', `\nSow peas\n${uu('a.pdf')}${uu('b.pdf')}`.replaceAll('\n', '\r\n')],
  [
    'uuencoded text in base64',
    filePart('text/plain', bytes(`Sow peas\n${uu('a.pdf')}${uu('b.pdf')}`))
  ],
  [
    'uuencoded text in UTF-16',
    filePart(
      'text/plain; charset=utf-16le',
      Buffer.from(`Sow peas\n${uu('a.pdf')}${uu('b.pdf')}`, 'utf16le')
    )
  ],
  ['a winmail.dat', multipart('mixed', TEXT, filePart('application/ms-tnef', WINMAIL))],
  ['a winmail.dat that is the whole message', filePart('application/ms-tnef', WINMAIL)],
  ['a uuencoded winmail.dat', `\nSow peas\n${uuencoded('winmail.dat', WINMAIL)}`],
  [
    'signed data',
    filePart(
      'application/pkcs7-mime',
      signedData(multipart('mixed', TEXT, file('a.pdf'), file('b.pdf')))
    )
  ],
  [
    'a signed multipart',
    multipart(
      'signed',
      multipart('mixed', TEXT, file('a.pdf'), file('b.pdf')),
      part('application/pgp-signature', 'x')
    )
  ]
])('files in %s', (_, mail) => {
  const shownIn = (message) => {
    const { sections } = readingOf(message);
    const pictures = extractAttachments(message, { includeEmbedded: true })
      .filter(({ contentId }) => contentId)
      .map((each) => latin1(each.bytes()));
    return [sections.map(({ kind, decoded }) => [kind, decoded?.text.trim()]), pictures];
  };
  const filesIn = (message) =>
    extractAttachments(message).map((each) => [each.safeName, latin1(each.bytes())]);

  test.each([
    ['one', [isA], [['b.pdf', 'b.pdf']]],
    ['all', [], []]
  ])('%s can be removed, and the body is shown as before', (_name, given, left) => {
    const before = parse(bytes(mail));
    const after = without(mail, ...given);
    expect(filesIn(before)).toHaveLength(2);
    expect(filesIn(after)).toEqual(left);
    expect(shownIn(after)).toEqual(shownIn(before));
    expect([after.get('Subject'), readingOf(after).signature]).toEqual(['s', undefined]);
    expect([...after.walk()].flatMap(({ defects }) => defects)).toEqual([]);
  });

  test('are asked about once each, and stay byte for byte if none is picked', () => {
    const asked = [];
    const after = without(mail, ({ filename }) => void asked.push(filename));
    expect(asked).toEqual(['a.pdf', 'b.pdf']);
    expect(latin1(after.asBytes())).toBe(`Subject: s\n${mail}`);
  });
});

test('a file that is the whole message leaves its headers, and the original is not changed', () => {
  const original = parse(`Subject: s\n${file('a.pdf')}`);
  expect(removeAttachments()(original).asString()).toBe('Subject: s\n\n');
  expect(original.getFilename()).toBe('a.pdf');
});

test('the text round a file keeps its bytes', () => {
  const after = without(`\ncaf\xe9\n${uu('a.pdf')}between\n${BINHEX}end\n`);
  expect(latin1(after.asBytes())).toBe('Subject: s\n\ncaf\xe9\nbetween\nend\n');
});

test.each([
  [multipart('mixed', multipart('related', PAGE, DOT), file('a.pdf')), 'mixed(related(html gif))'],
  [multipart('mixed', PAGE, `Content-Disposition: attachment\n${DOT}`), 'mixed(html gif)'],
  [multipart('mixed', TEXT, part('message/rfc822', file('a.pdf'))), 'mixed(plain)'],
  [filePart('application/pkcs7-mime', envelopedData()), 'pkcs7-mime'],
  [
    multipart('signed', TEXT, part('application/pgp-signature', 'x')),
    'signed(plain pgp-signature)'
  ],
  [
    multipart(
      'mixed',
      TEXT,
      multipart('appledouble', filePart('application/applefile', appleFile('a.pdf')), file('a.pdf'))
    ),
    'mixed(plain)'
  ],
  [multipart('mixed', TEXT, filePart('application/applefile', appleFile('a', 'x'))), 'mixed(plain)']
])('what is no attachment stays: case %#', (mail, shape) => {
  expect(shapeOf(without(mail))).toBe(shape);
});

test('pictures go if that is asked for, and an attached message is not looked into', () => {
  const page = multipart('related', PAGE, DOT);
  expect(summarize(without(page, undefined, { includeEmbedded: true })).attachments).toEqual([]);
  const outer = multipart('mixed', TEXT, part('message/rfc822', file('a.pdf')));
  expect(shapeOf(without(outer, isA))).toBe('mixed(plain rfc822(pdf))');
});

test('names are safe, and differ from each other and from those that are taken', () => {
  const message = parse(
    multipart(
      'mixed',
      multipart('related', PAGE, DOT),
      ...['../../a.pdf', 'A.PDF', 'con.txt', 'x/y.pdf', '..'].map((name) => file(name)),
      part('message/rfc822', 'Subject: Re: rota\n\n'),
      part('text/x-moz-deleted; name="Deleted: gone.pdf"', '')
    )
  );
  const files = extractAttachments(message, { takenNames: new Set(['a (2).pdf', 'X_Y.pdf']) });
  expect(files.map(({ safeName }) => safeName)).toEqual([
    'a.pdf',
    'A (3).PDF',
    '_con.txt',
    'x_y (2).pdf',
    'attachment.pdf',
    'Re rota.eml'
  ]);
});
