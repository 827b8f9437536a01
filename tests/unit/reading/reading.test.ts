import { parse, readingOf, summarize, type ReadingOptions } from 'mimescope';
import { describe, expect, test } from 'vitest';
import { bytes } from '../support/bytes.js';
import { GIF, filePart, multipart, part } from '../support/packed-mail.js';

const text = (body: string) => part('text/plain', body);
const html = (body: string) => part('text/html', body);
const image = (...headers: string[]) => part('image/gif', GIF, ...headers);
const ATTACHED = 'Content-Disposition: attachment; filename=a';

const shown = (source: string, options?: ReadingOptions) =>
  readingOf(parse(source), options).sections.map((section) =>
    'decoded' in section ? section.decoded.text : `[${section.kind}]`
  );

describe('alternatives', () => {
  test('one form is shown, by preference', () => {
    const source = multipart(
      'mixed',
      multipart('alternative', text('plain'), html('rich')),
      text('footer')
    );
    expect(shown(source)).toEqual(['rich', 'footer']);
    expect(shown(source, { prefer: 'text' })).toEqual(['plain', 'footer']);
    expect(readingOf(parse(source)).hasAlternatives).toBe(true);
  });

  test.each(['', ' \n', '<html><body><div>&nbsp;<br></div></body></html>'])(
    'an empty form is passed over: %j',
    (empty) => {
      const source = multipart('alternative', text('plain'), html(empty));
      expect(shown(source)).toEqual(['plain']);
      expect(readingOf(parse(source)).hasAlternatives).toBe(false);
    }
  );

  test('the later of equal forms wins, and forms for programs never do', () => {
    const source = multipart(
      'alternative',
      html('first'),
      html('second'),
      part('text/x-amp-html', 'amp'),
      part('text/markdown', '*m*')
    );
    expect(shown(source)).toEqual(['second']);
  });

  test('text and HTML side by side are both shown', () => {
    const source = multipart('mixed', text('one'), html('two'));
    expect([shown(source), readingOf(parse(source)).hasAlternatives]).toEqual([
      ['one', 'two'],
      false
    ]);
  });

  test('a form may be split round an image, and may hold alternatives of its own', () => {
    const source = multipart(
      'alternative',
      text('plain'),
      multipart('mixed', multipart('alternative', html('a'), html('b')), image(), html('c'))
    );
    expect(shown(source)).toEqual(['b', '[image]', 'c']);
    expect(shown(source, { prefer: 'text' })).toEqual(['plain']);
  });
});

describe('inline parts', () => {
  test('an image is a section unless the HTML shows it or it is attached', () => {
    const related = multipart(
      'related',
      html('<img src="cid:a%40x">'),
      image('Content-ID: <a@x>'),
      image('Content-ID: <b@x>'),
      image('Content-Location: c.png')
    );
    const source = multipart('mixed', related, image(ATTACHED), part('image/svg+xml', '<svg/>'));
    expect(shown(source)).toEqual(['<img src="cid:a%40x">', '[image]']);
    expect(readingOf(parse(source)).attachments.slice(0, 3)).toMatchObject([
      { contentId: 'a@x', inline: true },
      { contentId: 'b@x' },
      { location: 'c.png' }
    ]);
  });

  test('text of other subtypes is shown', () => {
    expect(
      shown(multipart('mixed', part('text/x-diff', '+1'), part('text/vcard', 'BEGIN:VCARD')))
    ).toEqual(['+1']);
  });

  test.each([
    ['image/tiff', GIF, ['[image]']],
    ['application/octet-stream; name=a.gif', GIF, ['[image]']],
    ['image/png', 'II*\0', []],
    ['image/jpeg', '\0\0\0\x18ftypheic\0\0\0\0mif1', []],
    ['image/gif', '', []]
  ])('a picture is drawn by its bytes, whatever its label: %s %j', (type, content, sections) => {
    expect(shown(filePart(type, bytes(content)))).toEqual(sections);
  });

  test('a calendar is unfolded before its characters are decoded', () => {
    const calendar = 'BEGIN:VEVENT\r\nSUMMARY:Caf\xc3\r\n \xa9 \xe2\x82\n\t\xac\r\nEND:VEVENT';
    const source = filePart('text/calendar; charset=utf-8', bytes(calendar));
    expect(readingOf(parse(source)).sections).toMatchObject([{ events: [{ summary: 'Café €' }] }]);
  });

  test('flowed text is joined, and a chosen charset is used', () => {
    expect(shown(part('text/plain; format=flowed', 'one \ntwo'))).toEqual(['one two']);
    expect(
      shown(filePart('text/plain; charset=latin1', bytes('\xc4\xe0')), { charset: 'windows-1251' })
    ).toEqual(['Да']);
  });

  test('messages in a digest, and an .eml of the wrong type, can be opened', () => {
    const digest = multipart(
      'digest',
      '\nSubject: One\n\na',
      filePart('application/octet-stream; name=b.eml', bytes('Subject: Two\n\nb'))
    );
    expect(
      summarize(parse(digest)).attachments.map(({ message }) => message?.get('Subject'))
    ).toEqual(['One', 'Two']);
  });
});
