import JSZip from 'jszip';
import { afterEach, expect, test, vi } from 'vitest';
import { readCsv } from '../support/csv.js';
import { mbox, openMail } from '../support/open-mail.js';

afterEach(() => vi.unstubAllEnvs());

const EVENING = 'Date: Tue, 31 Dec 2024 19:30:00 -0800\nSubject: Evening\n\nx\n';

test.each([
  ['America/Los_Angeles', '2024-12-31T19:30:00.000-08:00', '2024-12-31 19:30:00'],
  ['Asia/Kolkata', '2025-01-01T09:00:00.000+05:30', '2025-01-01 09:00:00'],
  ['UTC', '2025-01-01T03:30:00.000Z', '2025-01-01 03:30:00']
])(
  'in %s, the CSV, file names and searches have the reader’s day',
  async (zone, timestamp, local) => {
    vi.stubEnv('TZ', zone);
    const { exported, arrange } = await openMail({ 'box.mbox': mbox(EVENING) });
    expect(await readCsv(await exported({ format: 'csv' }))).toMatchObject([
      { Date: timestamp, 'Local time': local, 'Sender’s date': 'Tue, 31 Dec 2024 19:30:00 -0800' }
    ]);
    const { downloads } = await exported({ format: 'messages' });
    const [file] = Object.values(
      (await JSZip.loadAsync(await downloads[0].blob.arrayBuffer())).files
    );
    expect(file.name).toBe(`${local.replaceAll(':', '')} Evening.eml`);
    expect(file.date.toISOString()).toBe(`${local.replace(' ', 'T')}.000Z`);
    expect(await arrange({ query: 'before:2025' })).toHaveLength(local < '2025' ? 1 : 0);
  }
);

test.each(['Pacific/Kiritimati', 'Pacific/Pago_Pago'])(
  'a bare day is that day in %s',
  async (zone) => {
    vi.stubEnv('TZ', zone);
    const { exported, arrange } = await openMail({ 'box.mbox': mbox('Date: 5 Mar 2024\n\nx\n') });
    expect(await arrange({ query: 'after:2024-03-05 before:2024-03-06' })).toHaveLength(1);
    expect(await readCsv(await exported({ format: 'csv' }))).toMatchObject([
      { Date: '2024-03-05' }
    ]);
  }
);

test('a message without a Date is listed and found by Received or its envelope, after an edit too', async () => {
  const { collection, arrange } = await openMail({
    'box.mbox': mbox(
      'Received: by mx.example.org; 15 May 2020 09:30:00 +0000\n\nx\n',
      'To: a@example.org\n\nx\n',
      EVENING
    )
  });
  await collection.changes.edit(1, { kind: 'set-header', part: 0, name: 'Subject', value: 'b' });
  expect(await arrange({ query: 'after:2020' })).toMatchObject([
    { time: Date.UTC(2020, 4, 15, 9, 30), timeSource: 'Received' },
    { time: Date.UTC(2024, 2, 1, 10), timeSource: 'envelope' },
    { timeSource: undefined }
  ]);
});
