import { DistinctNames, nameFromSubject, safeFileName } from '$lib/reading/file-names.js';
import { listedFileName } from '$lib/reading/attachment-names.js';
import { expect, test } from 'vitest';

test.each([
  ['../../etc/passwd', 'passwd'],
  ['C:\\Users\\a\\plan.doc', 'plan.doc'],
  ['Invoice 4471/2024.pdf', 'Invoice 4471_2024.pdf'],
  ['a/../../b\\c.txt', 'a_.._.._b_c.txt'],
  ['\u200b/etc/passwd', 'passwd'],
  ['\\\\host\\share\\a.doc', 'a.doc'],
  ['a\0b\r\n.txt', 'ab.txt'],
  ['photo\u202egnp.exe', 'photognp.exe'],
  ['what?: "this".txt', 'what__ _this_.txt'],
  ['.bashrc. ', 'bashrc'],
  ['NUL', '_NUL'],
  ['com1.tar.gz', '_com1.tar.gz'],
  ['console.txt', 'console.txt'],
  ['..', 'fallback'],
  ['👩‍🌾 plán.txt', '👩‍🌾 plán.txt'],
  [`${'畑'.repeat(200)}.pdf`, `${'畑'.repeat(60)}.pdf`]
])('%j is saved as %j', (name, safe) => {
  expect(safeFileName(name, 'fallback')).toBe(safe);
});

test.each([
  ['Statement 01/03/2024: final?.pdf', 'Statement 01/03/2024: final?.pdf'],
  ['photo\u202egnp.exe ', 'photognp.exe'],
  ['C:\\Users\\a\\plan.doc', 'plan.doc'],
  [undefined, 'attachment.pdf']
])('%j is listed as %j', (filename, listed) => {
  expect(listedFileName({ filename, contentType: 'application/pdf' })).toBe(listed);
});

test('a subject keeps what stands before a slash', () => {
  expect(nameFromSubject('Re: rota 3/4', '.eml')).toBe('Re rota 3 4.eml');
  expect(nameFromSubject('', '.eml')).toBe('message.eml');
});

test('names differ even where case and composition are ignored', () => {
  const names = new DistinctNames();
  expect(['é.txt', 'É.txt', 'é (3).txt', 'e\u0301.txt'].map((name) => names.take(name))).toEqual([
    'é.txt',
    'É (2).txt',
    'é (3).txt',
    'e\u0301 (4).txt'
  ]);
});
