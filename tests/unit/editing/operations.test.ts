import { applyEdit } from '$lib/editing/edit.js';
import { parse } from '$lib/index.js';
import { expect, test } from 'vitest';
import { bytes } from '../support/bytes.js';
import { filePart, multipart } from '../support/packed-mail.js';
import { writeTnef } from '../support/tnef.js';

/** The parts of the result as it is read again, in `walk` order. */
function partsAfter(mail, edit) {
  const message = parse(mail);
  applyEdit(message, edit);
  return [...parse(message.asBytes()).walk()];
}
const withParameter = (parameter, mail) => mail.replace(';', `; ${parameter};`);

test('a multipart/related forgets a root that is removed, and no other', () => {
  const related = multipart('related', 'Content-ID: <a>\n\na', 'Content-ID: <b>\n\nb');
  const startWithout = (part) =>
    partsAfter(withParameter('start="<b>"', related), { kind: 'remove-part', part })[0].getParam(
      'start'
    );
  expect([startWithout(1), startWithout(2)]).toEqual(['<b>', undefined]);
});

test('what is left of a signed pair claims no signature', () => {
  const mail = withParameter('protocol="a/b"; micalg=sha-256', multipart('signed', '\na', '\nb'));
  const [root] = partsAfter(mail, { kind: 'remove-part', part: 2 });
  expect([root.getContentType(), root.getParam('protocol'), root.getParam('micalg')]).toEqual([
    'multipart/mixed',
    undefined,
    undefined
  ]);
});

test('a new part goes after the one that is chosen', () => {
  const edit = { kind: 'insert-text', part: 1, subtype: 'plain', text: 'new' };
  const [, ...leaves] = partsAfter(multipart('mixed', '\na', '\nb'), edit);
  expect(leaves.map((part) => part.getText().text.trim())).toEqual(['a', 'new', 'b']);
});

test('a new multipart/related names the type of its root', () => {
  const edit = { kind: 'wrap-part', part: 0, subtype: 'related' };
  expect(partsAfter('Content-Type: text/html\n\na', edit)[0].getParam('type')).toBe('text/html');
});

test('a winmail.dat goes with the attachments, though its files are listed in its place', () => {
  const winmail = writeTnef({ attachments: [{ filename: 'a.txt', data: bytes('a') }] });
  const packed = filePart('application/ms-tnef', winmail);
  const parts = partsAfter(multipart('mixed', '\na', packed), {
    kind: 'remove-attachments',
    part: 0
  });
  expect(parts.map((part) => part.getContentType())).toEqual(['multipart/mixed', 'text/plain']);
});

test('a message that gains a label gains a MIME-Version, and a part does not', () => {
  const versionsAfter = (mail, part) =>
    partsAfter(mail, { kind: 'edit-text', part, text: 'é' }).map((each) =>
      each.get('MIME-Version')
    );
  expect(versionsAfter('Subject: s\n\na', 0)).toEqual(['1.0']);
  expect(versionsAfter(multipart('mixed', '\na'), 1)[1]).toBeUndefined();
});

test('a line of more than 998 bytes is encoded', () => {
  const encodingFor = (length) =>
    partsAfter('\na\n', {
      kind: 'edit-text',
      part: 0,
      text: 'a'.repeat(length)
    })[0].getTransferEncoding();
  expect([encodingFor(998), encodingFor(999)]).toEqual(['7bit', 'quoted-printable']);
});

test('a line of more than 998 bytes is refused as 8bit', () => {
  const mail = `Content-Transfer-Encoding: base64\n\n${btoa('a'.repeat(999))}`;
  const edit = { kind: 'recode-part', part: 0, encoding: '8bit' };
  expect(() => partsAfter(mail, edit)).toThrow('it has a line of more than 998 bytes');
});

test.each(['utf-8', 'utf-16', 'iso-2022-jp', 'shift_jis'])(
  'a long text is written whole in %s',
  (charset) => {
    const text = '日本語の文 and more\n'.repeat(10_000);
    const edit = { kind: 'edit-text', part: 0, text, charset };
    const [part] = partsAfter('Content-Transfer-Encoding: base64\n\nYQo=', edit);
    expect(part.getText().text.replace(/^\ufeff/, '') === text).toBe(true);
  }
);

test('a picture that is replaced keeps the id by which it is shown', () => {
  const edit = { kind: 'replace-part', part: 1, file: { name: 'b.gif', content: bytes('GIF89a') } };
  const mail = multipart('related', 'Content-Type: image/png\nContent-ID: <a@x>\n\npng');
  const [, picture] = partsAfter(mail, edit);
  expect([picture.get('Content-ID'), picture.getContentDisposition()]).toEqual(['<a@x>', 'inline']);
});

test('a file is renamed in both of the places that name it', () => {
  const mail = 'Content-Type: image/png; name=a\nContent-Disposition: inline; filename=a\n\npng';
  const [part] = partsAfter(mail, { kind: 'rename-part', part: 0, filename: 'b' });
  expect([part.getParam('name'), part.getFilename()]).toEqual(['b', 'b']);
});

test('an edit of a header that has moved is refused', () => {
  const edit = { kind: 'remove-header', part: 0, name: 'To', index: 0 };
  expect(() => partsAfter('Cc: a@x\nTo: b@x\n\n', edit)).toThrow('To is no longer in that place.');
});
