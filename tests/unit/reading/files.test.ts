import { filesOf } from '$lib/reading/files.js';
import fc from 'fast-check';
import { hasAttachments, parse, readingOf } from 'mimescope';
import { expect, test } from 'vitest';
import { bytes } from '../support/bytes.js';
import { compressRtf } from '../support/outlook.js';
import {
  BINHEX,
  GIF,
  appleFile,
  filePart,
  multipart,
  part,
  signedData,
  uuencoded
} from '../support/packed-mail.js';
import { writeTnef } from '../support/tnef.js';

const ATTACHED = 'Content-Disposition: attachment; filename=a';
const ID = 'Content-ID: <a>';
const text = part('text/plain', 'a');
const html = part('text/html', '<img src="cid:a">');
const image = (...headers: string[]) => part('image/gif', GIF, ...headers);
const pdf = part('application/pdf', '%PDF');
const winmail = (item: Parameters<typeof writeTnef>[0]) =>
  filePart('application/ms-tnef', writeTnef(item));

const CASES: [string, string, string[]][] = [
  [
    'a picture under an escaped id',
    multipart('related', part('text/html', '<p style="background:url(CID:%61)">'), image(ID)),
    ['embedded']
  ],
  ['a file', multipart('mixed', text, pdf), ['attached']],
  ['an attached photo with an id', multipart('mixed', html, image(ATTACHED, ID)), ['attached']],
  ['a photo between texts', multipart('mixed', text, image(), text), ['attached']],
  ['a picture of the HTML', multipart('related', html, image(ATTACHED, ID)), ['embedded']],
  ['a picture beside the HTML', multipart('mixed', html, image(ID)), ['embedded']],
  [
    'a photo that the HTML leaves out',
    multipart('related', html, image('Content-ID: <b>')),
    ['attached']
  ],
  [
    'a photo that the HTML only links to',
    multipart('related', part('text/html', '<a href="cid:a">'), image(ID)),
    ['attached']
  ],
  [
    'a picture that no browser draws',
    multipart('related', html, part('image/png', 'II*\0', ID)),
    ['attached']
  ],
  [
    'the rest of a saved page',
    multipart('related', html, image('Content-Location: b.gif'), part('text/css', 'b{}')),
    ['embedded', 'embedded']
  ],
  [
    'a document among related parts',
    multipart('related', html, part('application/pdf', 'x', ID)),
    ['attached']
  ],
  [
    'a forwarded message',
    multipart('mixed', text, part('message/rfc822', 'Subject: b\n')),
    ['attached']
  ],
  ['a card without a name', multipart('mixed', text, part('text/vcard', 'b')), ['attached']],
  ['named text', multipart('mixed', text, part('text/plain; name=a.txt', 'b')), ['attached']],
  [
    'AMP and watch bodies',
    multipart('alternative', text, part('text/x-amp-html', 'b'), part('text/watch-html', 'c')),
    []
  ],
  [
    'an invitation as a form of the body',
    multipart('alternative', text, part('text/calendar', 'c')),
    ['structural']
  ],
  [
    'a signature',
    multipart('signed', text, part('application/pgp-signature', 'x', ATTACHED)),
    ['structural']
  ],
  [
    'a report',
    multipart(
      'report',
      text,
      part('message/delivery-status', 'A: b'),
      part('message/global-headers', 'A: b')
    ),
    ['structural', 'structural']
  ],
  ['an encrypted body', part('application/pkcs7-mime; name=smime.p7m', 'x'), ['structural']],
  [
    'a file in signed data',
    filePart('application/pkcs7-mime', signedData(multipart('mixed', text, pdf))),
    ['attached']
  ],
  [
    'a winmail.dat with only a body',
    winmail({ rtf: compressRtf('{\\rtf1{\\pict ffd8ffe0}}') }),
    ['embedded']
  ],
  ['a file in a winmail.dat', winmail({ attachments: [{ data: bytes('a') }] }), ['attached']],
  ['a body from readpst', part('application/rtf; name=rtf-body.rtf', '{\\rtf1 a}'), ['structural']],
  ['uuencode', part('text/plain', uuencoded('a', bytes('a'))), ['attached']],
  ['BinHex under base64', filePart('text/plain', bytes(BINHEX)), ['attached']],
  [
    'AppleDouble',
    multipart('appledouble', filePart('application/applefile', appleFile('a')), pdf),
    ['attached']
  ],
  ['a file that Eudora moved', part('text/html', 'a\nAttachment Converted: "c:\\a"'), ['attached']],
  ['a deleted file', multipart('mixed', text, part('text/x-moz-deleted', '')), ['attached']]
];

test.each(CASES)('the role and the paper clip of %s', (_, source, roles) => {
  const message = parse(source);
  expect(filesOf(message).map(({ role }) => role)).toEqual(roles);
  expect(hasAttachments(message)).toBe(roles.includes('attached'));
});

test('the paper clip agrees with the roles in any tree', () => {
  const leaf = fc
    .tuple(
      fc.constantFrom(
        text,
        html,
        image(),
        part('text/enriched', 'a'),
        part('text/css', 'a'),
        ...CASES.map(([, source]) => source)
      ),
      fc.subarray([ID, 'Content-Location: a', 'X-Mozilla-External-Attachment-URL: a'], {
        maxLength: 1
      }),
      fc.constantFrom('', '', '', 'inline', 'inline; filename=a', 'attachment')
    )
    .map(([source, headers, disposition]) =>
      [...headers, ...(disposition ? [`Content-Disposition: ${disposition}`] : []), source].join(
        '\n'
      )
    );
  const { tree } = fc.letrec<{ tree: string }>((tie) => ({
    tree: fc.oneof(
      { maxDepth: 2 },
      leaf,
      fc
        .tuple(
          fc.constantFrom('mixed', 'related', 'alternative', 'signed', 'report', 'appledouble'),
          fc.array(tie('tree'), { minLength: 1, maxLength: 3 })
        )
        .map(([subtype, parts]) => multipart(subtype, ...parts))
    )
  }));
  fc.assert(
    fc.property(tree, (source) => {
      const message = parse(source);
      expect(hasAttachments(message)).toBe(
        filesOf(message).some(({ role }) => role === 'attached')
      );
    }),
    { numRuns: Number(process.env.FUZZ_RUNS ?? 1000) }
  );
}, 120_000);

test.each([
  [
    part(
      'application/pdf; name=a.pdf',
      'Stub',
      'X-Mozilla-External-Attachment-URL: file:///home/a%20b/a.pdf'
    ),
    '/home/a b/a.pdf'
  ],
  [
    part('text/plain; name=a.pdf', 'Stub', 'X-Mozilla-External-Attachment-URL: file:///C:/a.pdf'),
    'C:/a.pdf'
  ],
  [part('text/x-moz-deleted; name="Deleted: a.pdf"', 'Stub', 'Content-Disposition: inline'), ''],
  [
    part(
      'message/external-body; access-type=x-mutt-deleted',
      part('application/pdf; name=a.pdf', '')
    ),
    ''
  ],
  [
    part(
      'message/external-body; access-type=anon-ftp; site=example.org; directory=pub; name=a.pdf',
      ''
    ),
    'example.org/pub/a.pdf'
  ]
])('a stub says where its file went, and is not shown: %#', (stub, detachedTo) => {
  expect(readingOf(parse(multipart('mixed', text, stub)))).toMatchObject({
    sections: [{ decoded: { text: 'a' } }],
    attachments: [{ filename: 'a.pdf', detachedTo }]
  });
});
