import { applyEdit } from '$lib/editing/edit.js';
import { parse, summarize } from 'mimescope';
import { expect, test } from 'vitest';
import { multipart } from '../support/open-editor.js';
import { filePart, signedData } from '../support/packed-mail.js';

const PDF = 'Content-Type: application/pdf\nContent-Disposition: attachment\n\n%PDF';
const RTF =
  'Content-Type: application/rtf\nContent-Disposition: attachment; filename=rtf-body.rtf\n\n{\\rtf1 Sow peas\\par}';

function withoutAttachments(...parts: string[]) {
  const message = parse(multipart('mixed', 'b', ...parts));
  applyEdit(message, { kind: 'remove-attachments', part: 0 });
  return parse(message.asBytes());
}
const typesIn = (message) => [...message.iterParts()].map((part) => part.getContentType());

test.each([
  ['RTF', RTF],
  [
    'signed data',
    `Content-Disposition: attachment; filename=smime.p7m\n${filePart('application/pkcs7-mime', signedData('\nSow peas'))}`
  ]
])('a body that exists only as %s stays', (_, body) => {
  const message = withoutAttachments(body, PDF);
  expect(summarize(message).text).toContain('Sow peas');
  expect(typesIn(message)).toHaveLength(1);
});

test('an encrypted body stays', () => {
  const encrypted =
    'Content-Type: application/pkcs7-mime; smime-type=enveloped-data\nContent-Disposition: attachment; filename=smime.p7m\n\nx';
  expect(typesIn(withoutAttachments(encrypted, PDF))).toEqual(['application/pkcs7-mime']);
});

test('RTF beside a text goes, and so does the resource fork of a Mac file', () => {
  const double = multipart('appledouble', 'c', 'Content-Type: application/applefile\n\nx', PDF);
  expect(typesIn(withoutAttachments('\nSow peas', RTF, double))).toEqual(['text/plain']);
});
