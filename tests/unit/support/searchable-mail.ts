import { SINGLE_THREAD } from '$lib/collection/host.js';
import { indexBatch } from '$lib/collection/search/index/batch.js';
import fc from 'fast-check';
import { utf8 } from './open-mail.js';

/** A host that indexes, with `helperCount` helpers whose tasks and results are copied as between threads. */
export const indexingHost = (indexBudget = Infinity, helperCount = 0) => ({
  ...SINGLE_THREAD,
  indexBudget,
  indexHelpersFor: () =>
    Array.from({ length: helperCount }, () => ({
      indexBatch: async (items, keepsRest) =>
        structuredClone(await indexBatch(structuredClone(items), keepsRest)),
      end: () => undefined
    }))
});

/** Few, and like each other, so that queries often just match or just miss. */
const WORDS = 'rent Rental parent a ren t é Straße 市 民 会 ภา usb 12 𠮷 𝐀b كتاب'.split(' ');
const GAPS = [
  ' ',
  ' ',
  ' ',
  '',
  '',
  '  ',
  '\n',
  '\n> ',
  '>',
  ', ',
  '.',
  '@',
  '-',
  ' - ',
  '🌱',
  '\u00a0',
  '\t'
];

export const text = fc
  .array(fc.tuple(fc.constantFrom(...GAPS), fc.constantFrom(...WORDS, '')), { maxLength: 8 })
  .map((pairs) => pairs.flat().join(''));
export const line = text.map((value) => value.replaceAll('\n', ' '));

const HEADERS = ['From', 'To', 'Cc', 'Bcc', 'Subject', 'List-Id', 'X-Note', 'Content-Language'];
const ADDRESSES = ['a@rent.org', 'Ren <t@a.org>', 't at a.org (Ren)'];

const headers = fc
  .array(fc.tuple(fc.constantFrom(...HEADERS), fc.oneof(line, fc.constantFrom(...ADDRESSES))))
  .map((all) => all.map(([name, value]) => `${name}: ${value}\n`).join(''));

const part = fc.oneof(
  text.map((body) => `Content-Type: text/plain; charset=utf-8\n\n${body}`),
  fc.tuple(text, text).map(([a, b]) => `Content-Type: text/html; charset=utf-8\n\n<p>${a}<b>${b}`),
  line.map((name) => `Content-Type: application/pdf; name="${name}.pdf"\n\nx`),
  fc.tuple(headers, text).map(([head, body]) => `Content-Type: message/rfc822\n\n${head}\n${body}`)
);

/** With one character for each byte. */
export const message = fc
  .tuple(headers, fc.array(part, { minLength: 1, maxLength: 3 }))
  .map(([head, parts]) =>
    utf8(
      `Message-ID: <m@x>\n${head}Content-Type: multipart/mixed; boundary=q\n\n--q\n${parts.join('\n--q\n')}\n--q--\n`
    )
  );

const FIELDS = ['from:', 'to:', 'cc:', 'with:', 'subject:', 'list:', 'filename:'];
const NAMED = ['header:X-Note=', 'header:Subject=', 'header:Content-Language='];
const EXACT = ['sender:a@rent.org', 'domain:a.org', 'filetype:pdf', 'header:cc', 'has:attachment'];

const phrase = fc
  .array(fc.oneof(fc.constantFrom(...WORDS), fc.constantFrom(...GAPS)), {
    minLength: 1,
    maxLength: 4
  })
  .map((pieces) => pieces.join(''))
  .filter((value) => value.trim() !== '');

export const term = fc.oneof(
  { weight: 1, arbitrary: fc.constantFrom(...EXACT) },
  {
    weight: 9,
    arbitrary: fc
      .tuple(
        fc.oneof(fc.constant(''), fc.constant(''), fc.constantFrom(...FIELDS, ...NAMED)),
        fc.constantFrom('', '*'),
        phrase,
        fc.constantFrom('', '*'),
        fc.boolean()
      )
      .map(([field, before, value, after, isQuoted]) => {
        const written = isQuoted || /\s|^-/.test(value) ? `"${value}"` : value;
        return field + before + written + after;
      })
  }
);

export const query = fc.oneof(
  term,
  fc.tuple(term, fc.constantFrom(' ', ' OR ', ' -'), term).map((pieces) => pieces.join('')),
  fc.tuple(term, term, term).map(([a, b, c]) => `(${a} OR ${b}) NOT ${c}`)
);
