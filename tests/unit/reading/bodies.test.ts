import { parse, readingOf, summarize } from 'mimescope';
import { describe, expect, test } from 'vitest';
import { bytes, latin1 } from '../support/bytes.js';
import { filePart, multipart, part } from '../support/packed-mail.js';

const text = (body: string) => part('text/plain', body);
const summary = (source: string | Uint8Array) => summarize(parse(source));
const names = (source: string) => summary(source).attachments.map(({ filename }) => filename);
const kinds = (source: string, prefer?: 'text') =>
  readingOf(parse(source), { prefer }).sections.map(({ kind }) => kind);

describe('text with a file name', () => {
  const notes = part('text/plain; name=a.txt', 'Notes');
  const page = (...headers: string[]) => part('text/html; name=b.html', 'Page', ...headers);

  test('is a file beside a body, and is shown once', () => {
    const source = multipart('mixed', text('Body'), notes, page());
    expect([names(source), kinds(source)]).toEqual([
      ['a.txt', 'b.html'],
      ['text', 'text']
    ]);
    expect(summary(source)).toMatchObject({ text: 'Body\nNotes', html: undefined });
  });

  test('a page is shown where it asks to be, or comes first', () => {
    expect(kinds(multipart('mixed', text('Body'), page('Content-Disposition: inline')))).toEqual([
      'text',
      'html'
    ]);
    expect(kinds(multipart('mixed', page(), text('Footer')))).toEqual(['html', 'text']);
  });

  test('is no file where it is the body', () => {
    expect(names(multipart('mixed', page(), notes))).toEqual(['a.txt']);
    expect(
      names(multipart('mixed', multipart('alternative', notes, page()), text('Footer')))
    ).toEqual([]);
  });
});

describe('a body that is only RTF', () => {
  const rtf = bytes(String.raw`{\rtf1 {\b Rich}{\pict ffd8ffe0}}`);
  const readpst = filePart(
    'application/rtf',
    rtf,
    'Content-Disposition: attachment; filename=rtf-body.rtf'
  );

  test.each([multipart('mixed', readpst), filePart('text/rtf', rtf)])(
    'gives both forms: %#',
    (source) => {
      expect(summary(source)).toMatchObject({
        text: 'Rich',
        html: expect.stringMatching(/<b>Rich<\/b>/)
      });
      expect([kinds(source), kinds(source, 'text')]).toEqual([['html'], ['text']]);
      expect(summary(source).attachments[1]).toMatchObject({
        contentType: 'image/jpeg',
        inline: true
      });
    }
  );

  test('gives way to the forms that the message has', () => {
    expect(summary(multipart('mixed', text('Own'), readpst)).text).toBe('Own');
    expect(kinds(multipart('alternative', text('Own'), filePart('text/rtf', rtf)))).toEqual([
      'html'
    ]);
    const source = multipart('mixed', part('text/html', 'Own'), readpst);
    expect([summary(source).html, names(source)]).toEqual(['Own', ['rtf-body.rtf']]);
  });

  test('an attached document is not the body', () => {
    expect(kinds(multipart('mixed', filePart('application/rtf; name=a.rtf', rtf)))).toEqual([]);
  });
});

describe('enriched text', () => {
  const read = (body: string, type = 'text/enriched') => {
    const { text: plain, html = '' } = summary(part(type, body));
    return [plain, html.replace(/^.*?<div.*?>|<\/div>$/g, '')];
  };

  test.each([
    ['<Bold>a\nb</bold>\n\n<<c&', 'a b\n<c&', '<b>a b</b>\n&lt;c&amp;'],
    ['<color><param>FFFF,0000,8080</param>a</color>', 'a', '<span style="color:#FF0080">a</span>'],
    ['<color><param>red;x:"</param>a</color><x-y><param>p</param>b</x-y>', 'ab', 'ab'],
    ['<fontfamily><param>A"\';B</param>a', 'a', `<span style="font-family:'AB'">a</span>`],
    ['a<center>b</center>\n\nc', 'a\nb\nc', 'a<div style="text-align:center">b</div>c'],
    ['<nofill>a\n b</nofill>', 'a\n b\n', '<div>a\n b</div>'],
    ['<excerpt>a\n\nb</excerpt>c', '> a\n> b\nc', '<blockquote type="cite">a\nb</blockquote>c'],
    ['<bold><italic>a</bold>b</italic></div>', 'ab', '<b><i>a</i></b>b']
  ])('%j', (body, plain, html) => expect(read(body)).toEqual([plain, html]));

  test('text/richtext has its own breaks, signs and comments', () => {
    expect(read('a\n\nb<nl>\n<lt><comment>x<nl></comment><bold>c</bold>', 'text/richtext')).toEqual(
      ['a b\n<c', 'a b\n&lt;<b>c</b>']
    );
  });

  test('it is a form of the body, and gives only what the other forms do not', () => {
    const enriched = part('text/enriched', 'Rich');
    const pair = multipart('alternative', text('Plain'), enriched);
    expect([kinds(enriched), kinds(enriched, 'text'), kinds(pair)]).toEqual([
      ['html'],
      ['text'],
      ['html']
    ]);
    expect(summary(pair)).toMatchObject({ text: 'Plain', attachments: [] });
    expect(summary(multipart('alternative', enriched, part('text/html', 'Own')))).toMatchObject({
      text: 'Rich',
      html: 'Own'
    });
  });
});

describe('mail that Eudora stored', () => {
  const stored = (body: string) => part('multipart/mixed; boundary=gone', body);

  test.each([
    [stored('<x-html>\n<b>a</b>\n</x-html>\n'), { html: '<b>a</b>\n', text: undefined }],
    [stored('<x-html><b>a</b></x-html>\nFooter'), { html: '<b>a</b>', text: 'Footer' }],
    [part('text/html', '<X-HTML><b>a</b>'), { html: '<b>a</b>' }],
    [text('<x-flowed>\na \nb\n</x-flowed>\n'), { text: 'a b\n' }],
    [
      stored('<x-rich><bold>a</bold></x-rich>'),
      { text: 'a', html: expect.stringMatching(/<b>a<\/b>/) }
    ],
    [text('<x-charset koi8-r>\xe4\xc1</x-charset>'), { text: 'Да' }]
  ])('loses its wrapper: %j', (source, wanted) => {
    expect(summary(bytes(source))).toMatchObject(wanted);
  });

  test('names the files that were moved out', () => {
    const lines =
      'Attachment Converted: "c:\\eudora\\attach\\a b.doc"\n\nAttachment converted: HD:b.gif (GIFf/ogle) (000A1B2C)\nEmbedded Content: c.jpg: 00000001,3f2a,00000000\n';
    for (const source of [text(`Hi\n${lines}`), stored(`${lines}Hi\n`)])
      expect(summary(source)).toMatchObject({
        text: expect.stringMatching(/^\s*Hi\s*$/),
        attachments: [
          { filename: 'a b.doc', detachedTo: 'c:\\eudora\\attach\\a b.doc' },
          { filename: 'b.gif', contentType: 'image/gif', detachedTo: 'HD:b.gif' },
          { filename: 'c.jpg', detachedTo: 'c.jpg' }
        ]
      });
  });

  test('prose about it stays as it is', () => {
    const body = 'It writes\n<x-html>\nand\nAttachment Converted: "c:\\a.doc"\nin my mail.';
    expect(summary(text(body))).toMatchObject({ text: body, attachments: [] });
  });
});

describe('internationalised mail', () => {
  const inner = 'From: zoë@exämple.org\nSubject: Grüße 日本\n\nHi';
  const utf8 = new TextEncoder().encode(inner);

  test.each([
    part('message/global', inner),
    filePart('message/global', utf8),
    filePart('application/octet-stream; name=a.u8msg', utf8)
  ])('an attached message opens: %#', (attached) => {
    const [file] = summary(
      multipart('mixed', part('text/plain; charset=koi8-r', 'a'), attached)
    ).attachments;
    expect(latin1(file.bytes())).toBe(latin1(utf8));
    expect(file.message && summarize(file.message)).toMatchObject({
      subject: 'Grüße 日本',
      from: [{ address: 'zoë@exämple.org' }]
    });
  });

  test.each([
    (type: string, body: string) => part(type, body),
    (type: string, body: string) => filePart(type, new TextEncoder().encode(body))
  ])('a report is read, with the headers that it returns: %#', (write) => {
    const source = multipart(
      'report',
      write(
        'message/global-delivery-status',
        'Reporting-MTA: dns; a\n\nFinal-Recipient: utf-8; zoë@example.org\nAction: failed\nStatus: 5.1.1\n'
      ),
      write(
        'message/global-disposition-notification',
        'Final-Recipient: utf-8; jö@example.org\nDisposition: manual-action/MDN-sent-manually; displayed\n'
      ),
      write('message/global-headers', 'Subject: Grüße\n')
    );
    expect(readingOf(parse(source)).sections).toMatchObject([
      { report: { recipients: [{ address: 'zoë@example.org', outcome: 'failed' }] } },
      { report: { recipients: [{ address: 'jö@example.org' }] } },
      { decoded: { text: 'Subject: Grüße\n' } }
    ]);
  });
});
