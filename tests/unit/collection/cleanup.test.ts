import { targetsFor } from '$lib/editing/redaction/stand-ins.js';
import { CleanupApi } from '$lib/worker/api/cleanup.js';
import { createHash } from 'node:crypto';
import PostalMime from 'postal-mime';
import { describe, expect, test } from 'vitest';
import { latin1 } from '../support/bytes.js';
import { multipart } from '../support/open-editor.js';
import { mbox, openMail } from '../support/open-mail.js';
import { readZip } from '../support/zip.js';

const file = (name: string, size: number, more = '') =>
  `Content-Type: application/octet-stream\nContent-Disposition: attachment; filename=${name}\n${more}Content-Transfer-Encoding: base64\n\n${Buffer.alloc(size, 7).toString('base64').replace(/.{76}/g, '$&\n')}`;
const withFiles = (...parts: string[]) =>
  `Subject: s\n${multipart('mixed', 'b', '\nSee these.', ...parts)}`;
const textOf = async (collection, id: number) => latin1((await collection.load(id)).source);

describe('removing duplicates', () => {
  async function leftOf(...messages: string[]) {
    const { collection, arrange } = await openMail({ 'box.mbox': mbox(...messages) });
    await collection.changes.cleanUp(undefined, { kind: 'remove-duplicates' });
    return (await arrange({})).map(({ id }) => id);
  }
  const SAME = 'Message-ID: <a@x>\nSubject: a\n\nx\ny\n';

  test('takes only copies whose content is the same, in any line ends', async () => {
    const others = [`Status: RO\n${SAME}`, SAME.replace('y', 'z'), SAME.replaceAll('\n', '\r\n')];
    expect(await leftOf(SAME, ...others)).toEqual([0, 2]);
  });

  test.each(['Date', 'From', 'To', 'Cc', 'Subject'])(
    'keeps both if their %s differs',
    async (name) => {
      const messages = ['a', 'b'].map((value) => `Message-ID: <a@x>\n${name}: ${value}\n\nx\n`);
      expect(await leftOf(...messages)).toEqual([0, 1]);
    }
  );

  test('keeps the copy that its mail program has not deleted', async () => {
    expect(await leftOf(`X-Mozilla-Status: 0008\n${SAME}`, SAME, SAME)).toEqual([1]);
  });
});

describe('removing attachments', () => {
  const MAILBOX = mbox(
    withFiles(file('plan.pdf', 2_100_000), file('list.csv', 30)),
    withFiles(file('photo.jpeg', 5000)),
    'Subject: plain\n\nx\n'
  );
  const strip = (rule) => ({ kind: 'strip-attachments', rule });

  test('leaves a note that another reader shows as text, and the rest as it was', async () => {
    const { collection } = await openMail({ 'box.mbox': MAILBOX });
    const report = await collection.changes.cleanUp(undefined, strip({ largerThan: 5000 }));
    expect(report).toMatchObject({ changed: 1, unchanged: 2, refused: [] });
    const text = await textOf(collection, 0);
    expect(text).toContain(file('list.csv', 30));
    const read = await PostalMime.parse(text);
    const hash = createHash('sha256').update(Buffer.alloc(2_100_000, 7)).digest('hex');
    expect(read.attachments.map(({ filename }) => filename)).toEqual(['list.csv']);
    expect(read.text).toMatch(/^See these\./);
    expect(read.text).toContain(`plan.pdf (2,100,000 bytes)\nSHA-256: ${hash}`);
  });

  test('makes sizes, the clip and searches follow, and one undo brings all back', async () => {
    const { collection, arrange, status, exported } = await openMail({ 'box.mbox': MAILBOX });
    await collection.changes.cleanUp(undefined, strip({ largerThan: 0 }));
    expect(await arrange({ query: 'larger:1M OR has:attachment' })).toEqual([]);
    const { text } = await exported({ format: 'mbox' });
    expect(status()).toMatchObject({
      totalBytes: text.length,
      lastBatch: { count: 2, freedBytes: MAILBOX.length - text.length }
    });
    await collection.changes.undoLastBatch();
    expect((await exported({ format: 'mbox' })).text).toBe(MAILBOX);
  });

  test('takes what the preview counted and what was saved first', async () => {
    const { collection, exported } = await openMail({ 'box.mbox': MAILBOX });
    const rule = { largerThan: 0, types: ['jpg', 'csv'] };
    const preview = await new CleanupApi(collection).previewRemoval([0, 1, 2], rule);
    expect(preview).toMatchObject({ fileCount: 2, messageCount: 2, bytes: 5030 });
    const saved = await readZip((await exported({ format: 'attachments', rule })).downloads[0]);
    await collection.changes.cleanUp(undefined, strip(rule));
    const notes = (await exported({ format: 'mbox' })).text.match(/(?<=SHA-256: )\w+/g);
    expect(notes).toEqual(saved.map(({ sha256 }) => sha256));
    expect(notes).toHaveLength(2);
  });

  test.each([
    [
      'a picture that the HTML shows',
      multipart(
        'mixed',
        'b',
        'Content-Type: text/html\n\n<img src="cid:l">',
        file('l.png', 9, 'Content-ID: <l>\n')
      )
    ],
    [
      'an encrypted body',
      'Content-Type: application/pkcs7-mime; smime-type=enveloped-data; name=smime.p7m\nContent-Disposition: attachment\n\nMIAG\n'
    ],
    [
      'a PGP body',
      multipart(
        'encrypted; protocol="application/pgp-encrypted"',
        'b',
        'Content-Type: application/pgp-encrypted\n\nVersion: 1',
        file('msg.asc', 9)
      )
    ]
  ])('leaves %s alone', async (_, text) => {
    const { collection } = await openMail({ 'a.eml': `Subject: s\n${text}` });
    expect((await collection.changes.cleanUp([0], strip({ largerThan: 0 }))).changed).toBe(0);
  });

  test('leaves a note where the file was the whole message', async () => {
    const { collection } = await openMail({ 'a.eml': `Subject: s\n${file('scan.pdf', 9)}\n` });
    await collection.changes.cleanUp([0], strip({ largerThan: 0 }));
    const read = await PostalMime.parse(await textOf(collection, 0));
    expect([read.subject, read.attachments]).toEqual(['s', []]);
    expect(read.text).toContain('scan.pdf (9 bytes)');
  });

  test('changes nothing if it is cancelled', async () => {
    const { collection, status } = await openMail({ 'box.mbox': MAILBOX });
    const api = new CleanupApi(collection);
    const running = api.run([0, 1], strip({ largerThan: 0 }));
    api.cancel();
    expect([await running, status().hasUndownloadedEdits]).toEqual([undefined, false]);
  });
});

describe('redacting many', () => {
  const letter = (from: string, to: string, body: string) =>
    `From: ${from}\nTo: ${to}\n\n${body}\n`;
  const TOBIN = 'Tobin Marsh <tobin@example.org>';
  const WREN = 'Wren Ashby <wren@example.net>';

  async function redact(collection, ids: number[]) {
    const api = new CleanupApi(collection);
    const targets = targetsFor(await api.people(ids));
    await api.run(ids, { kind: 'redact', redaction: { targets } });
    const texts = [];
    for (const id of ids) texts.push(await textOf(collection, id));
    return { texts, leftovers: await api.leftovers(ids, targets) };
  }
  const open = async (...messages) =>
    (await openMail({ 'box.mbox': mbox(...messages) })).collection;
  const person = (number: number) => `Person${number} <person${number}@redacted.invalid>`;

  test('gives a person one stand-in, under any address and where only the text names them', async () => {
    const collection = await open(
      letter(TOBIN, WREN, 'Dear Wren'),
      letter(WREN, 'Tobin Marsh <marsh@example.com>', 'Dear Tobin'),
      letter('pell@example.net', WREN, 'Ask Tobin Marsh.')
    );
    const { texts, leftovers } = await redact(collection, [0, 1, 2]);
    expect(texts).toEqual([
      letter(person(1), person(2), 'Dear Person2'),
      letter(person(2), person(1), 'Dear Person1'),
      letter('person3@redacted.invalid', person(2), 'Ask Person1.')
    ]);
    expect(leftovers.withTargets).toHaveLength(0);
  });

  test('keeps the stand-ins of an earlier step', async () => {
    const collection = await open(letter(TOBIN, WREN, 'x'), letter('pell@example.net', WREN, 'x'));
    await redact(collection, [0]);
    expect((await redact(collection, [1])).texts).toEqual([
      letter('person3@redacted.invalid', person(2), 'x')
    ]);
  });

  test('takes nobody for another who has the same first name', async () => {
    const collection = await open(
      letter('Ana Lind <a@x.org>', 'Ana Roth <b@x.org>', 'Ana, Ana Roth')
    );
    expect((await redact(collection, [0])).texts[0]).toContain('\n\nPerson, Person2\n');
  });

  test('leaves ordinary words in lower case, and common ones in any', async () => {
    const letters = Array.from({ length: 6 }, (_, index) =>
      letter(
        'The Mark Agency <m@x.org>',
        WREN,
        index < 2 ? 'The rule: mark the day, Mark.' : 'By the way'
      )
    );
    const { texts } = await redact(await open(...letters), [0, 1, 2, 3, 4, 5]);
    expect(texts[0]).toContain('\n\nThe rule: mark the day, Person1.\n');
  });

  test('tells which messages still hold a name, in a file', async () => {
    const pdf = 'Content-Type: application/pdf; name=a.pdf\n\n%PDF Tobin Marsh';
    const collection = await open(letter(TOBIN, WREN, 'x'), `From: ${TOBIN}\n${withFiles(pdf)}`);
    const { leftovers } = await redact(collection, [0, 1]);
    expect([[...leftovers.withTargets], [...leftovers.withUnsearched]]).toEqual([[1], [1]]);
  });
});
