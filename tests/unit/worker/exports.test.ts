import { EditorApi } from '$lib/worker/api/editor.js';
import { csvCell } from '$lib/worker/exports/csv.js';
import { ExportJob } from '$lib/worker/exports/job.js';
import { exportMessagesZip } from '$lib/worker/exports/zips.js';
import JSZip from 'jszip';
import { describe, expect, test } from 'vitest';
import { ENVELOPE, mbox, openDesk } from './open-desk.js';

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
    const { desk, exported } = await openDesk({ 'box.mbox': text });
    expect(await exported({ format: 'mbox' })).toMatchObject({
      text,
      report: { written: 2, skippedCount: 0 }
    });
    await desk.store.edit(desk.entry(0), {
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
    const { desk, exported } = await openDesk({ 'box.mbox': counted('Subject: a\n\nx\n') });
    await desk.store.edit(desk.entry(0), {
      kind: 'set-header',
      part: 1,
      name: 'Subject',
      value: 'much longer'
    });
    expect((await exported({ format: 'mbox' })).text).toBe(counted('Subject: much longer\n\nx\n'));
  });

  test('does not name a redacted sender in its envelope line', async () => {
    const { desk, exported } = await openDesk({ 'box.mbox': mbox('From: a@example.org\n\nx\n') });
    const { targets } = await new EditorApi(desk).suggestTargets(0);
    await desk.store.edit(desk.entry(0), {
      kind: 'redact',
      redaction: { targets, dropsRouting: false, dropsAttachments: false }
    });
    expect((await exported({ format: 'mbox' })).text).toMatch(
      /^From person1@redacted.invalid .*\nFrom: person1@redacted.invalid\n\nx\n\n$/
    );
  });

  test('merged from files that end anyhow has every message', async () => {
    const { exported } = await openDesk({
      'cut.mbox': `${ENVELOPE}Subject: a\n\nno break`,
      'marked.mbox': `\xef\xbb\xbf${mbox('Subject: b\n\nx\n')}`,
      'single.eml': `From: a@example.org\nSubject: c\n\n${ENVELOPE}Subject: no`
    });
    const merged = await openDesk({ 'merged.mbox': (await exported({ format: 'mbox' })).text });
    expect((await merged.arrange({})).map(({ subject }) => subject)).toEqual(['a', 'b', 'c']);
  });

  test('loses as duplicates only messages whose content is the same', async () => {
    const same = 'Message-ID: <a@x>\nSubject: a\n\nx\n';
    const { exported } = await openDesk({
      'box.mbox': mbox(same, `Status: RO\n${same}`, same.replace('\nx', '\ny'))
    });
    expect(await exported({ format: 'mbox', dropsDuplicates: true })).toMatchObject({
      text: mbox(same, same.replace('\nx', '\ny')),
      report: { written: 2, skipped: [{ count: 1, examples: ['Message 2, “a”'] }] }
    });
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
    const { exported } = await openDesk(FILES);
    const request = { format: 'mbox', ids: ids && Uint32Array.from(ids), subsetName };
    expect((await exported(request)).report.files).toMatchObject([{ name }]);
  });

  test.each([
    ['the results', [0, 2, 4], 'eba'],
    ['hidden and skipped messages', undefined, 'edba']
  ])('a CSV with %s is in the order of the list', async (_, ids, subjects) => {
    const { arrange, exported } = await openDesk(FILES);
    await arrange({ sortBy: 'subject', isDescending: true, query: '-y' });
    const { text } = await exported({ format: 'csv', ids: ids && Uint32Array.from(ids) });
    const rows = text.split('\r\n').slice(1, -1);
    expect(rows.map((row) => row.split('","')[5]).join('')).toBe(subjects);
  });
});

describe('ZIP volumes', () => {
  const messages = Array.from(
    { length: 5 },
    (_, index) => `Subject: ${index}\n\n${'x'.repeat(87)}\n`
  );
  async function startJob(onFile) {
    const { desk } = await openDesk({ 'box.mbox': mbox(...messages) });
    return new ExportJob(desk.mailbox.catalog.entries, desk.store, {
      progress: () => undefined,
      file: onFile
    });
  }

  test.each([[{ files: 2, bytes: Infinity }], [{ files: Infinity, bytes: 250 }]])(
    'past %o are each whole',
    async (limits) => {
      const downloads = [];
      await exportMessagesZip(await startJob((file) => downloads.push(file)), 'box', limits);
      expect(downloads.map(({ name }) => name)).toEqual([
        'box-001.zip',
        'box-002.zip',
        'box-003.zip'
      ]);
      const zips = await Promise.all(
        downloads.map(async ({ blob }) =>
          JSZip.loadAsync(await blob.arrayBuffer(), { checkCRC32: true })
        )
      );
      expect(
        await Promise.all(
          zips.flatMap((zip) => Object.values(zip.files).map((file) => file.async('string')))
        )
      ).toEqual(messages);
    }
  );

  test('that are cancelled count only what was delivered', async () => {
    const job = await startJob(() => job.cancel());
    await expect(exportMessagesZip(job, 'box', { files: 2, bytes: Infinity })).rejects.toThrow(
      'cancelled'
    );
    expect(job.report()).toMatchObject({ written: 2, files: [{ name: 'box-001.zip' }] });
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
