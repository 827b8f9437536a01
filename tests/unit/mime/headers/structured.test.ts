import { expect, test } from 'vitest';
import { parse, policies } from '$lib/mime/index.js';

const written = (header, changes) =>
  parse(`${header}\n\n`)
    .asString({ policy: policies.default.clone({ maxLineLength: 0, ...changes }) })
    .trimEnd();

test.each([
  ['Return-Path: <zoe@bücher.example>', '<zoe@xn--bcher-kva.example>'],
  ['Delivered-To: zoë@bücher.example', 'zo\\x{EB}@xn--bcher-kva.example'],
  ['List-Id: "Café, crew" <cafe.example.org>', '=?utf-8?b?Q2Fmw6ksIGNyZXc=?= <cafe.example.org>'],
  ['List-Id: <bücher.example>', '<xn--bcher-kva.example>'],
  [
    'Return-Receipt-To: Zoë <zoe@bücher.example>',
    '=?utf-8?q?Zo=C3=AB?= <zoe@xn--bcher-kva.example>'
  ],
  [
    'Received: from bücher.example (Zoë) for <zoë@x.org>; 5 Jan 2026 10:00 +0000',
    'from xn--bcher-kva.example (=?utf-8?q?Zo=C3=AB?=) for <zo\\x{EB}@x.org>; 5 Jan 2026 10:00 +0000'
  ],
  ['Final-Recipient: utf-8; zoë@x.org', 'utf-8; zo\\x{EB}@x.org'],
  [
    'List-Help: <https://bücher.example/(é)> (Zoë)',
    '<https://xn--bcher-kva.example/(%C3%A9)> (=?utf-8?q?Zo=C3=AB?=)'
  ],
  ['Date: 5 Jan 2026 10:00 +0100 (Zoë x)', '5 Jan 2026 10:00 +0100 (=?utf-8?b?Wm/DqyB4?=)'],
  ['MIME-Version: 1.0 (Zoë)', '1.0 (=?utf-8?q?Zo=C3=AB?=)']
])(
  'under a 7-bit policy, only the names and comments of %s become encoded words',
  (header, value) => {
    expect(written(header, { cteType: '7bit' })).toBe(`${header.split(':')[0]}: ${value}`);
  }
);

test('an address without an ASCII form stays UTF-8 where 8-bit bytes are allowed', () => {
  const header = 'Delivered-To: zoë@bücher.example';
  expect(written(header, { refoldSource: 'all' })).toBe(header);
});

test('refolding keeps a name in encoded words, which Outlook needs', () => {
  const words = Array(4).fill('=?utf-8?q?=C3=9Cbersicht_der_Beete?=').join(' ');
  const refolded = written(`Content-Type: a/b; name="${words}"`, { maxLineLength: 78 });
  expect(refolded.replaceAll('\n', '')).toBe(`Content-Type: a/b; name="${words}"`);
  expect(refolded).not.toMatch(/.{79}/);
});
