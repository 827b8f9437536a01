import { parse, policies } from '$lib/index.js';
import { expect, test } from 'vitest';
import { multipart } from '../../support/packed-mail.js';

const LONG = `Content-Description: ${'many words '.repeat(12)}end`;
const LEAF = `${LONG}\n\ntext`;
const SIGNATURE = 'Content-Type: application/pgp-signature\n\nsignature';

test.each([
  ['a part', LEAF],
  ['a part in a multipart', multipart('mixed', LEAF)],
  ['a part two multiparts down', multipart('mixed', multipart('alternative', LEAF))],
  ['an attached message', `Content-Type: message/rfc822\n\n${LEAF}`]
])('%s is refolded, unless it is signed', (_, content) => {
  for (const refoldSource of ['long', 'all']) {
    const policy = policies.default.clone({ refoldSource });
    const written = (subtype) => parse(multipart(subtype, content, SIGNATURE)).asString({ policy });
    expect(written('signed')).toContain(content);
    expect(written('mixed')).not.toContain(LONG);
  }
});
