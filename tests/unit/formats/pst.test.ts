import fc from 'fast-check';
import { findMail, parse, summarize } from 'mimescope';
import { expect, test } from 'vitest';
import { seeded } from '../support/arbitraries.js';
import { openMail } from '../support/open-mail.js';
import { ENCODINGS } from '../support/pst/database.js';
import { hasPffexport, hasReadpst, pffexport, readpst } from '../support/pst/peers.js';
import { writePst } from '../support/pst/store.js';
import { indexingHost } from '../support/searchable-mail.js';

/** It spans several blocks. */
const PLAN = Uint8Array.from({ length: 70_000 }, (_, at) => (at * 31) % 251);
const note = (subject, more = {}) => ({
  subject,
  text: `About ${subject}`,
  date: new Date('2024-03-01T10:00:00Z'),
  senderName: 'Orla Venn',
  senderSmtpAddress: 'orla@example.org',
  recipients: [{ name: 'Pell', smtpAddress: 'pell@example.net' }],
  ...more
});
const TOP = {
  items: [note('Welcome')],
  hidden: [note('A view')],
  folders: [
    {
      name: 'Inbox',
      items: [note('Forwarded', { attachments: [{ filename: 'Rota', item: note('Rota') }] })],
      folders: [
        {
          name: 'Garden',
          items: [note('Plan', { attachments: [{ filename: 'plan.bin', data: PLAN }] })]
        }
      ]
    },
    { name: 'Unread', isSearch: true }
  ]
};

async function read(store) {
  const found = { items: [], reasons: [] };
  for await (const each of findMail(store, 'club.pst')) {
    if (each.kind === 'refused') {
      found.reasons.push(each.reason);
      continue;
    }
    const bytes = new Uint8Array(await each.content.arrayBuffer());
    found.items.push({
      folder: each.folder,
      conversion: each.conversion,
      bytes,
      ...summarize(parse(bytes))
    });
  }
  return found;
}

const FORMS = ['ansi', 'unicode', '4k'].flatMap((format) =>
  ENCODINGS.map((encoding) => ({ format, encoding, isOst: format === '4k' }))
);

test.each(FORMS)(
  'a $format file with the encoding $encoding gives each item once',
  async (form) => {
    const { items, reasons } = await read(writePst(TOP, form));
    expect(reasons).toEqual([]);
    expect(items.map(({ folder, subject }) => [folder, subject])).toEqual([
      ['', 'Welcome'],
      ['Inbox', 'Forwarded'],
      ['Inbox/Garden', 'Plan']
    ]);
    expect(items[0]).toMatchObject({
      from: [{ name: 'Orla Venn', address: 'orla@example.org' }],
      to: [{ name: 'Pell', address: 'pell@example.net' }],
      date: new Date('2024-03-01T10:00:00Z')
    });
    expect(items[0].text.trim()).toBe('About Welcome');
    expect(items[1].attachments[0].message.get('Subject')).toBe('Rota');
    expect(Buffer.compare(items[2].attachments[0].bytes(), PLAN)).toBe(0);
  }
);

// Of long data that is both compressed and permuted, pffexport gets only the start right.
const KNOWN_TO_PFFEXPORT = FORMS.filter(
  ({ format, encoding }) => format !== '4k' || encoding !== 'permuted'
);

test.skipIf(!hasPffexport).each(KNOWN_TO_PFFEXPORT)(
  'pffexport finds the same attachment in it ($format, $encoding)',
  (form) => {
    const [, content] = [...pffexport(writePst(TOP, form))].find(([path]) =>
      /Inbox\/Garden\/.*plan\.bin$/.test(path)
    );
    expect(Buffer.compare(content, PLAN)).toBe(0);
  }
);

test.skipIf(!hasReadpst).each(['ansi', 'unicode'])(
  'readpst finds the same items in a %s file',
  (format) => {
    const subjects = [...readpst(writePst(TOP, { format, encoding: 'permuted' }))]
      .filter(([path]) => path.endsWith('.eml'))
      .map(([, content]) => parse(content).get('Subject'));
    // It takes hidden items too.
    expect(subjects.sort()).toEqual(['A view', 'Forwarded', 'Plan', 'Welcome']);
  }
);

test('an item always gives the same bytes, and a password is said to protect nothing', async () => {
  const store = writePst(TOP, { hasPassword: true });
  const [first, second] = [await read(store), await read(store)];
  expect(second.items.map(({ bytes }) => bytes)).toEqual(first.items.map(({ bytes }) => bytes));
  expect(first.items[0].conversion).toMatch(/password/);
});

const MANY = {
  folders: [{ name: 'Inbox', items: Array.from({ length: 600 }, (_, at) => note(`n${at}x`)) }]
};

test('a store is listed, searched and exported like any mailbox', async () => {
  const mail = await openMail(
    { 'club.pst': new Blob([writePst(MANY)]) },
    indexingHost(Infinity, 2)
  );
  expect(mail.status().total).toBe(600);
  expect(await mail.arrange({ query: 'in:inbox "about n599x"' })).toMatchObject([
    { subject: 'n599x' }
  ]);
  const { text } = await mail.exported({ format: 'mbox' });
  expect(text.match(/^Subject: n\d+x/gm)).toHaveLength(600);
});

test('a cut file gives what can be read, and says that it is damaged', async () => {
  const store = writePst(MANY);
  const { items, reasons } = await read(store.subarray(0, Math.floor(store.length * 0.6)));
  expect(items.length).toBeGreaterThan(100);
  expect(items.length).toBeLessThan(600);
  expect(reasons).toEqual([
    expect.stringContaining(`damaged; ${items.length} items could be read`)
  ]);
});

test('a folder that holds its own ancestor is read once', async () => {
  const { items } = await read(
    writePst({ items: [note('a')], folders: [{ name: 'Loop', listsTop: true }] })
  );
  expect(items.map(({ subject }) => subject)).toEqual(['a']);
});

test('whatever is changed behind a right checksum, reading ends with items or with a reason of our own', async () => {
  const changes = fc.array(fc.tuple(fc.nat(60), fc.nat(400), fc.nat(255)), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...FORMS), changes, async (form, all) => {
      let count = 0;
      const tamper = (bytes) => {
        for (const [piece, at, value] of all) if (piece === count) bytes[at % bytes.length] = value;
        count++;
      };
      const { items, reasons } = await read(writePst(TOP, { ...form, tamper }));
      expect(items.length + reasons.length).toBeGreaterThan(0);
      expect(reasons.join()).not.toMatch(/TypeError|RangeError/);
    }),
    seeded(Number(process.env.FUZZ_RUNS ?? 300))
  );
});
