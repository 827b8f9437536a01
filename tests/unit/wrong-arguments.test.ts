import * as library from 'mimescope';
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { SIGNATURES } from './support/signatures.js';

const { parse, policies } = library;
const HEAD = 'From: z@x.org\nTo: a@x.org\nX-A: b\n';
const leaf = () => parse(`${HEAD}\nc\n`);
const multipart = () =>
  parse(`${HEAD}Content-Type: multipart/mixed; boundary=b\n\n--b\n\nc\n--b\n\nd\n--b--\n`);
const inspection = await library.inspect(leaf());
const utf8 = (text) => new TextEncoder().encode(text);

/** Each is tried in each place. */
const VALUES = {
  undefined: () => undefined,
  null: () => null,
  index: () => 0,
  flag: () => true,
  text: () => 'x',
  symbol: () => Symbol(),
  bigint: () => 1n,
  function: () => (value) => value,
  object: () => ({}),
  'bare object': () => Object.create(null),
  list: () => [],
  'list of numbers': () => [1, 2],
  'list of nothing': () => [null],
  map: () => new Map([[1, 2]]),
  date: () => new Date(0),
  pattern: () => /x/,
  promise: () => Promise.resolve(leaf()),
  bytes: () => utf8('x'),
  blob: () => new Blob([HEAD]),
  message: leaf
};

/** Kinds of parameter that are narrower than a value above: a good value, and the values that may pass. */
const KINDS = {
  certificate: [() => readFileSync('tests/fixtures/signed/ca.pem')],
  change: [() => ({ kind: 'remove-attachments' })],
  charset: [() => 'utf-8', 'text'],
  defect: [() => parse('Date: x\n\n').defects[0]],
  draft: [() => ({ from: 'z@x.org', to: 'a@x.org', subject: 's' })],
  envelope: [() => 'From z', 'text'],
  format: [() => 'mbox'],
  grammar: [() => library.headerGrammars.prose],
  inspection: [() => inspection],
  lines: [() => ['X-A: b\n']],
  mailbox: [() => ({ address: 'a@x.org' })],
  map: [() => new Map(), 'map'],
  name: [() => 'X-A', 'text'],
  object: [VALUES.object, 'object', 'bare object', 'message'],
  options: [VALUES.object, 'object', 'bare object', 'message', 'index'],
  picture: [() => utf8('GIF89a')],
  policy: [() => policies.smtp],
  settings: [VALUES.object, 'object', 'bare object'],
  sound: [() => utf8('.snd')],
  type: [() => 'text/plain', 'text']
};

const FOR_MULTIPARTS = /\.(?:attach|insertPart|movePart|removePart|preamble|epilogue|setBoundary)$/;

const collection = new library.Collection();
await collection.open(utf8(HEAD), 'a.eml');

const HOLDERS = {
  Collection: () => collection,
  ContentManager: () => new library.ContentManager(),
  FeedParser: () => new library.FeedParser(),
  HeaderRegistry: () => new library.HeaderRegistry(),
  Message: (name) => (FOR_MULTIPARTS.test(name) ? multipart() : leaf()),
  policy: () => policies.smtp
};

function parametersOf(name) {
  return (SIGNATURES[name].match(/[^, ]+/g) ?? []).map((parameter) => {
    const kinds = parameter
      .replace('?', '')
      .split('|')
      .map((kind) => KINDS[kind] ?? [VALUES[kind], kind]);
    const allowed = kinds.flatMap(([, ...names]) => names);
    if (parameter.endsWith('?')) allowed.push('undefined', 'null');
    return { good: kinds[0][0], allowed };
  });
}

const goodValues = (name) => parametersOf(name).map(({ good }) => good());

function call(name, values) {
  const [first, second] = name.split(/[ .]/);
  if (first === 'new') return new library[second](...values);
  if (second === 'filters') return library[first](...goodValues(first))(...values);
  if (!second) return library[name](...values);
  const holder = HOLDERS[first](name);
  return typeof holder[second] === 'function'
    ? holder[second](...values)
    : ([holder[second]] = values);
}

/** The engine does not go through the global name, so these are the errors that the library made on purpose. */
const deliberate = new WeakSet();
beforeAll(() => {
  const construct = (target, values) => {
    const error = new target(...values);
    deliberate.add(error);
    return error;
  };
  vi.stubGlobal('TypeError', new Proxy(TypeError, { construct }));
});
afterAll(() => vi.unstubAllGlobals());

/** Lazy results are run to their end, and a filter is applied. */
async function finish(result) {
  const value = await result;
  if (typeof value === 'function') value(leaf());
  else if (value?.next || value instanceof ReadableStream) {
    const items = [];
    for await (const item of value) if (items.push(item) > 100) throw new Error('It never ends.');
  }
}

async function outcomeOf(work) {
  try {
    await finish(work());
    return 'passes';
  } catch (error) {
    if (deliberate.has(error))
      return /\w+ \w+ \w+.*\.$/.test(error.message) ? 'refused' : `${error}`;
    return error instanceof library.MessageError || error instanceof RangeError
      ? 'objects'
      : `${error}`;
  }
}

test('an error of the engine is told from a refusal', async () => {
  expect(await outcomeOf(() => leaf().nothing())).toMatch(/^TypeError: .* is not a function/);
  expect(await outcomeOf(() => library.summarize(5))).toBe('refused');
});

function callablesOf(name, holder) {
  const found = [];
  for (let level = holder; level !== Object.prototype; level = Object.getPrototypeOf(level))
    for (const [key, { value, set }] of Object.entries(Object.getOwnPropertyDescriptors(level)))
      if (key !== 'constructor' && (set || typeof value === 'function'))
        found.push(`${name}.${key}`);
  return found;
}

test('the table has every function, class, method and setter that is exported', () => {
  const exported = Object.entries(library).flatMap(([name, value]) => {
    if (typeof value !== 'function' || value.prototype instanceof Error) return [];
    return /^[A-Z]/.test(name) ? [`new ${name}`, ...callablesOf(name, value.prototype)] : name;
  });
  const listed = Object.keys(SIGNATURES).filter((name) => !name.endsWith(' filters'));
  expect(new Set(listed)).toEqual(new Set([...exported, ...callablesOf('policy', policies.smtp)]));
});

test.each(Object.keys(SIGNATURES))('%s refuses wrong arguments in its own words', async (name) => {
  expect(await outcomeOf(() => call(name, goodValues(name)))).toBe('passes');
  const faults = [];
  for (const [place, { allowed }] of parametersOf(name).entries()) {
    for (const [kind, make] of Object.entries(VALUES)) {
      const outcome = await outcomeOf(() => call(name, goodValues(name).with(place, make())));
      const isFine = allowed.includes(kind) && (outcome === 'passes' || outcome === 'objects');
      if (outcome !== 'refused' && !isFine)
        faults.push(`argument ${place + 1}, ${kind}: ${outcome}`);
    }
  }
  expect(faults, faults.join('\n')).toEqual([]);
});

test('a function of one value and options can be given to map', async () => {
  const names = Object.keys(SIGNATURES).filter(
    (name) => /^\w+$/.test(name) && /^[^,]+, options\?$/.test(SIGNATURES[name])
  );
  const failed = [];
  for (const name of names.filter((each) => each !== 'addCharset')) {
    const outcome = await outcomeOf(() => goodValues(name).slice(0, 1).map(library[name])[0]);
    if (outcome !== 'passes') failed.push(name);
  }
  expect(names).toContain('summarize');
  expect(failed).toEqual([]);
});

/** The fields of each object of options. A wrong one may be ignored, but must not fail deep inside. */
const CONTENT =
  'contentType maintype subtype charset cte disposition filename cid params headers contentManager';
const DRAFT =
  'from to cc bcc replyTo subject date messageId inReplyTo references headers text html attachments policy';
const FIELDS = {
  addCharset: 'headerEncoding bodyEncoding outputCharset',
  collapseRfc2231Value: 'fallbackCharset',
  compose: DRAFT,
  composeForward: `${DRAFT} asAttachment`,
  composeReply: `${DRAFT} all quote`,
  decodedText: 'template',
  encodeHeader: 'charset headerName maxLineLength',
  encodeRfc2231: 'charset language',
  extractAttachments: 'charset limits includeEmbedded takenNames',
  formatAddress: 'utf8 charset',
  formatDate: 'useGmt localTime',
  inspect: 'keys',
  makeMessageId: 'domain idString',
  mimeApplication: 'subtype encoder params policy',
  mimeMultipart: 'subtype boundary parts params policy',
  mimeText: 'subtype charset params policy',
  openProtected: 'keys',
  parse: 'policy headersOnly limits',
  readKeys: 'password',
  readMbox: 'policy limits format onRefused',
  readMessage: 'policy limits',
  readingOf: 'charset limits prefer',
  summarize: 'charset limits',
  toMime: 'limits',
  toSmtp: 'envelope cteType',
  typedSubparts: 'maintype subtype',
  writeMbox: 'policy',
  'Collection.change': 'ids signal onProgress',
  'Collection.export': 'ids signal onProgress splitBy manifest',
  'Message.addAttachment': CONTENT,
  'Message.asBytes': 'policy unixFrom maxLineLength linesep mangleFrom',
  'Message.getContent': 'contentManager',
  'Message.getParam': 'header',
  'Message.getText': 'charset tidy',
  'Message.makeMixed': 'boundary',
  'Message.setContent': CONTENT,
  'Message.setParam': 'header charset language',
  'Message.setPayload': 'charset',
  'new FeedParser': 'policy limits',
  'new Message': 'policy'
};

test.each(Object.entries(FIELDS))(
  'no wrong option of %s fails deep inside',
  async (name, fields) => {
    const faults = [];
    for (const field of fields.split(' ')) {
      for (const [kind, make] of Object.entries(VALUES)) {
        const values = goodValues(name);
        values.at(-1)[field] = make();
        const outcome = await outcomeOf(() => call(name, values));
        if (!['passes', 'objects', 'refused'].includes(outcome))
          faults.push(`${field}, ${kind}: ${outcome}`);
      }
    }
    expect(faults, faults.join('\n')).toEqual([]);
  }
);
