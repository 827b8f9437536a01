import { parse } from '$lib/index.js';
import { outlineOf } from '$lib/analysis/outline.js';
import { SourceSyntax } from '$lib/worker/views/source-syntax.js';
import { expect, test } from 'vitest';

const MAIL = `Subject: a =?utf-8?q?b?=
Content-Type: multipart/mixed; boundary=b

preamble
--b
Content-Type: text/plain; charset="x y=1"
Content-Transfer-Encoding: quoted-printable

caf=C3=A9 au=
 lait
--b

--b
Content-Type: message/rfc822

To: pell@example.net

inner
--b--
epilogue`;

const kindOfEachByte = (pieces) => pieces.flatMap(({ kind, text }) => Array.from(text, () => kind));

test('an outline gives each byte the colour that the Source tab gives it', () => {
  const message = parse(MAIL);
  const { pieces } = outlineOf(message, { longest: () => Infinity });
  const inSourceTab = new SourceSyntax([...message.walk()], message.source).piecesOf(
    { start: 0, end: MAIL.length },
    undefined
  );
  expect(pieces.map(({ text }) => text).join('')).toBe(MAIL);
  expect(kindOfEachByte(pieces)).toEqual(kindOfEachByte(inSourceTab));
  const textsOf = (wanted) => pieces.filter(({ kind }) => kind === wanted).map(({ text }) => text);
  expect(textsOf('parameter')).toEqual(['boundary=', 'charset=']);
  expect(textsOf('encoded')).toEqual(['=?utf-8?q?b?=', '=C3=A9', '=']);
});

test('a body that is cut short says once how much is left out', () => {
  const message = parse('Content-Transfer-Encoding: quoted-printable\n\na=20b\nc=20d\n');
  const { pieces } = outlineOf(message, { longest: () => 8 });
  expect(pieces.slice(-3).map(({ text, omitted }) => [text, omitted])).toEqual([
    ['a', 0],
    ['=20', 0],
    ['b\n', 6]
  ]);
});
