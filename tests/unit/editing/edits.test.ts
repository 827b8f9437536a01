import { editsOf } from '$lib/collection/store/entry.js';
import { parse, structure, summarize } from '$lib/index.js';
import { describe, expect, test } from 'vitest';
import { bytes } from '../support/bytes.js';
import { utf8 } from '../support/open-mail.js';
import { multipart, openEditor, textOf } from '../support/open-editor.js';

const TEXT = 'Content-Type:text/plain\n\nHello';
const FILE =
  'Content-Type: application/pdf; name=a.pdf\nContent-Transfer-Encoding: base64\n\nJVBERg==';
const mixed = (...parts: string[]) =>
  `Subject: s\nMIME-Version: 1.0\n${multipart('mixed', 'b', ...parts)}`;
const read = (text: string) => parse(bytes(text));

describe('headers', () => {
  const MAIL = 'Subject:s\nX-Note:\tcaf\xe9\n  au lait\nX-Note: two\n\nHello\n';
  const note = { part: 0, index: 1, name: 'X-Note' };

  test('renaming and moving keep the bytes of the value', async () => {
    const { edit } = await openEditor(MAIL);
    expect(await edit({ kind: 'change-header', ...note, newName: 'Comments' })).toBe(
      MAIL.replace('X-Note', 'Comments')
    );
    expect(await edit({ kind: 'move-header', ...note, name: 'Comments', to: 0 })).toBe(
      'Comments:\tcaf\xe9\n  au lait\nSubject:s\nX-Note: two\n\nHello\n'
    );
  });

  test('a refused edit says why and leaves no step', async () => {
    const { edit, written, collection } = await openEditor(MAIL);
    await expect(edit({ kind: 'change-header', ...note, newName: 'subject' })).rejects.toThrow(
      'only once'
    );
    await expect(edit({ kind: 'remove-header', ...note, index: 0 })).rejects.toThrow(
      'no longer in that place'
    );
    expect([await written(), editsOf(collection.entry(0))]).toEqual([MAIL, []]);
  });

  test('the preview is what gets written, and explains a bad value without refusing it', async () => {
    const { edit, editor } = await openEditor(MAIL);
    const value = `Zoë ${'Longname '.repeat(9)}<zoe@example.org>`;
    const { wire } = await editor.previewHeader(0, 0, 'To', value);
    expect(await edit({ kind: 'set-header', part: 0, name: 'To', value })).toContain(
      `${wire.replaceAll('\r', '')}\n\n`
    );
    for (const [name, bad] of [
      ['Date', '31 Feb 2026 10:00 +0000'],
      ['Cc', 'ash@@example']
    ]) {
      expect((await editor.previewHeader(0, 0, name, bad)).problems).not.toEqual([]);
      expect(await edit({ kind: 'set-header', part: 0, name, value: bad })).toContain(
        `${name}: ${bad}\n`
      );
    }
  });

  test('a new boundary parameter rewrites the boundary lines', async () => {
    const { edit } = await openEditor(mixed(TEXT));
    const value = { main: 'multipart/mixed', parameters: [['boundary', 'c']] };
    expect(
      await edit({
        kind: 'change-header',
        part: 0,
        index: 2,
        name: 'Content-Type',
        newName: 'Content-Type',
        value
      })
    ).toBe(mixed(TEXT).replace('=b', '="c"').replaceAll('--b', '--c'));
  });
});

describe('parts', () => {
  test.each([
    [{ kind: 'remove-part', part: 1 }, mixed(FILE)],
    [{ kind: 'remove-attachments', part: 0 }, mixed(TEXT)],
    [{ kind: 'move-part', part: 2, into: 0, position: 0 }, mixed(FILE, TEXT)],
    [
      { kind: 'edit-text', part: 1, text: 'Bye\nnow' },
      mixed(TEXT.replace('Hello', 'Bye\nnow'), FILE)
    ],
    [
      { kind: 'rename-part', part: 2, filename: 'b.pdf' },
      mixed(TEXT, FILE.replace('a.pdf', '"b.pdf"'))
    ]
  ])('%j changes nothing else', async (change, expected) => {
    expect(await (await openEditor(mixed(TEXT, FILE))).edit(change)).toBe(expected);
  });

  test.each([
    [{ kind: 'remove-part', part: 0 }, 'cannot be removed'],
    [{ kind: 'remove-part', part: 2 }, 'only part'],
    [{ kind: 'move-part', part: 1, into: 1 }, 'into itself'],
    [{ kind: 'edit-text', part: 2, text: '会', charset: 'koi8-r' }, 'another charset'],
    [{ kind: 'recode-part', part: 3, encoding: '7bit' }, 'not lines of text']
  ])('%j is refused', async (change, reason) => {
    const { edit } = await openEditor(mixed(multipart('alternative', 'i', TEXT), FILE));
    await expect(edit(change)).rejects.toThrow(reason);
  });

  test('a file attached to plain mail arrives as it is', async () => {
    const { edit } = await openEditor('Subject: s\n\nHello\n');
    const content = bytes('\0\xff\r\n\n');
    const { text, attachments } = summarize(
      read(
        await edit({
          kind: 'attach-file',
          part: 0,
          file: { name: 'é.png', content: new Blob([content]) }
        })
      )
    );
    expect([text, attachments[0].filename, attachments[0].contentType]).toEqual([
      'Hello\n',
      'é.png',
      'image/png'
    ]);
    expect(attachments[0].bytes()).toEqual(content);
  });

  test('text that holds the boundary gets the same new one on redo', async () => {
    const { edit, editor, written } = await openEditor(mixed(TEXT, FILE));
    const first = await edit({ kind: 'edit-text', part: 1, text: '--b\nsurprise' });
    expect(structure(read(first))).toBe(structure(read(mixed(TEXT, FILE))));
    await editor.undo(0);
    await editor.redo(0);
    expect(await written()).toBe(first);
  });

  test('another charset and encoding keep the text', async () => {
    const { edit } = await openEditor(
      utf8(
        'Subject: s\nContent-Type: text/plain; charset=utf-8\nContent-Transfer-Encoding: 8bit\n\nПривет\n'
      )
    );
    const result = await edit({
      kind: 'recode-part',
      part: 0,
      charset: 'koi8-r',
      encoding: 'quoted-printable'
    });
    expect(result).toMatch(/\n\n=F0=D2=C9=D7=C5=D4\n$/);
    expect(read(result).getContent()).toBe('Привет\n');
  });

  test.each([
    ['', 'utf-8'],
    ['Content-Type: text/plain; charset=us-ascii\n', 'utf-8'],
    ['Content-Type: text/plain; charset=koi8-r\n', 'koi8-r']
  ])('ASCII text under %j takes Cyrillic as %s', async (label, charset) => {
    const { edit } = await openEditor(`Subject: s\n${label}\nHello\n`);
    const result = read(await edit({ kind: 'edit-text', part: 0, text: 'Привет\n' }));
    expect([result.getContentCharset(), result.getText({ tidy: true }).text]).toEqual([
      charset,
      'Привет\n'
    ]);
  });

  test('removing all attachments keeps the pictures that the HTML shows', async () => {
    const related = multipart(
      'related',
      'r',
      'Content-Type: text/html\n\n<img src="cid:p">',
      'Content-Type: image/gif\nContent-ID: <p>\n\nGIF89a'
    );
    const { edit } = await openEditor(mixed(related, multipart('mixed', 'm', FILE, FILE)));
    expect(await edit({ kind: 'remove-attachments', part: 0 })).toBe(mixed(related));
  });
});

test('revert is a step that can be undone, and leaves nothing to download', async () => {
  const { edit, editor, written, status } = await openEditor(mixed(TEXT, FILE));
  await edit({ kind: 'remove-part', part: 2 });
  expect(status().hasUndownloadedEdits).toBe(true);
  expect(await edit({ kind: 'revert' })).toBe(mixed(TEXT, FILE));
  expect(status().hasUndownloadedEdits).toBe(false);
  await editor.undo(0);
  expect(await written()).toBe(mixed(TEXT));
});

describe('signatures', () => {
  const DKIM =
    'DKIM-Signature: v=1; c=relaxed/relaxed; d=example.org; h=subject:to; b=AAAA\nSubject:  a\n b\n\nHello\n';
  const signed = (protocol: string) =>
    `Subject: s\n${multipart(`signed; protocol="${protocol}"`, 's', TEXT, `Content-Type: ${protocol}\n\nAAAA`)}`;
  const INLINE =
    'Subject: s\n\n-----BEGIN PGP SIGNED MESSAGE-----\n\nHello\n-----BEGIN PGP SIGNATURE-----\nAAAA\n-----END PGP SIGNATURE-----\n';
  const set = (name: string, value: string) => ({ kind: 'set-header', part: 0, name, value });
  const retype = (part: number, text: string) => ({ kind: 'edit-text', part, text });

  test.each([
    ['an unsigned header', DKIM, set('X-Note', 'n'), ''],
    ['folding alone', DKIM, set('Subject', 'a b'), ''],
    [
      'a signed header',
      DKIM,
      set('Subject', 'c'),
      'DKIM signature of example.org is broken by the change to the Subject header'
    ],
    ['a header signed as absent', DKIM, set('To', 'a@example.org'), 'the To header'],
    ['the body', DKIM, retype(0, 'Bye'), 'the body'],
    ['headers outside S/MIME', signed('application/pkcs7-signature'), set('Subject', 'c'), ''],
    [
      'S/MIME content',
      signed('application/pkcs7-signature'),
      retype(1, 'Bye'),
      'S/MIME signature is broken'
    ],
    [
      'a PGP signature part',
      signed('application/pgp-signature'),
      { kind: 'remove-part', part: 2 },
      'PGP signature is removed'
    ],
    [
      'inline PGP',
      INLINE,
      retype(0, INLINE.slice(12).replace('Hello', 'Bye')),
      'PGP signature is broken'
    ]
  ])('changing %s', async (_, mail, change, sentence) => {
    const { edit, editor } = await openEditor(mail);
    await edit(change);
    expect((await editor.state(0)).brokenSignatures).toEqual(
      sentence ? [expect.stringContaining(sentence)] : []
    );
  });
});

describe('download options', () => {
  const MAIL = utf8(
    'Subject: =?utf-8?q?Zo=C3=AB?=\nContent-Type: text/plain; charset=utf-8\n\nFrom Zoë\n'
  );
  const download = async (options) =>
    textOf(
      await (
        await openEditor(MAIL)
      ).editor.download(0, {
        form: 'faithful',
        lineLength: 78,
        refold: 'none',
        isDraft: false,
        ...options
      })
    );

  test('each form writes as its policy says', async () => {
    expect(await download({})).toBe(MAIL);
    expect(await download({ form: 'smtp' })).toBe(MAIL.replaceAll('\n', '\r\n'));
    expect(await download({ form: 'smtpUtf8', refold: 'all' })).toContain(utf8('Subject: Zoë\r\n'));
    expect(await download({ form: 'sevenBit' })).toMatch(/^[\0-\x7f]+$/);
    expect(await download({ form: 'mbox' })).toMatch(/^From .*\nSubject: [^]*\n>From Zo..\n\n$/);
    expect(await download({ isDraft: true })).toBe(MAIL.replace('\n\n', '\nX-Unsent: 1\n\n'));
    expect(await download({ refold: 'long', lineLength: 30 })).toContain('text/plain;\n charset');
  });

  test('a line length that cannot work is refused', async () => {
    await expect(download({ lineLength: 5 })).rejects.toThrow('from 30 to 998');
  });
});

test.each([
  [true, 'Plot 10'],
  [false, 'Plot 9']
])('a new subject can take Thread-Topic with it: %s', async (setsTopic, topic) => {
  const { edit } = await openEditor('Subject: RE: Plot 9\nThread-Topic: Plot 9\n\nx\n');
  expect(await edit({ kind: 'set-subject', part: 0, subject: 'RE: Plot 10', setsTopic })).toBe(
    `Subject: RE: Plot 10\nThread-Topic: ${topic}\n\nx\n`
  );
});

test.each([10, 999, 72.5])('a line length of %s is refused for a download', async (lineLength) => {
  const { editor } = await openEditor('Subject: a\n\nx\n');
  const options = { form: 'smtp', lineLength, refold: 'all', isDraft: false };
  await expect(editor.download(0, options)).rejects.toThrow('from 30 to 998');
});
