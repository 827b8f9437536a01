import { decodeBase64 } from '$lib/mime/codecs/base64.js';
import { Base64Lines, base64Text } from '$lib/mime/codecs/base64-writer.js';
import { decodeQuotedPrintable, quotedPrintableLines } from '$lib/mime/codecs/quoted-printable.js';
import { recognizeEncoding } from '$lib/mime/codecs/transfer.js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../support/arbitraries.js';
import { bytes, latin1 } from '../../support/bytes.js';

const anyBytes = fc.uint8Array({ maxLength: 400, size: 'max' });

function decoded(decode, wire) {
  const kinds = new Set();
  return [latin1(decode(bytes(wire), (kind) => kinds.add(kind))), ...kinds];
}

describe('base64', () => {
  test.each([
    ['QmVh\r\nbn M=\n', 'Beans'],
    ['QmVhbnM', 'Beans', 'InvalidBase64PaddingDefect'],
    ['QmVhb', 'Bea', 'InvalidBase64LengthDefect'],
    ['Qm!Vh\xffbnM=', 'Beans', 'InvalidBase64CharactersDefect'],
    ['Qg==ZQ==\nYW5z', 'Beans', 'InvalidBase64PaddingDefect'],
    ['QmVhbnM=\n\n-- \nThe growers list', 'Beans', 'InvalidBase64CharactersDefect'],
    ['QmVh\n\n_____\nThe growers list\n', 'Bea', 'InvalidBase64CharactersDefect'],
    ['QmVh\n\n-- \nThe growers list\n', 'Bea', 'InvalidBase64CharactersDefect'],
    ['QmVh\n\nbnM=', 'Beans'],
    ['', '']
  ])('%j is %j', (wire, ...result) => {
    expect(decoded(decodeBase64, wire)).toEqual(result);
  });

  test('is written as Node writes it, and read back at any line width', () => {
    fc.assert(
      fc.property(anyBytes, fc.integer({ min: 1, max: 130 }), (data, width) => {
        const text = Buffer.from(data).toString('base64');
        const cutAt = (size) => text.replace(new RegExp(`.{1,${size}}`, 'g'), '$&\r\n');
        expect(base64Text(data)).toBe(text);
        expect(latin1(new Base64Lines(data, '\r\n', width).toBytes())).toBe(
          cutAt(Math.max(4, width & ~3))
        );
        const halves = new Base64Lines(data, '\r\n', width).splitLast();
        expect(halves.map((lines) => latin1(lines.toBytes())).join('')).toBe(
          cutAt(Math.max(4, width & ~3))
        );
        expect(decoded(decodeBase64, cutAt(width))).toEqual([latin1(data)]);
      }),
      seeded(1000)
    );
  });

  test('the fast loop gives what the plain one gives, which a blank after each character forces', () => {
    const piece = fc.oneof(
      fc.stringMatching(/^[A-Za-z0-9+/]{0,90}$/, { size: 'max' }),
      fc.constantFrom('\r\n', '*', '\xff')
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
        const wire = pieces.join('A');
        expect(decoded(decodeBase64, wire)).toEqual(
          decoded(decodeBase64, wire.replace(/[^\r\n]/g, '$& '))
        );
      }),
      seeded(1000)
    );
  });
});

describe('quoted-printable', () => {
  test.each([
    ['caf=C3=a9', 'caf\xc3\xa9'],
    ['a=\r\nb=\nc=\rd= \t\r\ne=\r\r\nf=', 'abcdef'],
    ['-- \n', '-- \n'],
    ['1=2 x=y =4', '1=2 x=y =4', 'InvalidQuotedPrintableDefect']
  ])('%j is %j', (wire, ...result) => {
    expect(decoded(decodeQuotedPrintable, wire)).toEqual(result);
  });

  test('any bytes come back, from lines no longer than asked', () => {
    fc.assert(
      fc.property(anyBytes, fc.integer({ min: 4, max: 76 }), (data, width) => {
        const wire = latin1(quotedPrintableLines(data, { ending: '\n', width, isText: false }));
        expect(wire.split('\n').filter((line) => line.length > width)).toEqual([]);
        expect(decoded(decodeQuotedPrintable, wire)).toEqual([latin1(data)]);
      }),
      seeded(1000)
    );
  });
});

test.each([
  ['BASE64', 'base64'],
  ['"base64";', 'base64'],
  ['Quoted Printable (sic)', 'quoted-printable'],
  ['8-bit', '8bit'],
  ['x-uue', 'uuencode'],
  ['rot13', undefined]
])('the transfer encoding %s is %s', (label, encoding) => {
  expect(recognizeEncoding(label)).toBe(encoding);
});
