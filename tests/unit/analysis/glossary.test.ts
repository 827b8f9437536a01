import { explainContentType, explainHeader } from '$lib/analysis/glossary.js';
import { ONCE_ONLY } from '$lib/mime/headers/names.js';
import { expect, test } from 'vitest';

test('a header is explained whatever its case', () => {
  expect(explainHeader('REPLY-to')).toEqual({
    sentence: 'Where replies go in place of the From address.',
    rfc: 'RFC 5322 §3.6.2'
  });
  expect(explainHeader('X-Priority')?.rfc).toBe('No RFC');
  expect(explainHeader('constructor')).toBeUndefined();
});

test('the once-only headers of the current standards have a sentence and a section', () => {
  for (const name of ONCE_ONLY.filter((name) => name !== 'orig-date'))
    expect(explainHeader(name)?.rfc, name).toMatch(/^RFC \d+ §[\d.]+$/);
});

test('a content type without a sentence gets that of its family', () => {
  expect(explainContentType('multipart/Related')?.rfc).toBe('RFC 2387 §3');
  expect(explainContentType('multipart/x-new')?.rfc).toBe('RFC 2046 §5.1.7');
  expect(explainContentType('chemical/x-pdb')).toBeUndefined();
});
