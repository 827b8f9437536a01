import { LimitError, parse, readingOf, summarize } from 'mimescope';
import { describe, expect, test } from 'vitest';
import { bytes, latin1 } from '../support/bytes.js';
import { compressRtf } from '../support/outlook.js';
import {
  envelopedData,
  filePart,
  multipart,
  part,
  signedData,
  uuencoded
} from '../support/packed-mail.js';
import { writeTnef } from '../support/tnef.js';

const text = (body: string) => part('text/plain', body);
const files = (source: string) =>
  summarize(parse(source)).attachments.map((file) => [file.filename, latin1(file.bytes())]);

describe('winmail.dat', () => {
  const tnef = writeTnef({
    rtf: compressRtf(String.raw`{\rtf1\fromhtml1{\*\htmltag1 <img src="cid:a">}}`),
    attachments: [
      { filename: 'a.png', contentId: 'a', data: bytes('png') },
      { item: { subject: 'Inner' } }
    ]
  });
  const winmail = filePart('application/ms-tnef', tnef);

  test.each([
    ['its type', multipart('mixed', text('Hi'), winmail)],
    [
      'its name',
      multipart('mixed', text('Hi'), filePart('application/octet-stream; name=WINMAIL.DAT', tnef))
    ],
    ['its name in uuencode', text(`Hi\n${uuencoded('winmail.dat', tnef)}`)]
  ])('is known by %s, and gives way to its files', (_, source) => {
    const message = parse(source);
    const [image, attached, ...others] = summarize(message).attachments;
    expect(image).toMatchObject({
      filename: 'a.png',
      contentType: 'image/png',
      contentId: 'a',
      inline: true,
      isDerived: true
    });
    expect(image.part).toBe([...message.walk()].at(-1));
    expect([latin1(image.bytes()), attached.message?.get('Subject'), others]).toEqual([
      'png',
      'Inner',
      []
    ]);
  });

  test('its HTML is an alternative to the plain text', () => {
    const message = parse(multipart('mixed', text('Hi'), winmail));
    expect(readingOf(message)).toMatchObject({
      hasAlternatives: true,
      sections: [{ kind: 'html', isDerived: true, decoded: { text: '<img src="cid:a">' } }]
    });
    expect(readingOf(message, { prefer: 'text' }).sections).toMatchObject([
      { decoded: { text: 'Hi' } }
    ]);
  });

  test('its body is used only where the message has no better one', () => {
    expect(summarize(parse(multipart('mixed', part('text/html', 'Own'), winmail))).html).toBe(
      'Own'
    );
    const rich = filePart(
      'application/ms-tnef',
      writeTnef({ rtf: compressRtf('{\\rtf1\\fromtext Rich}') })
    );
    expect(summarize(parse(multipart('mixed', text('Own'), rich))).text).toBe('Own');
    expect(readingOf(parse(multipart('mixed', text(''), rich))).sections).toMatchObject([
      { decoded: { text: 'Rich' } }
    ]);
  });

  test('a damaged one stays an attachment', () => {
    const cut = tnef.subarray(0, -20);
    expect(files(filePart('application/ms-tnef; name=winmail.dat', cut))).toEqual([
      ['winmail.dat', latin1(cut)]
    ]);
  });

  test('all of them in a message share one limit', () => {
    const large = filePart(
      'application/ms-tnef',
      writeTnef({ rtf: compressRtf(`{\\rtf1\\fromtext ${'a'.repeat(600)}}`) })
    );
    const options = { limits: { expandedBytes: 1000 } };
    expect(summarize(parse(large), options).text).toHaveLength(600);
    expect(() => summarize(parse(multipart('mixed', large, large)), options)).toThrow(LimitError);
  });
});

describe('uuencode in text', () => {
  const file = uuencoded('café.bin', bytes('\0\xff'.repeat(40)));

  test('files become attachments and leave the text', () => {
    const source = text(`Before\n${file}Between\n${uuencoded('b.txt', bytes('b'))}After`);
    expect(files(source)).toEqual([
      ['café.bin', '\0\xff'.repeat(40)],
      ['b.txt', 'b']
    ]);
    expect(readingOf(parse(source)).sections).toMatchObject([
      { isDerived: true, decoded: { text: 'Before\nBetween\nAfter' } }
    ]);
  });

  test.each([
    'begin 100 days of rest\nand then\nend\n',
    file.replace('end\n', ''),
    file.replace(/^/gm, '> ')
  ])('prose, and a file that is cut short or quoted, stay text: %#', (body) =>
    expect(summarize(parse(text(body)))).toMatchObject({ text: body, attachments: [] })
  );
});

describe('signed mail', () => {
  const inner = multipart('mixed', text('Signed.'), part('application/pdf; name=a.pdf', '%PDF'));

  test.each([false, true])('opaque S/MIME shows its content (streamed: %s)', (isStreamed) => {
    const source = filePart('application/x-pkcs7-mime', signedData(inner, { isStreamed }));
    const message = parse(source);
    const { signature, sections } = readingOf(message);
    expect([signature, sections]).toMatchObject([
      'S/MIME',
      [{ isDerived: true, decoded: { text: 'Signed.' } }]
    ]);
    expect(sections[0].part).toBe(message);
    expect(files(source)).toEqual([['a.pdf', '%PDF']]);
  });

  test('a signed document, and damaged signed data, stay attachments', () => {
    const document = filePart('application/pkcs7-mime; name=a.txt.p7m', signedData('Terms'));
    const damaged = filePart(
      'application/pkcs7-mime; name=smime.p7m',
      signedData(inner).subarray(0, 99)
    );
    expect(files(multipart('mixed', document, damaged)).map(([name]) => name)).toEqual([
      'a.txt.p7m',
      'smime.p7m'
    ]);
  });

  test('layers of signatures without end are stopped', () => {
    const layered = (count: number): string =>
      count === 0
        ? text('Core')
        : filePart('application/pkcs7-mime', signedData(layered(count - 1)));
    expect(summarize(parse(layered(8))).text).toBe('Core');
    expect(() => summarize(parse(layered(9)))).toThrow(LimitError);
  });

  test('inline PGP shows the text without its armour', () => {
    const body =
      '-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA256\n\nHi\n- -- \nZoe\n-----BEGIN PGP SIGNATURE-----\n\nAAAA\n-----END PGP SIGNATURE-----\nFooter';
    expect(readingOf(parse(text(body)))).toMatchObject({
      signature: 'PGP',
      sections: [{ isDerived: true, decoded: { text: 'Hi\n-- \nZoe\nFooter' } }]
    });
  });
});

describe('encrypted mail', () => {
  const armour = '-----BEGIN PGP MESSAGE-----\n\nAAAA\n-----END PGP MESSAGE-----\n';
  const pgpParts = [
    part('application/pgp-encrypted', 'Version: 1'),
    part('application/octet-stream', armour)
  ];
  const enveloped = filePart('application/pkcs7-mime', envelopedData());

  test.each([
    ['S/MIME', enveloped],
    ['S/MIME', filePart('application/octet-stream; name=smime.p7m', envelopedData())],
    ['S/MIME', part('application/pkcs7-mime; smime-type=authEnveloped-data', 'damaged')],
    ['S/MIME', filePart('application/pkcs7-mime', signedData(enveloped))],
    ['PGP', multipart('encrypted', ...pgpParts)],
    ['PGP', multipart('mixed', text(''), ...pgpParts)],
    ['PGP', text(armour)],
    ['Microsoft', part('application/x-microsoft-rpmsg-message', 'x')]
  ])('says that it is encrypted with %s: %#', (scheme, source) => {
    expect(readingOf(parse(source)).sections).toMatchObject([{ kind: 'encrypted', scheme }]);
  });

  test('text round inline PGP stays, and quoted armour is only text', () => {
    expect(readingOf(parse(text(`Hi\n${armour}Bye`))).sections).toMatchObject([
      { kind: 'encrypted' },
      { decoded: { text: 'Hi\nBye' } }
    ]);
    expect(readingOf(parse(text(armour.replace(/^/gm, '> ')))).sections).toMatchObject([
      { kind: 'text' }
    ]);
  });
});
