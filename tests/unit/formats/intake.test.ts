import { MessageError, findMail, toMime } from 'mimescope';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { writeZip } from '../support/archives';
import { join } from '../support/binary';
import { bytes } from '../support/bytes';
import { writeCompoundFile } from '../support/msg';
import { found, signedData } from '../support/packed-mail';

const MAIL = 'From: zoe@example.org\nTo: pell@example.net\nSubject: Café 🍰\n\nAt nine.\n';
const MBOX = `From zoe@example.org Tue Mar  5 14:30:00 2024\n${MAIL}\n`.repeat(2);
const PLIST = '<?xml version="1.0" encoding="UTF-8"?>\n<plist version="1.0"><dict/></plist>\n';

describe('plain files', () => {
  test.each([
    ['a message', MAIL],
    ['bare CR line ends', MAIL.replaceAll('\n', '\r')],
    ['a byte order mark', `\ufeff${MAIL}`],
    ['empty lines above the headers', `\n\n${MAIL}`],
    ['a title above the headers', `Microsoft Mail Internet Headers Version 2.0\n${MAIL}`],
    ['a title and an empty line above the headers', `Original message\n\n${MAIL}`],
    ['one header alone', 'Subject: no more'],
    ['headers cut short', 'Received: from a.example by b.example\n\tfor <zo'],
    ['unusual headers first', `Flavour: mint\n${MAIL}`],
    ['control bytes in it', `From: a@example.org\nSubject: \0\x01\n\n\0\0\0`],
    [
      'a saved web page',
      'MIME-Version: 1.0\nContent-Type: multipart/related; boundary=b\n\n--b\n\nx\n--b--'
    ]
  ])('%s: a message, as it is', async (_, text) => {
    expect(await found(text, 'photo.jpg')).toEqual([{ kind: 'message', name: 'photo.jpg', text }]);
    const file = Buffer.from(text);
    expect(await toMime(file)).toBe(file);
  });

  test.each([
    MBOX,
    `\ufeff${MBOX}`,
    `\n${MBOX}`,
    `From - \n${MAIL}`,
    `From zoe yesterday\n${MAIL}`
  ])('a From line makes a mailbox: %#', async (text) =>
    expect(await found(text)).toEqual([{ kind: 'mailbox', name: 'file', text }])
  );

  test('only the head of a mailbox is read, and the content is the file itself', async () => {
    const file = new Blob([MBOX.repeat(5000)]);
    const slice = file.slice.bind(file);
    let furthest = 0;
    file.slice = (start, end = file.size) => (
      (furthest = Math.max(furthest, end)),
      slice(start, end)
    );
    const { value } = await findMail(file, 'Inbox').next();
    expect(value && 'content' in value && value.content).toBe(file);
    expect(furthest).toBe(64 * 1024);
  });

  test('a title above a mailbox is left out, and that is said', async () => {
    expect(await found(`My mail\n\n${MBOX}`)).toMatchObject([
      { kind: 'mailbox', text: MBOX, conversion: expect.stringContaining('left out') }
    ]);
  });

  test('the name decides only where all header names are unusual', async () => {
    expect(await found('port: 80\nhost: a\n', 'site.yml')).toMatchObject([{ kind: 'refused' }]);
    expect(await found('port: 80\nhost: a\n', 'odd.eml')).toMatchObject([{ kind: 'message' }]);
  });
});

describe('wide text', () => {
  const little = (text: string) => Buffer.from(text, 'utf16le');
  const utf32 = (text: string) =>
    Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0) ?? 0).buffer);

  test.each([
    ['UTF-16', little(`\ufeff${MAIL}`)],
    ['UTF-16', little(MAIL)],
    ['UTF-16', little(`\ufeff${MAIL}`).swap16()],
    ['UTF-16', little(MAIL).swap16()],
    ['UTF-32', utf32(`\ufeff${MAIL}`)],
    ['UTF-32', utf32(`\ufeff${MAIL}`).swap32()]
  ])('%s becomes UTF-8: %#', async (name, file) => {
    expect(await found(file)).toMatchObject([
      { kind: 'message', text: MAIL, conversion: `Converted from ${name} text.` }
    ]);
  });

  test('a mailbox keeps a character that straddles two reads', async () => {
    const text = `${MBOX.padEnd(2 * 1024 * 1024 - 1, 'x')}🍰\n`;
    const [{ kind, text: converted }] = await found(little(text));
    expect([kind, converted?.length, converted?.slice(-4)]).toEqual([
      'mailbox',
      text.length,
      'x🍰\n'
    ]);
  });
});

describe('.emlx', () => {
  const size = Buffer.byteLength(MAIL);

  test.each([
    ['the true size', `${size}    \n${MAIL}${PLIST}`],
    ['too small a size', `${size - 9}\n${MAIL}${PLIST}`],
    ['too large a size', `99999\r\n${MAIL}${PLIST}`],
    ['no property list', `${size}\n${MAIL}`],
    ['a byte order mark', `\ufeff${size}\n${MAIL}${PLIST}`]
  ])('with %s', async (_, file) => {
    expect(await found(file)).toMatchObject([
      { text: MAIL, conversion: 'Converted from an Apple Mail .emlx file.' }
    ]);
  });

  test('a partial one says that its attachments are missing', async () => {
    const [{ conversion }] = await found(`${size}\n${MAIL}${PLIST}`, '12.partial.emlx');
    expect(conversion).toContain('attachments are missing');
  });
});

describe('refusals', () => {
  test.each([
    [/empty/, ''],
    [/empty/, '\r\n \n'],
    [/photo/, bytes('\xff\xd8\xff\xe0\0\x10JFIF')],
    [/photo/, bytes('\0\0\0\x18ftypheic')],
    [/PDF/, `%PDF-1.7\n${MAIL}`],
    [/Office/, writeCompoundFile({ WordDocument: join('text') })],
    [/Office/, writeZip([{ name: '[Content_Types].xml', content: '<Types/>' }])],
    [
      /\.olm.*drag/,
      writeZip([{ name: 'Accounts/a/com.microsoft.__Messages/Inbox/m.xml', content: '<emails/>' }])
    ],
    [/Outlook data file is cut short/, bytes('!BDN\x01\x02\x03\x04SM')],
    [/7-Zip.*Unpack/, bytes('7z\xbc\xaf\x27\x1c')],
    [/S\/MIME/, signedData(MAIL)],
    [/MMDF/, `\x01\x01\x01\x01\n${MAIL}`],
    [/calendar/, 'BEGIN:VCALENDAR\nX-WR-CALNAME:a\nX-WR-TIMEZONE:b\n'],
    [/web page/, '<!DOCTYPE html><p>Hello'],
    [/plain text/, 'From here on, the road is steep.\nNote: bring boots.\n'],
    [/plain text/, 'Minutes\nDate: Tuesday\n\nWe met.'],
    [/plain text/, Buffer.from('\ufeffA shopping list', 'utf16le')],
    [/binary/, bytes('\x03\0\x05\x07\x02\0\0\x09')]
  ])('%s: %#', async (reason, file) => {
    expect(await found(file, 'mail.eml')).toEqual([
      { kind: 'refused', name: 'mail.eml', reason: expect.stringMatching(reason) }
    ]);
  });

  test.each([
    'a/.DS_Store',
    '__MACOSX/a/b.eml',
    'Inbox.msf',
    'Maildir/dovecot.index.log',
    'Inbox.mbox/table_of_contents',
    'Info.plist'
  ])('%s can be ignored', async (name) =>
    expect(await found('\0\x01', name)).toMatchObject([{ isIgnorable: true }])
  );

  test('a message past the size limit is refused, and a mailbox is not', async () => {
    expect(await found(MAIL, 'a', { messageBytes: 20 })).toMatchObject([
      { reason: expect.stringContaining('messageBytes') }
    ]);
    expect(await found(MBOX, 'a', { messageBytes: 20 })).toMatchObject([{ kind: 'mailbox' }]);
  });

  test('a file that cannot be read is refused', async () => {
    const file = new Blob([MAIL]);
    file.slice = () => {
      throw new DOMException('It has moved.', 'NotFoundError');
    };
    expect(await found(file)).toMatchObject([
      { reason: expect.stringContaining('could not be read') }
    ]);
  });
});

describe('toMime', () => {
  test('unwraps one message through several wrappers', async () => {
    const zip = writeZip([
      { name: '.DS_Store', content: '\0' },
      { name: 'a.gz', content: gzipSync(Buffer.from(MAIL, 'utf16le')) }
    ]);
    expect(Buffer.from(await toMime(zip)).toString()).toBe(MAIL);
  });

  test('leaves text without headers to the parser', async () => {
    expect(await toMime(bytes('Only a body.'))).toEqual(bytes('Only a body.'));
  });

  test('throws for another kind of file, and for several messages', async () => {
    await expect(toMime(bytes('!BDN'))).rejects.toThrow(MessageError);
    await expect(
      toMime(writeZip(['a', 'b'].map((name) => ({ name, content: MAIL }))))
    ).rejects.toThrow(/several/);
  });
});
