import { LimitError, parse, summarize } from 'mimescope';
import { describe, expect, test } from 'vitest';
import { latin1 } from '../support/bytes.js';
import { BINHEX, appleFile, filePart, multipart, part } from '../support/packed-mail.js';

const files = (source: string) =>
  summarize(parse(source)).attachments.map((file) => [file.filename, latin1(file.bytes())]);

describe('AppleDouble and AppleSingle', () => {
  const header = (parameters = '') =>
    filePart(`application/applefile${parameters}`, appleFile('Caf\x8e.pdf'));
  const data = part('application/pdf; name=a.pdf', '%PDF');

  test.each([
    ['a pair', multipart('appledouble', header('; name=a.pdf'), data), 'a.pdf'],
    ['a flattened pair', multipart('mixed', header('; name="%a.pdf"'), data), 'a.pdf'],
    [
      'a pair whose header has the name',
      multipart('appledouble', header(), part('text/plain', '%PDF')),
      'Café.pdf'
    ],
    ['AppleSingle', filePart('application/applefile', appleFile('b.pdf', '%PDF')), 'b.pdf']
  ])('%s is one file', (_, source, name) => expect(files(source)).toEqual([[name, '%PDF']]));

  test.each([appleFile('a'), appleFile('a', '%PDF').subarray(0, -1)])(
    'what has no whole data fork is not passed off as the file: %#',
    (content) => {
      const source = multipart(
        'mixed',
        filePart('application/applefile; name=b.pdf', content),
        data
      );
      expect(files(source)).toEqual([
        ['b.pdf.applefile', latin1(content)],
        ['a.pdf', '%PDF']
      ]);
    }
  );
});

describe('BinHex', () => {
  const file = ['Café plan.txt', `Rota\x90\x90\x90\x90 ${'='.repeat(300)}\n`];

  test.each([
    part('application/mac-binhex40', BINHEX.replaceAll('\n', '\r\n')),
    part('application/octet-stream; name=a.hqx', BINHEX.slice(BINHEX.indexOf(':')))
  ])('a part gives its data fork: %#', (source) => expect(files(source)).toEqual([file]));

  test('files in text become attachments and leave it', () => {
    const source = part('text/plain', `Note: one\n${BINHEX}two\n${BINHEX}three`);
    expect([summarize(parse(source)).text, files(source)]).toEqual([
      'Note: one\ntwo\nthree',
      [file, file]
    ]);
  });

  test.each([
    ['its header', BINHEX.replace('80KC', '80KD')],
    ['its data fork', BINHEX.replace('Eh4K', 'Eh4L')],
    ['its resource fork', BINHEX.replace('CQpb', 'CQpc')],
    ['its length', BINHEX.replace('DhVR', '')]
  ])('with damage to %s it stays as it came', (_, damaged) => {
    expect(summarize(parse(part('text/plain', damaged)))).toMatchObject({
      text: damaged,
      attachments: []
    });
    expect(files(part('application/mac-binhex40; name=a.txt', damaged))).toEqual([
      ['a.txt.hqx', damaged]
    ]);
  });

  test('what it expands to counts towards the limit', () => {
    const message = parse(part('text/plain', BINHEX));
    expect(() => summarize(message, { limits: { expandedBytes: 300 } })).toThrow(LimitError);
  });
});
