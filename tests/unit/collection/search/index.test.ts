import { SINGLE_THREAD } from '$lib/collection/host.js';
import { searchBatch } from '$lib/collection/search/batch.js';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { seeded } from '../../support/arbitraries.js';
import { bytes } from '../../support/bytes.js';
import { mbox, openMail, utf8 } from '../../support/open-mail.js';
import { indexingHost, line, message, query, term } from '../../support/searchable-mail.js';

const RUNS = Number(process.env.INDEX_RUNS ?? 40);

const built = ({ status }) =>
  vi.waitUntil(() => status().index.progress === undefined, { interval: 1, timeout: 20_000 });

/** It counts the messages that searches had to read. */
async function openIndexed(files, host = indexingHost()) {
  const read = [];
  const searcher = (typed, items, wider) => {
    read.push(...items.map(({ id }) => id));
    return searchBatch(typed, items, wider);
  };
  const mail = await openMail(files, { ...host, searchersFor: () => [searcher] });
  await built(mail);
  return { ...mail, read };
}

async function answerOf({ arrange, status }, typed) {
  const ids = (await arrange({ query: typed })).map(({ id }) => id);
  const { wider, unread } = status().search;
  return { typed, ids, wider, unread };
}

const messages = fc.array(message, { minLength: 2, maxLength: 40, size: 'max' });

test('the index alone gives what a scan gives', { timeout: 600_000 }, async () => {
  let withResults = 0;
  await fc.assert(
    fc.asyncProperty(
      messages,
      fc.array(term, { minLength: 40, maxLength: 40 }),
      async (mail, terms) => {
        const files = { 'a.mbox': mbox(...mail) };
        const [indexed, scanned] = [await openIndexed(files), await openMail(files)];
        for (const typed of terms.filter((one) => !one.includes('Content-Language'))) {
          const expected = await answerOf(scanned, typed);
          expect(await answerOf(indexed, typed)).toEqual(expected);
          withResults += Number(expected.ids.length > 0);
        }
        expect(indexed.read).toEqual([]);
      }
    ),
    seeded(RUNS)
  );
  expect(withResults).toBeGreaterThan(RUNS * 10);
});

const recipeOf = (value) => ({
  kind: 'recipe',
  recipe: { version: 1, name: 'r', steps: [{ action: 'set', header: 'X-Note', value }] }
});
const place = fc.nat(3);
const change = fc.oneof(
  fc.tuple(fc.constant('subject'), place, line),
  fc.tuple(fc.constant('recipe'), place, line),
  fc.tuple(fc.constantFrom('undo', 'redo', 'undo batch', 'delete', 'revert'), place),
  fc.tuple(fc.constant('open'), place, message)
);

function apply({ collection, status }, [kind, id, value]) {
  const { changes } = collection;
  const from = Array.from({ length: status().total }, (_, at) => at).slice(id);
  const actions = {
    subject: () => changes.edit(id, { kind: 'set-header', part: 0, name: 'Subject', value }),
    recipe: () => changes.editMany(from, recipeOf(value)),
    delete: () => changes.editMany([id], { kind: 'delete' }),
    revert: () => changes.edit(id, { kind: 'revert' }),
    undo: () => changes.undo(id),
    redo: () => changes.redo(id),
    'undo batch': () => changes.undoLastBatch(),
    open: () => collection.open([{ name: 'b.mbox', file: new Blob([bytes(mbox(value, value))]) }])
  };
  return actions[kind]().then(
    () => true,
    () => false
  );
}

test(
  'it does so through edits, recipes, undo and new files, in any budget',
  { timeout: 600_000 },
  async () => {
    const done = new Set();
    const steps = fc.array(
      fc.tuple(change, fc.boolean(), fc.array(query, { minLength: 3, maxLength: 3 })),
      { minLength: 6 }
    );
    await fc.assert(
      fc.asyncProperty(
        fc.array(message, { minLength: 4 }),
        fc.constantFrom(Infinity, 4000, 2000, 1),
        fc.nat(3),
        steps,
        async (mail, budget, helperCount, sequence) => {
          const files = { 'a.mbox': mbox(...mail) };
          const indexed = await openMail(files, indexingHost(budget, helperCount));
          const scanned = await openMail(files);
          for (const [step, waits, queries] of sequence) {
            const before = await scanned.collection.changes.snapshot();
            const isDone = await apply(scanned, step);
            const after = await scanned.collection.changes.snapshot();
            expect(await apply(indexed, step)).toBe(isDone);
            if (after.some((entry, at) => entry !== before[at])) done.add(step[0]);
            if (waits) await built(indexed);
            for (const typed of queries)
              expect(await answerOf(indexed, typed)).toEqual(await answerOf(scanned, typed));
          }
          expect(indexed.status().index.failure).toBeUndefined();
        }
      ),
      seeded(RUNS)
    );
    expect([...done]).toEqual(
      expect.arrayContaining(['subject', 'recipe', 'undo', 'open', 'delete'])
    );
  }
);

const numbered = (count, bodyOf) =>
  mbox(...Array.from({ length: count }, (_, at) => `Subject: s${at}\n\n${bodyOf(at)}\n`));
const idsOf = async (mail, typed) => (await answerOf(mail, typed)).ids;

test('a space beside a script without spaces is told from none', async () => {
  const bodies = ['市 usb', '市usb', 'usb 市', 'usb市'].map(utf8);
  const mail = await openIndexed({ 'a.mbox': numbered(4, (at) => bodies[at]) });
  expect(await idsOf(mail, '"市 usb" OR "usb 市"')).toEqual([0, 2]);
  expect(await idsOf(mail, '市usb OR usb市')).toEqual([0, 1, 2, 3]);
});

test('what a recipe changed is indexed again, and its undo needs no new index', async () => {
  const mail = await openIndexed({ 'a.mbox': numbered(3, () => 'x') });
  await mail.collection.changes.editMany([0, 2], recipeOf('dibber'));
  await built(mail);
  expect(await idsOf(mail, 'dibber')).toEqual([0, 2]);
  await mail.collection.changes.undoLastBatch();
  expect(await idsOf(mail, 'dibber')).toEqual([]);
  expect(mail.read).toEqual([]);
});

test('rare and common words are found in thousands of messages, across segments', async () => {
  const bodyOf = (at) =>
    `${at % 200 === 0 ? 'rare' : 'common'} ${Array.from({ length: 20 }, (_, n) => `w${at}x${n}`).join(' ')}`;
  const mail = await openIndexed({ 'a.mbox': numbered(5000, bodyOf) });
  expect(await idsOf(mail, 'rare')).toEqual(Array.from({ length: 25 }, (_, at) => at * 200));
  expect(await idsOf(mail, 'common')).toHaveLength(4975);
  expect(await idsOf(mail, '"w4999x18 w4999x19"')).toEqual([4999]);
  expect(mail.read).toEqual([]);
});

test('a message with more words than 16 bits can number keeps their order', async () => {
  const words = Array.from({ length: 70_000 }, (_, at) => `w${at}`).join(' ');
  const mail = await openIndexed({ 'a.mbox': numbered(3, (at) => (at === 1 ? words : 'w1')) });
  expect(await idsOf(mail, '"w69998 w69999"')).toEqual([1]);
  expect(await idsOf(mail, '"w69999 w69998"')).toEqual([]);
  expect(await idsOf(mail, '"w1"')).toEqual([0, 1, 2]);
  expect(mail.read).toEqual([]);
});

test('short of room, the order of words goes first, and only likely messages are read for a phrase', async () => {
  const bodyOf = (at) => `${'seed '.repeat(5000)} ${['swap', 'and swap', 'tray'][at]}`;
  const mail = await openIndexed({ 'a.mbox': numbered(3, bodyOf) }, indexingHost(5000));
  expect(await idsOf(mail, 'swap subject:s1')).toEqual([1]);
  expect(mail.read).toEqual([]);
  expect(await idsOf(mail, '"seed swap"')).toEqual([0]);
  expect(mail.read).toEqual([0, 1]);
  expect(mail.status().index.leftOut).toBe(0);
});

test('past its budget the index stops, says how many it left out, and those are read', async () => {
  const mail = await openIndexed({ 'a.mbox': numbered(9000, () => 'seed') }, indexingHost(1));
  expect(mail.status().index.leftOut).toBe(808);
  expect(await idsOf(mail, 'seed')).toHaveLength(9000);
  expect(mail.read).toHaveLength(808);
});

test('a message past a limit is left to the scan, which counts it', async () => {
  const deep = 'Content-Type: message/rfc822\n\n'.repeat(300);
  const mail = await openIndexed({
    'a.mbox': mbox('Subject: seed\n\nx\n', deep, 'Subject: seed\n\n')
  });
  expect(await answerOf(mail, 'seed')).toMatchObject({ ids: [0, 2], unread: 1 });
});

test('a helper that fails is ended and named, and searches still find all', async () => {
  const end = vi.fn();
  const indexBatch = () => Promise.reject(new Error('No room.'));
  const host = { ...SINGLE_THREAD, indexBudget: 1e6, indexHelpersFor: () => [{ indexBatch, end }] };
  const mail = await openIndexed({ 'a.mbox': numbered(2, () => 'seed') }, host);
  expect(mail.status().index.failure).toBe('No room.');
  expect(end).toHaveBeenCalledOnce();
  expect(await idsOf(mail, 'seed')).toEqual([0, 1]);
});

test('one message alone is not indexed', async () => {
  const mail = await openIndexed({ 'a.eml': 'Subject: seed\n\nx\n' });
  expect(await idsOf(mail, 'seed')).toEqual([0]);
  expect(mail.read).toEqual([0]);
});

test('people are suggested by the start of a word, the most frequent first', async () => {
  const { collection } = await openIndexed({
    'a.mbox': mbox(
      'From: orla@example.org\nTo: Otto <o@example.net>, Flora <f@example.net>\n\n',
      'From: =?utf-8?q?=C3=93rla_Venn?= <ORLA@example.org>\n\n'
    )
  });
  const { people } = collection.search.indexer;
  expect(people.startingWith('o', 2)).toEqual([
    { address: 'orla@example.org', name: 'Órla Venn', count: 2 },
    { address: 'o@example.net', name: 'Otto', count: 1 }
  ]);
  expect(people.startingWith('lora', 5)).toEqual([]);
  expect(people.startingWith('venn', 5)).toHaveLength(1);
});
