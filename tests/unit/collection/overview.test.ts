import { slicesOf } from '$lib/ui/overview/slices.js';
import { OverviewApi } from '$lib/worker/api/overview.js';
import { afterEach, expect, test, vi } from 'vitest';
import { multipart } from '../support/open-editor.js';
import { mbox, openMail } from '../support/open-mail.js';

afterEach(() => vi.unstubAllEnvs());

const SENDERS = ['Ana <Ana@example.org>', 'ana@example.org', "o'neil@example.org", 'b@example.net'];
const PDF = 'Content-Type: application/pdf; name=a.PDF\n\n%PDF';
const messageOf = (date: string, index: number) =>
  `From: ${SENDERS[index % 4]}\nSubject: ${index}\nDate: ${date}\n` +
  (index % 3 === 0 ? 'List-Id: "Seed swap" <Seeds.example.org>\n' : '') +
  (index % 5 === 0 ? multipart('mixed', 'b', '\nx', PDF, PDF) : `\n${'x'.repeat(index)}\n`);

async function open(dates: string[]) {
  const text = mbox(...dates.map(messageOf)).replaceAll(
    'Fri Mar  1 10:00:00 2024',
    'Thu Jan  1 00:00:00 1970'
  );
  const opened = await openMail({ 'box.mbox': text });
  return { ...opened, text, api: new OverviewApi(opened.collection) };
}

const every = (hours: number) =>
  Array.from({ length: 60 }, (_, index) =>
    new Date(Date.UTC(2012, 2, 1, index * hours)).toUTCString()
  );

test.each([
  ['day', 'America/Sao_Paulo', every(17)],
  ['month', 'Asia/Kolkata', every(24 * 20)],
  ['year', 'UTC', every(24 * 70)],
  ['day', 'UTC', [...every(5), '1 Jan 1999 10:00 +0000', '1 Jan 2026 10:00 +0000', 'never']]
])('each bar of a %s in %s finds the messages that it counts', async (unit, zone, dates) => {
  vi.stubEnv('TZ', zone);
  const { api, arrange, status } = await open(dates);
  const { timeline } = await api.summary(true);
  const { bars, others } = slicesOf(timeline);
  expect([timeline.unit, others.length]).toEqual([unit, dates.length - 60]);
  let total = 0;
  for (const { query, count, bytes } of [...bars, ...others]) {
    await arrange({ query });
    expect([query, status().shown, status().shownBytes]).toEqual([query, count, bytes]);
    total += count;
  }
  expect(total).toBe(dates.length);
});

test('senders, domains and lists are grouped as a query finds them', async () => {
  const { api, arrange, status, text } = await open(every(1));
  const { senders, domains, lists, bytes } = await api.summary(true);
  expect(bytes).toBe(text.length);
  expect(senders.groups).toMatchObject([{ name: 'Ana', count: 30 }, { count: 15 }, { count: 15 }]);
  expect(domains.groups).toMatchObject([{ key: 'example.org', count: 45 }, { count: 15 }]);
  expect(lists.groups).toMatchObject([{ key: 'seeds.example.org', name: 'Seed swap', count: 20 }]);
  for (const [form, { groups }] of Object.entries({
    'sender:$': senders,
    'domain:$': domains,
    'list:<$>': lists
  }))
    for (const { key, count, bytes } of groups) {
      await arrange({ query: form.replace('$', key) });
      expect(status()).toMatchObject({ shown: count, shownBytes: bytes });
    }
});

test('it is of the results when asked, with the largest first, the files and the duplicates', async () => {
  const { api, arrange, collection, text } = await open(every(1));
  await collection.open([{ name: 'copy.mbox', file: new Blob([text]) }]);
  await arrange({ query: 'sender:b@example.net' });
  const { count, largest } = await api.summary(false);
  const sizes = largest.map(({ bytes }) => bytes);
  expect([count, sizes]).toEqual([30, sizes.toSorted((a, b) => b - a)]);
  const { types, duplicates } = await api.details(false, () => {});
  expect(types).toMatchObject([{ key: 'pdf', count: 12, bytes: 48 }]);
  expect([duplicates.ids.length, Math.min(...duplicates.ids)]).toEqual([15, 63]);
});
