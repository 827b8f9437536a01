import { MailCollection } from '$lib/collection/mail-collection.js';
import { PLAIN_ARRANGEMENT } from '$lib/collection/list/arrangement.js';
import { expect, test } from 'vitest';
import { bytes } from '../support/bytes.js';
import { textOf } from '../support/open-editor.js';

/** Like an Outlook store: it lists from a table, has folders, and makes a message only when it is read. */
function tableSource(rows, made) {
  const head = (key) => `Subject: ${rows.get(key).subject}\n\n`;
  return {
    name: 'store.pst',
    conversion: 'Converted.',
    isSingleMessage: false,
    file: undefined,
    async *list(columns) {
      yield [...rows].map(([key, { folder }]) => ({
        key,
        folder,
        storedSize: 50,
        columns: columns.ofBytes(bytes(head(key)))
      }));
    },
    async *read(items) {
      for (const { key } of items) {
        made.push(key);
        yield [bytes(`${head(key)}${rows.get(key).text}\n`)];
      }
    },
    slice: () => new Blob([])
  };
}

test('a source that is no range of a file is listed, filtered, searched, edited and exported', async () => {
  const made = [];
  const rows = new Map([
    [0x2204, { folder: 'Inbox', subject: 'Peas', text: 'From seed' }],
    [0x2024, { folder: 'Inbox/Garden', subject: 'Beans', text: 'Poles' }]
  ]);
  const collection = new MailCollection();
  const { list } = collection;
  expect(await collection.open([tableSource(rows, made)])).toMatchObject({ count: 2 });
  expect(list.facets().groups).toEqual([
    ['Inbox', 1],
    ['Inbox/Garden', 1]
  ]);
  list.arrange({ ...PLAIN_ARRANGEMENT, place: { kind: 'folder', path: ['Inbox', 'Garden'] } });
  expect([list.rows(0, 9), made]).toMatchObject([[{ subject: 'Beans' }], []]);

  await collection.changes.edit(1, { kind: 'edit-text', part: 0, text: 'Canes\n' });
  list.arrange({ ...PLAIN_ARRANGEMENT, query: 'canes' });
  await expect.poll(() => [...list.ids(0, 9)]).toEqual([1]);

  const files = [];
  await collection.export({ format: 'mbox' }, { progress() {}, file: (file) => files.push(file) });
  expect((await textOf(files[0])).split(/^From .*\n/m)).toEqual([
    '',
    'Subject: Peas\n\n>From seed\n\n',
    'Subject: Beans\n\nCanes\n\n'
  ]);
  expect((await collection.download(1)).name).toBe('Beans.eml');
});

test('the size that a source estimates gives way to the true one after an edit', async () => {
  const rows = new Map([[1, { folder: 'Inbox', subject: 'Peas', text: 'x'.repeat(500) }]]);
  const collection = new MailCollection();
  await collection.open([tableSource(rows, [])]);
  await collection.changes.edit(0, { kind: 'edit-text', part: 0, text: 'x' });
  expect(collection.list.rows(0, 1)[0].size).toBe((await collection.load(0)).source.length);
});
