import { StreamedFile } from '$lib/formats/mbox/streamed-file.js';
import { scanMbox } from '$lib/formats/mbox/scan.js';
import fc from 'fast-check';
import { findMail, parse, readMbox, readMessage, writeMbox, writeMboxStream } from 'mimescope';
import { Readable } from 'node:stream';
import { expect, test, vi } from 'vitest';
import { seeded } from '../support/arbitraries.js';
import { bytes, latin1 } from '../support/bytes.js';
import { ENVELOPE, PASTED, mailboxSoup } from '../support/mailbox-soup.js';

/** It reuses one buffer, as some readers of files do. */
async function* chunksOf(content: Uint8Array, size: number) {
  const buffer = new Uint8Array(size);
  for (let at = 0; at < content.length; at += size) {
    const chunk = content.subarray(at, at + size);
    buffer.set(chunk);
    yield buffer.subarray(0, chunk.length);
  }
}

async function read(source, options = {}) {
  const texts = [];
  for await (const message of readMbox(source, options)) texts.push(latin1(message.asBytes()));
  return texts;
}

const SOURCES = {
  'a Buffer': (content) => Buffer.from(content),
  'an ArrayBuffer': (content) => content.slice().buffer,
  'a Blob': (content) => new Blob([content]),
  'a web stream': (content) => new Blob([content]).stream(),
  'a web stream that cannot be iterated': (content) => {
    const stream = new Blob([content]).stream();
    return { getReader: () => stream.getReader() };
  },
  'a Node stream': (content) => Readable.from([content.subarray(0, 9), content.subarray(9)])
};

test.each(Object.entries(SOURCES))('a message and a mailbox are read from %s', async (_, make) => {
  const mail = `${ENVELOPE}Subject: caf\xe9\n\n\xff\n`;
  expect(latin1((await readMessage(make(bytes(mail)))).asBytes())).toBe(mail);
  expect(await read(make(bytes(`${mail}\n${mail}\n`)))).toEqual([mail, mail]);
});

test('a stream gives the entries of a Blob, however it is cut and read', async () => {
  const entriesOf = async (file, readSize?) => {
    const entries = [];
    for await (const batch of scanMbox(file, { readSize }))
      for (const { start, end, bytes } of batch) entries.push([start, end, latin1(bytes)]);
    return entries;
  };
  const size = fc.oneof(fc.integer({ min: 20, max: 300 }), fc.integer({ min: 300, max: 9000 }));
  await fc.assert(
    fc.asyncProperty(mailboxSoup, size, size, async (text, chunkSize, readSize) => {
      const streamed = new StreamedFile(chunksOf(bytes(text), chunkSize), Infinity);
      expect(await entriesOf(streamed, readSize)).toEqual(await entriesOf(new Blob([bytes(text)])));
    }),
    seeded(200)
  );
});

test('a large stream gives the messages and the refusals of a Blob', async () => {
  const long = fc.tuple(fc.nat(600_000), fc.constantFrom(0, 0, 7, 9e6)).map(([length, error]) => {
    const body = `${PASTED}${'y'.repeat(length)}\n`;
    return `\n${ENVELOPE}Content-Length: ${body.length + error}\n\n${body}\n${ENVELOPE}To: t\n`;
  });
  const outcomeOf = async (source, messageBytes, keepsRefused) => {
    const seen = [];
    const onRefused = keepsRefused ? (_, entry) => seen.push(entry.text()) : undefined;
    try {
      for await (const message of readMbox(source, { limits: { messageBytes }, onRefused }))
        seen.push(Buffer.from(message.asBytes()).toString('latin1'));
    } catch (error) {
      seen.push(error.message);
    }
    return Promise.all(seen);
  };
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.oneof(mailboxSoup, long), { maxLength: 8 }),
      fc.integer({ min: 500, max: 200_000 }),
      fc.constantFrom(undefined, 3000, 300_000),
      fc.boolean(),
      async (pieces, chunkSize, ...settings) => {
        const content = Buffer.from(pieces.join(''), 'latin1');
        expect(await outcomeOf(chunksOf(content, chunkSize), ...settings)).toEqual(
          await outcomeOf(new Blob([content]), ...settings)
        );
      }
    ),
    seeded(40)
  );
});

test('an endless stream is read only a little ahead, is let go of behind, and is closed', async () => {
  const entry = bytes(`${ENVELOPE}Content-Length: 999999999999\n\n${'x'.repeat(100_000)}\n\n`);
  const release = vi.spyOn(StreamedFile.prototype, 'release');
  let made = 0;
  const stream = new Readable({ read: () => void (made++, stream.push(entry)) });
  let count = 0;
  for await (const message of readMbox(stream)) if (message && ++count === 200) break;
  expect(made - count).toBeLessThan(30);
  expect(stream.destroyed).toBe(true);
  expect(() => release.mock.contexts[0].slice(150 * entry.length, 151 * entry.length)).toThrow(
    'no longer held'
  );
  release.mockRestore();
});

test('a stream is cancelled at the size limit, and its own error is passed on', async () => {
  const cancel = vi.fn();
  const endless = new ReadableStream({ pull: (to) => to.enqueue(new Uint8Array(99)), cancel });
  await expect(readMessage(endless, { limits: { messageBytes: 1000 } })).rejects.toThrow('limit');
  expect(cancel).toHaveBeenCalled();
  const broken = new ReadableStream({ pull: (to) => to.error(new Error('Unplugged')) });
  await expect(read(broken)).rejects.toThrow('Unplugged');
});

test.each([
  ['inbox.mbox', /openAsBlob/],
  [Promise.resolve(new Blob([])), /Await it/],
  [new Response(''), /its body/],
  [Readable.from(['text']), /without an encoding/]
])('%s is refused with advice', async (source, advice) => {
  await expect(read(source)).rejects.toThrow(advice);
  await expect(
    readMessage(source instanceof Readable ? Readable.from(['a']) : source)
  ).rejects.toThrow(advice);
});

test('findMail takes bytes, and the name of a File', async () => {
  const mail = bytes('Subject: a\n\n');
  expect((await findMail(mail).next()).value).toMatchObject({ kind: 'message', name: '' });
  expect((await findMail(new File([mail], 'a.eml')).next()).value.name).toBe('a.eml');
});

test('the stream of a mailbox has the bytes of its Blob, and takes messages as it is read', async () => {
  const messages = ['Subject: a\n\nFrom here', 'To: b\r\n\r\n>From there\r\n'].map((text) =>
    parse(ENVELOPE + text)
  );
  expect(await new Response(writeMboxStream(messages)).text()).toBe(
    await (await writeMbox(messages)).text()
  );

  const events = [];
  function* endless() {
    try {
      for (;;) yield (events.push('taken'), messages[0]);
    } finally {
      events.push('closed');
    }
  }
  const reader = writeMboxStream(endless()).getReader();
  await reader.read();
  await reader.cancel();
  expect(events).toEqual(['taken', 'closed']);
});
