import { expect, test } from 'vitest';
import { isHarmless } from '$lib/mime/headers/harmless.js';
import { parse, policies } from '$lib/mime/index.js';
import { partNodesOf } from '$lib/worker/views/message-view.js';

test.each([
  [`Content-Disposition: inline; filename*="utf-8''a.txt"`, 'InvalidHeaderDefect'],
  ['Content-Disposition: inline; filename*=a.txt', 'InvalidHeaderDefect'],
  ['Content-Disposition: inline; filename="=?utf-8?q?a?="', 'InvalidHeaderDefect'],
  ['To: "=?utf-8?q?Zoe?=" <zoe@example.org>', 'InvalidHeaderDefect'],
  ['To: (none)', 'ObsoleteHeaderDefect'],
  ['To: a@example.org,, b@example.org', 'ObsoleteHeaderDefect'],
  ['To: a . b@example.org', 'ObsoleteHeaderDefect']
])('%s has a defect that even a strict policy lets pass', (header, kind) => {
  const { defects } = parse(`${header}\n\n`, { policy: policies.strict });
  expect(defects.map((defect) => [defect.kind, isHarmless(defect)])).toEqual([[kind, true]]);
});

test.each([
  'Bcc: (none)',
  'To: Nobody: (none);',
  'To: A: a@x.org;, b@x.org',
  'To: < a@x.org > (A)'
])('%s is well formed', (header) => {
  expect(parse(`${header}\n\n`).defects).toEqual([]);
});

test('damage that leaves doubt is not harmless', () => {
  expect(parse('To: a@@example.org\n\n').defects.map(isHarmless)).toEqual([false]);
});

test('the reader of the app is shown only the defects that are not harmless', () => {
  const [{ defects }] = partNodesOf(parse('To: (none)\nCc: a@@example.org\n\nHello\n'));
  expect(defects.map(({ message }) => message.slice(0, 3))).toEqual(['Cc:']);
});
