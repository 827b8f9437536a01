import { RedactionApi } from '$lib/worker/api/redaction.js';
import { csvCell } from '$lib/collection/export/csv-line.js';
import JSZip from 'jszip';
import { describe, expect, test } from 'vitest';
import { readCsv } from '../support/csv.js';
import { multipart } from '../support/open-editor.js';
import { ENVELOPE, mbox, openMail } from '../support/open-mail.js';

describe('a mailbox', () => {
  const quoting = 'Subject: a\n\n>From one\nFrom two\n>>From three\nFrom one\n';
  const body = `Pasted:\n\n${ENVELOPE}Subject: no\n`;
  test.each([
    ['mixed quoting', mbox(quoting, 'Subject: b\n\nx\n')],
    ['CRLF', mbox(quoting, 'Subject: b\n\nx\n').replaceAll('\n', '\r\n')],
    [
      'a byte order mark and no last line break',
      `\xef\xbb\xbf\n${mbox(quoting)}${ENVELOPE}Subject: b\n\nx`
    ],
    [
      'a leftover envelope',
      mbox(`>From - Sat Mar 02 2024 08:30:00\n${quoting}`, 'Subject: b\n\nx\n')
    ],
    [
      'counted bodies',
      mbox(`Subject: a\nContent-Length: ${body.length}\n\n${body}`, 'Subject: b\n\nx\n')
    ]
  ])('with %s exports as it was, and an edit changes only itself', async (_, text) => {
    const { collection, exported } = await openMail({ 'box.mbox': text });
    expect(await exported({ format: 'mbox' })).toMatchObject({
      text,
      report: { written: 2, skippedCount: 0 }
    });
    await collection.changes.edit(0, {
      kind: 'set-header',
      part: 0,
      name: 'Subject',
      value: 'new'
    });
    expect((await exported({ format: 'mbox' })).text).toBe(
      text.replace('Subject: a', 'Subject: new')
    );
  });

  test('keeps Content-Length true when an edit is inside the body', async () => {
    const counted = (inner) =>
      mbox(`Content-Type: message/rfc822\nContent-Length: ${inner.length}\n\n${inner}`);
    const { collection, exported } = await openMail({ 'box.mbox': counted('Subject: a\n\nx\n') });
    await collection.changes.edit(0, {
      kind: 'set-header',
      part: 1,
      name: 'Subject',
      value: 'much longer'
    });
    expect((await exported({ format: 'mbox' })).text).toBe(counted('Subject: much longer\n\nx\n'));
  });

  test('does not name a redacted sender in its envelope line', async () => {
    const { collection, exported } = await openMail({
      'box.mbox': mbox('From: a@example.org\n\nx\n')
    });
    const { targets } = await new RedactionApi(collection).suggestTargets(0);
    await collection.changes.edit(0, {
      kind: 'redact',
      redaction: { targets, dropsRouting: false, dropsAttachments: false }
    });
    expect((await exported({ format: 'mbox' })).text).toMatch(
      /^From person1@redacted.invalid .*\nFrom: person1@redacted.invalid\n\nx\n\n$/
    );
  });

  test('merged from files that end anyhow has every message', async () => {
    const { exported } = await openMail({
      'cut.mbox': `${ENVELOPE}Subject: a\n\nno break`,
      'marked.mbox': `\xef\xbb\xbf${mbox('Subject: b\n\nx\n')}`,
      'single.eml': `From: a@example.org\nSubject: c\n\n${ENVELOPE}Subject: no`
    });
    const merged = await openMail({ 'merged.mbox': (await exported({ format: 'mbox' })).text });
    expect((await merged.arrange({})).map(({ subject }) => subject)).toEqual(['a', 'b', 'c']);
  });

  const CRLF = 'Subject: b\r\n\r\nx\r\n';
  test.each([
    ['before', { 'a.eml': CRLF, 'box.mbox': mbox('Subject: a\n\nx\n') }, /^[^\r]+$/],
    ['after', { 'box.mbox': mbox('Subject: a\n\nx\n'), 'a.eml': CRLF }, /^[^\r]+$/],
    [
      'after one in CRLF',
      { 'box.mbox': mbox(CRLF).replace(/\r?\n/g, '\r\n'), 'a.eml': 'Subject: a\n\nx\n' },
      /^(?:.*\r\n)+$/
    ]
  ])('gives its line ends to an .eml that joins it %s', async (_, files, pattern) => {
    const { text } = await (await openMail(files)).exported({ format: 'mbox' });
    expect(text).toMatch(pattern);
    expect(text).toMatch(/Subject: a[^]*Subject: b|Subject: b[^]*Subject: a/);
  });

  test('leaves the binary part of a joining .eml as it is', async () => {
    const binary = 'Content-Type: image/png\nContent-Transfer-Encoding: binary\n\n@';
    const eml = multipart('mixed', 'b', binary).replaceAll('\n', '\r\n').replace('@', 'a\r\nb');
    const { exported } = await openMail({ 'box.mbox': mbox('Subject: a\n\nx\n'), 'a.eml': eml });
    expect((await exported({ format: 'mbox' })).text).toContain('binary\n\na\r\nb\n--b--');
  });
});

describe('a part of what is open', () => {
  const deep = `Subject: c\n${'Content-Type: message/rfc822\n\n'.repeat(300)}end\n`;
  const FILES = {
    'box.mbox': mbox('Subject: b\n\nx\n', 'Subject: d\n\ny\n', 'Subject: a\n\nx\n'),
    'deep.mbox': mbox(deep, 'Subject: e\n\nx\n')
  };

  test.each([
    [undefined, undefined, 'mail.mbox'],
    [[0, 1, 2], undefined, 'box.mbox'],
    [[0, 2], undefined, 'box-selection.mbox'],
    [[0, 4], 'from:a/b', 'mail-from a b.mbox'],
    [[1], undefined, 'd.mbox']
  ])('%j picked by %s is named %s', async (ids, subsetName, name) => {
    const { exported } = await openMail(FILES);
    const request = { format: 'mbox', ids: ids && Uint32Array.from(ids), subsetName };
    expect((await exported(request)).report.files).toMatchObject([{ name }]);
  });

  test.each([
    ['the results', [0, 2, 4], 'eba'],
    ['hidden and skipped messages', undefined, 'edba']
  ])('a CSV with %s is in the order of the list', async (_, ids, subjects) => {
    const { arrange, exported } = await openMail(FILES);
    await arrange({ sortBy: 'subject', isDescending: true, query: '-y' });
    const { text } = await exported({ format: 'csv', ids: ids && Uint32Array.from(ids) });
    const rows = text.split('\r\n').slice(1, -1);
    expect(rows.map((row) => row.split('","')[5]).join('')).toBe(subjects);
  });
});

test.each([
  ['=1+1', `"'=1+1"`],
  ['\t@SUM(A1)', `"' @SUM(A1)"`],
  ['-2', `"'-2"`],
  ['a;+cmd', `"a;'+cmd"`],
  ['say "a"\n=1', `"say ""a"" =1"`]
])('the CSV cell for %j is no formula', (text, cell) => {
  expect(csvCell(text)).toBe(cell);
});

test.each([
  ['mbox', false],
  ['messages', false],
  ['csv', true],
  ['attachments', true]
])('after an export to %s, an edit is still unsaved: %s', async (format, isUnsaved) => {
  const { collection, exported, status } = await openMail({ 'a.eml': 'Subject: a\n\nx\n' });
  const file = { name: 'a.bin', content: new Uint8Array(3) };
  await collection.changes.edit(0, { kind: 'attach-file', part: 0, file });
  expect((await exported({ format })).report.written).toBe(1);
  expect(status().hasUndownloadedEdits).toBe(isUnsaved);
});

test('a CSV has names as a reader sees them', async () => {
  const { exported } = await openMail({
    'a.eml':
      'From: "Marsh, Tobin \\"Toby\\"" <t@example.org>\nTo: a@example.org, B <b@example.org>\nCc: nobody:;\n\n'
  });
  expect(await readCsv(await exported({ format: 'csv' }))).toMatchObject([
    {
      From: 'Marsh, Tobin "Toby" <t@example.org>',
      To: 'a@example.org; B <b@example.org>',
      Cc: 'nobody:;'
    }
  ]);
});

test('the clip, a search, the CSV and the ZIP agree on what is attached', async () => {
  const picture = (name) =>
    `Content-Type: image/gif; name=${name}\nContent-ID: <${name}>\n\nGIF89a\x01\0\x01\0\0\0\0;`;
  const page = (...parts) =>
    `Subject: s\n${multipart('related', 'b', 'Content-Type: text/html\n\n<img src="cid:logo.gif">', ...parts)}`;
  const detached =
    'Content-Type: application/pdf; name=plan.pdf\nContent-Disposition: attachment\nX-Mozilla-External-Attachment-URL: file:///plan.pdf\nX-Mozilla-Altered: AttachmentDetached\n\nx';
  const { exported, arrange } = await openMail({
    'box.mbox': mbox(
      page(picture('logo.gif')),
      page(picture('logo.gif'), picture('photo.gif'), detached)
    )
  });
  const zipped = async (request) => {
    const { downloads, report } = await exported({ format: 'attachments', ...request });
    const { files } = await JSZip.loadAsync(await downloads[0].blob.arrayBuffer());
    return [Object.keys(files).map((path) => path.split('/')[1]), report.skippedCount];
  };
  expect(await readCsv(await exported({ format: 'csv' }))).toMatchObject([
    { Attachments: '' },
    { Attachments: 'photo.gif | plan.pdf' }
  ]);
  expect(await zipped({})).toEqual([['photo.gif'], 1]);
  expect(await zipped({ includesEmbedded: true })).toEqual([
    ['logo.gif', 'logo.gif', 'photo.gif'],
    1
  ]);
  expect(await arrange({ query: 'has:attachment' })).toMatchObject([
    { id: 1, hasAttachments: true }
  ]);
});
