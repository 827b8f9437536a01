import { Builder } from '$lib/editing/builder/builder.js';
import fc from 'fast-check';
import { compose, parse, policies, summarize } from 'mimescope';
import { randomBytes } from 'node:crypto';
import { expect, test, vi } from 'vitest';

let lastKey = 0;
const fileOf = (name, content, more = {}) => ({
  key: ++lastKey,
  name,
  content: new Blob([content]),
  contentType: '',
  cid: undefined,
  ...more
});
const formOf = (changes = {}) => ({
  from: 'Zoë <zoe@example.org>',
  to: 'ash@example.org',
  cc: '',
  bcc: '',
  replyTo: '',
  subject: 'Rota',
  date: '',
  headers: [],
  text: 'Hello\n',
  html: '',
  files: [],
  stamp: { time: Date.UTC(2026, 0, 5, 10), seed: '0123456789abcdef'.repeat(2) },
  ...changes
});
const bytesOf = async (form) =>
  Buffer.from(await (await new Builder().build(form)).blob.arrayBuffer());
const built = async (changes) => parse(await bytesOf(formOf(changes)), { policy: policies.strict });
const previewOf = (changes) => new Builder().preview(formOf(changes));
const sourceOf = ({ outline }) => outline.pieces.map(({ text }) => text).join('');
const INNER = compose({
  from: 'pell@example.org',
  to: 'zoe@example.org',
  subject: 'Inner',
  text: 'See the file.',
  attachments: [{ filename: 'inner.bin', content: randomBytes(5000) }]
}).asBytes();
const EVERYTHING = {
  html: '<img src="cid:dot@example.org">',
  files: [
    fileOf('data.bin', randomBytes(100_000)),
    fileOf('dot.gif', 'GIF89a', { cid: 'dot@example.org' }),
    fileOf('empty.txt', ''),
    fileOf('inner.eml', INNER, { contentType: 'message/rfc822' })
  ]
};

test('the preview is the download, with true sizes and every omitted byte counted', async () => {
  const { outline } = await previewOf(EVERYTHING);
  const bytes = await bytesOf(formOf(EVERYTHING));
  let at = 0;
  for (const { text, omitted } of outline.pieces) {
    expect(bytes.toString('utf8', at, at + Buffer.byteLength(text))).toBe(text);
    at += Buffer.byteLength(text) + omitted;
  }
  expect([at, outline.size]).toEqual([bytes.length, bytes.length]);
  expect(outline.parts.map(({ contentType, size }) => [contentType, size])).toEqual(
    [...parse(bytes).walk()].map((part) => [
      part.getContentType(),
      part.spans.whole.end - part.spans.whole.start
    ])
  );
  expect(sourceOf({ outline }).length).toBeLessThan(4000);
});

test('the nesting follows from what the form has', async () => {
  const { outline } = await previewOf({ ...EVERYTHING, files: EVERYTHING.files.slice(0, 2) });
  expect(outline.parts.map(({ depth, contentType }) => `${depth} ${contentType}`)).toEqual([
    '0 multipart/mixed',
    '1 multipart/alternative',
    '2 text/plain',
    '2 multipart/related',
    '3 text/html',
    '3 image/gif',
    '1 application/octet-stream'
  ]);
  expect((await built({ text: '', html: '<p>Hi' })).getContentType()).toBe('text/html');
});

test.each([0, 1, 57, 57 * 65_536, 57 * 65_536 + 1])('a file of %i bytes arrives', async (size) => {
  const content = randomBytes(size);
  const [file] = summarize(await built({ files: [fileOf('ü.bin', content)] })).attachments;
  expect([file.filename, content.equals(file.bytes())]).toEqual(['ü.bin', true]);
});

test.each(['two\nlines.txt', 'a"b\\c.txt', '\u202etxt.exe', ''])(
  'the name %j arrives',
  async (name) => {
    const message = parse(await bytesOf(formOf({ files: [fileOf(name, 'a')] })));
    expect(message.getPayload(1).getFilename() ?? '').toBe(name.replace('\n', ' '));
  }
);

test('whatever is typed into a field gives a preview', async () => {
  const typed = fc.string({ unit: fc.constantFrom(...'a@<>",;:()\\. é=?[]\t\0'), maxLength: 12 });
  const place = fc.constantFrom('from', 'to', 'cc', 'bcc', 'replyTo', 'subject', 'date');
  const property = fc.asyncProperty(place, typed, typed, async (name, value, contentType) => {
    const files = [fileOf('a.txt', 'a', { contentType })];
    expect(sourceOf(await previewOf({ [name]: value, files }))).toContain('Hello');
  });
  await fc.assert(property, { seed: 6, numRuns: 150 });
});

test('typing and changing a type do not read a file again', async () => {
  const file = fileOf('data.bin', randomBytes(1000));
  const reads = ['slice', 'stream', 'arrayBuffer'].map((name) => vi.spyOn(file.content, name));
  const countReads = () => reads.reduce((total, read) => total + read.mock.calls.length, 0);
  const builder = new Builder();
  await builder.preview(formOf({ files: [file] }));
  const readsAtFirst = countReads();
  await builder.preview(formOf({ files: [file], text: 'More' }));
  await builder.build(formOf({ files: [{ ...file, contentType: 'application/pdf' }] }));
  expect(readsAtFirst).toBeGreaterThan(0);
  expect(countReads()).toBe(readsAtFirst);
});

test('a form gives the same bytes each time, even if its text quotes its own source', async () => {
  const text = (await bytesOf(formOf(EVERYTHING))).toString('utf8', 0, 900).replaceAll('\r', '');
  const form = formOf({ ...EVERYTHING, text });
  const bytes = await bytesOf(form);
  expect(bytes.equals(await bytesOf(form))).toBe(true);
  expect(summarize(parse(bytes)).text).toBe(text);
});

test.each([
  ['to', 'ash@', 'To: ash@'],
  ['from', 'Zoe <', 'From: Zoe <'],
  ['replyTo', 'pell', 'Reply-To: pell'],
  ['date', '5 Jan', 'Date: 5 Jan']
])('a half-typed %s is previewed, and refused as a download', async (place, value, line) => {
  const preview = await previewOf({ [place]: value });
  expect(sourceOf(preview)).toContain(`${line}\r\n`);
  expect(preview.problems.map((problem) => problem.place)).toEqual([place]);
  await expect(built({ [place]: value })).rejects.toThrow(`${line.split(':')[0]}:`);
});

test('Date and Message-ID come from the stamp, unless they are given', async () => {
  const message = await built({});
  expect(message.get('Date')).toBe('Mon, 05 Jan 2026 10:00:00 +0000');
  expect(message.get('Message-ID')).toBe(`<${formOf().stamp.seed}@example.org>`);
  const dated = await built({ date: '2026-03-01 09:30 +0100' });
  expect(dated.get('Date')).toBe('Sun, 01 Mar 2026 09:30:00 +0100');
});

test('further headers are set and added in order', async () => {
  const header = (action, name, value) => ({ action, name, value });
  const message = await built({
    headers: [
      header('add', 'Keywords', 'a'),
      header('add', 'Keywords', 'b'),
      header('set', 'Subject', 'Other')
    ]
  });
  expect([message.getAll('Keywords'), message.getAll('Subject')]).toEqual([['a', 'b'], ['Other']]);
  await expect(built({ headers: [header('add', 'Subject', 'x')] })).rejects.toThrow('only once');
  await expect(built({ headers: [header('set', 'Content-Type', 'a/b')] })).rejects.toThrow(
    'follows from the parts'
  );
});

test.each([
  ['photo.jpg', Buffer.from('89504e470d0a1a0a', 'hex'), '', 'image/png'],
  ['notes.txt', 'é', '', 'text/plain; charset=utf-8'],
  ['notes.txt', Buffer.of(0xe9), '', 'text/plain'],
  ['saved.eml', 'Subject: x\n\n', '', 'application/octet-stream'],
  ['notes.txt', 'a,b', 'text/csv', 'text/csv']
])('%s with %j and the choice “%s” is %s', async (name, content, contentType, expected) => {
  const message = parse(await bytesOf(formOf({ files: [fileOf(name, content, { contentType })] })));
  expect(message.getPayload(1).get('Content-Type').replaceAll('"', '')).toBe(expected);
});

test.each(['image/', 'multipart/mixed'])('the type %s is a problem', async (contentType) => {
  const file = fileOf('a.txt', 'a', { contentType });
  const { problems, outline } = await previewOf({ files: [file] });
  expect(problems.map(({ place }) => place)).toEqual([file.key]);
  expect(outline.parts.at(-1).contentType).toBe('text/plain');
});

test('an attached 8-bit message gets CRLF, and is labelled up to the top', async () => {
  const file = fileOf('a.eml', 'subject:  Odd\n\nCafé\n', { contentType: 'message/rfc822' });
  const message = parse(await bytesOf(formOf({ files: [file] })));
  const part = message.getPayload(1);
  expect(Buffer.from(part.getBytes()).toString()).toBe('subject:  Odd\r\n\r\nCafé\r\n');
  expect([message.getTransferEncoding(), part.getTransferEncoding()]).toEqual(['8bit', '8bit']);
});

test('a file that can no longer be read is named, and the rest is previewed', async () => {
  const file = fileOf('gone.txt', 'a');
  for (const read of ['slice', 'stream', 'arrayBuffer'])
    vi.spyOn(file.content, read).mockImplementation(() => {
      throw new DOMException('Gone', 'NotFoundError');
    });
  const preview = await previewOf({ files: [file] });
  expect(preview.problems[0].reason).toContain('gone.txt has changed');
  expect(sourceOf(preview)).toContain('Hello');
});

test('a cid without a picture, and a picture without a cid: link, are remarked on', async () => {
  const files = [fileOf('dot.gif', 'GIF89a', { cid: 'dot@example.org' })];
  expect((await previewOf({ html: '<img src="cid:other">', files })).remarks).toEqual([
    'The HTML points to cid:other, but no picture has that id.',
    'dot.gif is inline, but the HTML does not show it.'
  ]);
});
