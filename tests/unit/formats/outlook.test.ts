import { MessageParseError, parse, readingOf, summarize, toMime } from 'mimescope';
import { describe, expect, test } from 'vitest';
import { join, u16, u32 } from '../support/binary';
import { bytes, latin1 } from '../support/bytes';
import { writeCompoundFile, writeMsg } from '../support/msg';
import { compressRtf, type OutlookItem } from '../support/outlook';
import { GIF, multipart, part, signedData } from '../support/packed-mail';
import { TNEF_START, tnefAttribute, writeTnef } from '../support/tnef';

const date = new Date('2024-03-05T13:30:00Z');
const nested = (depth: number): OutlookItem =>
  depth === 0 ? { subject: 'Core' } : { attachments: [{ item: nested(depth - 1) }] };

describe.each([
  ['.msg', writeMsg],
  ['winmail.dat', writeTnef]
])('%s', (_, write) => {
  const open = async (item: OutlookItem) => parse(await toMime(write(item)));
  const summary = async (item: OutlookItem) => summarize(await open(item));

  const whole: OutlookItem = {
    subject: 'Café rota',
    date,
    senderName: 'Marsh, Zoë',
    senderAddress: '/O=SHED/CN=ZOE',
    senderSmtpAddress: 'zoe@example.org',
    messageId: '<1@example.org>',
    importance: 2,
    recipients: [
      {
        name: 'Pell',
        address: '/O=SHED/CN=PELL',
        smtpAddress: 'pell@example.net',
        recipientType: 1
      },
      { name: "'ash@example.net'", address: 'ash@example.net', recipientType: 0x10000002 },
      { address: 'hidden@example.net', recipientType: 3 }
    ],
    text: 'At nine.\r\nSharp. ',
    html: bytes('<p>Caf\xe9 <img src="cid:logo@x">'),
    internetCodePage: 1252,
    attachments: [
      { filename: 'Größe.pdf', data: bytes('%PDF'.repeat(2000)), contentId: 'unused@x' },
      { filename: 'logo.png', data: bytes('png'), contentId: 'logo@x' },
      {
        name: 'Earlier',
        item: {
          subject: 'Inner',
          text: 'Inside',
          attachments: [{ filename: 'a.txt', data: bytes('a\n') }]
        }
      }
    ]
  };

  test('becomes MIME without defects, the same each time', async () => {
    const message = await open(whole);
    expect(summarize(message)).toMatchObject({
      subject: 'Café rota',
      date,
      from: [{ name: 'Marsh, Zoë', address: 'zoe@example.org' }],
      to: [{ name: 'Pell', address: 'pell@example.net' }],
      cc: [{ name: '', address: 'ash@example.net' }],
      text: 'At nine.\nSharp. ',
      html: '<p>Café <img src="cid:logo@x">',
      attachments: [
        { filename: 'logo.png', contentType: 'image/png', inline: true, contentId: 'logo@x' },
        { filename: 'Größe.pdf', contentType: 'application/pdf', inline: false },
        { filename: 'Earlier.eml', contentType: 'message/rfc822' }
      ]
    });
    expect(['Bcc', 'Message-ID', 'Importance'].map((name) => message.get(name))).toEqual([
      'hidden@example.net',
      '<1@example.org>',
      'high'
    ]);
    expect([...message.walk()].flatMap(({ defects }) => defects)).toEqual([]);
    expect(message.asString()).toBe((await open(whole)).asString());
  });

  test('keeps the bytes of files, in attached messages too', async () => {
    const [, pdf, attached] = (await summary(whole)).attachments;
    expect(latin1(pdf.bytes())).toBe('%PDF'.repeat(2000));
    const inner = summarize(parse(attached.bytes()));
    expect([inner.subject, inner.text, latin1(inner.attachments[0].bytes())]).toEqual([
      'Inner',
      'Inside',
      'a\n'
    ]);
  });

  test('keeps transport headers as written, without those of the old body', async () => {
    const kept =
      'Received: from a\r\n\tby b\r\nFrom: "Zoe" <zoe@example.org>\r\nSubject: =?utf-8?q?Rota?=\r\n';
    const headers = `Microsoft Mail Internet Headers Version 2.0\r\n${kept}Content-Type: multipart/mixed;\r\n boundary=x\r\n\r\n--x\r\nX-Part: 1\r\n`;
    const message = await open({ headers, subject: 'Rota', senderName: 'Other', date, text: 'Hi' });
    expect(message.asString().startsWith(`${kept}Date: `)).toBe(true);
    expect([message.getContentType(), message.has('X-Part')]).toEqual(['text/plain', false]);
    expect((await open({ headers, subject: 'Edited' })).getAll('Subject')).toEqual(['Edited']);
  });

  test('a line break in a property adds no header', async () => {
    const attachments = [
      { filename: 'a\r\nX-Added: 1', type: 'multipart/mixed', data: bytes('a') }
    ];
    const message = await open({
      subject: 'a\r\nX-Added: 1',
      senderName: 'b\nX-Added: 1',
      senderAddress: 'b@(x',
      attachments
    });
    expect([...message.walk()].some((inner) => inner.has('X-Added'))).toBe(false);
    expect(summarize(message).attachments).toMatchObject([
      { contentType: 'application/octet-stream' }
    ]);
  });

  test('people without an Internet address keep their names', async () => {
    expect(
      await summary({
        senderName: 'Zoe',
        senderAddress: '/O=SHED/CN=ZOE',
        displayTo: 'Pell; Ash Vale'
      })
    ).toMatchObject({
      from: [{ name: 'Zoe', address: '/O=SHED/CN=ZOE' }],
      to: [{ name: 'Pell' }, { name: 'Ash Vale' }]
    });
  });

  test.each([
    [{ codePage: 932 }, '\x93\xfa\x96\x7b', '日本'],
    [{ internetCodePage: 20866 }, '\xc4\xe0', 'Да'],
    [{ internetCodePage: 65001, locale: 0x0408 }, '\xcd\xe1\xe9', 'Ναι']
  ])('8-bit strings follow %o', async (clues, written, subject) => {
    const name = { ansi: bytes(written) };
    expect(
      await summary({
        ...clues,
        subject: name,
        attachments: [{ filename: name, data: bytes('a') }]
      })
    ).toMatchObject({
      subject,
      attachments: [{ filename: subject }]
    });
  });

  test('a Rich Text body shows each attachment in its place', async () => {
    const message = await open({
      text: 'Own text',
      rtf: compressRtf(String.raw`{\rtf1 a\objattph b\objattph c\objattph}`),
      attachments: [
        { filename: 'unplaced.gif', position: 0xffffffff, data: bytes(GIF) },
        { filename: 'pasted.gif', position: 30, method: 6, data: bytes(GIF) },
        { filename: '<plan>.pdf', position: 10, data: bytes('%PDF') },
        { filename: 'photo.gif', position: 20, method: 1, data: bytes(GIF) }
      ]
    });
    const { text, html, attachments } = summarize(message);
    const [pasted, , , photo] = attachments;
    expect(text).toBe('Own text');
    expect(html).toMatch(
      new RegExp(
        `a\\[&lt;plan&gt;.pdf\\]b<img src="cid:${photo.contentId}"[^>]*>c<img src="cid:${pasted.contentId}"`
      )
    );
    expect(attachments.map(({ filename, inline }) => [filename, inline])).toEqual([
      ['pasted.gif', true],
      ['unplaced.gif', false],
      ['<plan>.pdf', false],
      ['photo.gif', false]
    ]);
  });

  test('a link to a file on a server keeps its address', async () => {
    const [link] = (
      await summary({ attachments: [{ filename: 'Plan.docx', path: 'https://example.org/plan' }] })
    ).attachments;
    expect([link.filename, latin1(link.bytes())]).toEqual([
      'Plan.docx.txt',
      'https://example.org/plan'
    ]);
  });

  test('a meeting request shows its time and place', async () => {
    const location =
      'Shed; the one by the gate, past the café and the long row of beans, on the left hand side';
    const meeting = {
      messageClass: 'IPM.Schedule.Meeting.Request',
      subject: 'Rota',
      location,
      start: date,
      end: new Date(+date + 3_600_000)
    };
    expect(readingOf(await open(meeting)).sections).toMatchObject([
      {
        events: [
          {
            title: 'Invitation',
            summary: 'Rota',
            location,
            when: 'Tuesday, 5 March 2024, 13:30 to 14:30 (UTC)'
          }
        ]
      }
    ]);
  });

  test('signed mail keeps the bytes that were signed', async () => {
    const signed = multipart(
      'signed',
      part('text/plain', 'Signed.'),
      part('application/pkcs7-signature', 'AA==')
    );
    const clear = await open({
      messageClass: 'IPM.Note.SMIME.MultipartSigned',
      attachments: [{ data: bytes(signed) }]
    });
    expect(clear.asString().endsWith(signed)).toBe(true);
    const opaque = await open({
      messageClass: 'IPM.Note.SMIME',
      attachments: [{ data: signedData(part('text/plain', 'Signed.')) }]
    });
    for (const message of [clear, opaque])
      expect(readingOf(message)).toMatchObject({
        signature: 'S/MIME',
        sections: [{ decoded: { text: 'Signed.' } }]
      });
  });

  test('a file that is cut short is refused', async () => {
    await expect(toMime(write(whole).subarray(0, 3000))).rejects.toThrow(MessageParseError);
  });

  test.each([
    ['depth', nested(300), {}],
    ['parts', { attachments: Array(11).fill({ filename: 'a' }) }, { parts: 10 }],
    [
      'expandedBytes',
      { rtf: compressRtf(`{\\rtf1 ${'a'.repeat(50_000)}}`) },
      { expandedBytes: 40_000 }
    ],
    ['headerBytes', { subject: 'a '.repeat(1000) }, { headerBytes: 1000 }]
  ])('the limit on %s holds', async (limit, item, limits) => {
    await expect(toMime(write(item), { limits })).rejects.toMatchObject({ limit });
  });
});

describe('RTF bodies', () => {
  const read = async (rtf: string) =>
    summarize(parse(await toMime(writeMsg({ rtf: compressRtf(rtf) }))));

  test('HTML is taken out of its wrapping', async () => {
    const { html, text } = await read(
      String.raw`{\rtf1\ansi\ansicpg1252\fromhtml1{\fonttbl{\f0 Arial;}{\f1\fcharset128 Gothic;}}` +
        String.raw`{\*\htmltag1 <style>p \{\}</style>\par }{\*\mhtmltag2 <img src="a">}{\*\htmltag2 <img alt="\'e9">}` +
        String.raw`{\pntext *\tab}\htmlrtf {\b\f1 hidden\htmlrtf0 \'93\'fa\'96\{\htmlrtf }\htmlrtf0 caf\'e9{\*\htmltag3 &nbsp;}\htmlrtf \'a0\htmlrtf0 }`
    );
    expect([html, text]).toEqual(['<style>p {}</style>\n<img alt="é">日本café&nbsp;', undefined]);
  });

  test.each([
    [String.raw`one\par two\tab\ldblquote 3\rdblquote`, 'one\ntwo\t“3”'],
    [String.raw`\u8364?5 \uc2\u26085\'93\'fa \uc0\u-10180\u-8336`, '€5 日 🍰'],
    [String.raw`\ansicpg1251 \'c4\'e0`, 'Да'],
    [String.raw`{\info{\title T}}{\*\unknown x}{\pict\bin3 }}}}a`, 'a'],
    [String.raw`{\field{\*\fldinst HYPERLINK "x"}{\fldrslt link}}`, 'link'],
    [`${'{'.repeat(5000)}a${'}'.repeat(5000)}${'b'.repeat(9000)}`, `a${'b'.repeat(9000)}`]
  ])('other RTF becomes text: %#', async (body, text) => {
    expect((await read(`{\\rtf1 ${body}}`)).text).toBe(text);
  });

  test('uncompressed RTF is read, and a stated size is not trusted', async () => {
    const stored = join(u32(0), u32(0), 'MELA', u32(0), '{\\rtf1 plain}');
    const boastful = compressRtf('{\\rtf1 plain}').fill(0xff, 4, 8);
    for (const rtf of [stored, boastful])
      expect(summarize(parse(await toMime(writeMsg({ rtf })))).text).toBe('plain');
  });
});

test('a packaged file is taken out of its OLE object, and not the larger preview', async () => {
  const native = join(
    u32(0),
    u16(2),
    'a.txt\0C:\\a.txt\0',
    u32(0x30000),
    u32(2),
    'x\0',
    u32(5),
    'Beans',
    'tail'
  );
  const object = { '\x01Ole10Native': native, '\x02OlePres000': Buffer.alloc(900) };
  const msg = writeCompoundFile({
    '__properties_version1.0': Buffer.alloc(32),
    '__attach_version1.0_#00000000': { '__substg1.0_3701000D': object }
  });
  const tnef = writeTnef({ attachments: [{ method: 6, data: writeCompoundFile(object) }] });
  for (const item of [msg, tnef]) {
    const [file] = summarize(parse(await toMime(item))).attachments;
    expect([file.filename, latin1(file.bytes())]).toEqual(['a.txt', 'Beans']);
  }
});

test('a .msg of over 7 MB, whose table is listed outside the header', async () => {
  const data = Buffer.alloc(8_000_000, 'abcdefg');
  const [file] = summarize(
    parse(await toMime(writeMsg({ attachments: [{ filename: 'a', data }] })))
  ).attachments;
  expect(data.equals(file.bytes())).toBe(true);
});

test('a .msg whose sectors form a loop is refused', async () => {
  const file = writeMsg({ text: 'a'.repeat(5000) });
  file.writeUInt32LE(0, (file.readUInt32LE(76) + 1) * 512 + 4);
  await expect(toMime(file)).rejects.toThrow(/damaged/);
});

test('a winmail.dat with only the older attributes, and padding at its end', async () => {
  const file = join(
    TNEF_START,
    tnefAttribute(1, 0x00069007, join(u32(1251), u32(0))),
    tnefAttribute(
      1,
      0x00008000,
      join(u16(4), u16(0), u16(4), u16(21), 'Zoe\0SMTP:zoe@example.org\0')
    ),
    tnefAttribute(1, 0x00018004, join('\xc4\xe0\0')),
    tnefAttribute(1, 0x0002800c, join('Body\0')),
    tnefAttribute(2, 0x0006800f, join('data')),
    tnefAttribute(2, 0x00018010, join('A.TXT\0')),
    '\r\n'.repeat(9)
  );
  expect(summarize(parse(await toMime(file)))).toMatchObject({
    subject: 'Да',
    from: [{ name: 'Zoe', address: 'zoe@example.org' }],
    text: 'Body',
    attachments: [{ filename: 'A.TXT' }]
  });
});
