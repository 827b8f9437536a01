import { Budget } from '$lib/formats/basics/budget.js';
import { readRtf } from '$lib/formats/outlook/rtf/read.js';
import { LimitError } from 'mimescope';
import { describe, expect, test } from 'vitest';
import { join, u16, u32 } from '../support/binary.js';
import { bytes } from '../support/bytes.js';

const { raw } = String;
const HEAD = raw`{\rtf1{\fonttbl{\f0\froman Times;}{\f1\fcharset2 Symbol;}{\f2\fcharset2 Wingdings;}{\f3\cpg1251 A;}{\f4\fcharset128 B;}}{\colortbl;\red255\green0\blue0;\red0\green0\blue999;}`;
const read = (body: string, budget = new Budget()) => readRtf(bytes(`${HEAD}${body}}`), budget);
const html = (body: string) => read(body).html ?? '';
/** The HTML without its wrapper, its spans and its styles. */
const shape = (body: string) =>
  html(body)
    .replace(/ style="[^"]*"|<\/?span[^>]*>/g, '')
    .slice('<!DOCTYPE html><div>'.length, -'</div>'.length);

describe('characters', () => {
  test('emphasis nests, and ends with its group or with \\plain', () => {
    expect(shape(raw`a\b b{\i c}\b0\uldb d\ulnone{\strike e}{\super f}\sub g\plain h`)).toBe(
      '<div>a<b>b<i>c</i></b><u>d</u><s>e</s><sup>f</sup><sub>g</sub>h</div>'
    );
  });

  test('fonts, sizes and colours become styles', () => {
    expect(html(raw`\f0\fs21\cf1\highlight2 a`)).toContain(
      `<span style="font-family:'Times',serif;font-size:10.5pt;color:#ff0000;background-color:#0000ff">a<`
    );
  });

  test('hidden and deleted text, with its breaks and pictures, is in neither form', () => {
    const body = raw`a{\v secret\par{\pict\pngblip 89504e470d0a1a0a}}b\deleted gone\line\deleted0 c`;
    expect([shape(body), read(body)]).toMatchObject([
      '<div>abc</div>',
      { text: 'abc', pictures: [] }
    ]);
  });

  test.each([
    [raw`\f3\'c4\'e0`, 'Да'],
    [raw`\f4\'93\dbch\f4\'fa\'96\{`, '日本'],
    [raw`\mac\'8e`, 'é'],
    [raw`{\uc2\u233 ab}\u233 ab`, 'ééb'],
    [raw`\f1 a\'b3\u-3913?\f2 J\'fc\'e0\f0 J`, 'α≥•☺✓→J'],
    [raw`{\field{\*\fldinst SYMBOL 74 \\f "Wingdings"}{\fldrslt\f2 J}}`, '☺']
  ])('%s reads as %s', (body, text) => {
    expect(read(body).text).toBe(text);
  });

  test('text stays text, also in the name of a font and in a marker', () => {
    const rtf = raw`{\rtf1{\fonttbl{\f0 x'"><script>\}:url(a);}}{\pntext '"><i>}\f0 <b>&amp;\par}`;
    const written = readRtf(bytes(rtf), new Budget()).html ?? '';
    expect(written).toContain('>&lt;b&gt;&amp;amp;<');
    expect(written).toContain(`font-family:'xscripturla',`);
    expect(written).toContain(raw`list-style-type:'\27 \22 \3e \3c i\3e \a0 '"`);
  });
});

describe('paragraphs', () => {
  test('each has the format at its end, and an empty one keeps its line', () => {
    expect(shape(raw`a\par\par b\line c\rtlpar\par`)).toBe(
      '<div>a</div><div><br></div><div dir="rtl">b<br>c</div>'
    );
    expect(html(raw`a\qc\li720\fi-360\sa120\par`)).toContain(
      'text-align:center;margin-inline-start:36pt;margin-bottom:6pt;text-indent:-18pt'
    );
  });

  test('lists keep their numbers', () => {
    const body = raw`{\pntext\f1\'b7\tab}a\par{\listtext 3.\tab}b\par{\listtext iv)\tab}c\par d`;
    expect(shape(body)).toBe(
      '<ul><li>a</li></ul><ol><li value="3">b</li><li>c</li></ol><div>d</div>'
    );
    expect(html(body)).toContain(raw`list-style-type:'iv\29 \a0 '`);
    expect(read(body).text).toBe('•\ta\n3.\tb\niv)\tc\nd');
  });
});

describe('tables', () => {
  const cells = (body: string) => shape(body).replace(/<\/?div>/g, '');

  test('rows make one table, whether their shape stands before or after them', () => {
    const body = raw`\trowd\cellx900\cellx1800\intbl a\cell b\cell\row c\cell\trowd\cellx1800\row\pard d`;
    expect(cells(body)).toBe(
      '<table><tr><td>a</td><td>b</td></tr><tr><td colspan="2">c</td></tr></table>d'
    );
    expect(read(body).text).toBe('a\tb\nc\nd');
  });

  test('merged cells span', () => {
    expect(
      cells(
        raw`\trowd\clvmgf\cellx9\clmgf\cellx19\clmrg\cellx29 a\cell b\cell\cell\row` +
          raw`\trowd\clvmrg\cellx9\cellx19\cellx29\cell c\cell d\cell\row`
      )
    ).toBe(
      '<table><tr><td rowspan="2">a</td><td colspan="2">b</td></tr><tr><td>c</td><td>d</td></tr></table>'
    );
  });

  test('a table may stand in a cell', () => {
    expect(
      cells(
        raw`\trowd\cellx99\intbl\itap2 a\nestcell b\nestcell{\*\nesttableprops\trowd\cellx9\cellx19\nestrow}{\nonesttables x\par}\itap1 c\cell\row`
      )
    ).toBe('<table><tr><td><table><tr><td>a</td><td>b</td></tr></table>c</td></tr></table>');
  });

  test('the end of a cell adds no line under a table inside it', () => {
    expect(shape(raw`\intbl\itap2 a\nestcell\nestrow\itap1\cell\row`)).not.toContain('<br>');
  });

  test('cells keep their borders and shading', () => {
    expect(
      html(raw`\trowd\clbrdrt\brdrs\brdrw20\brdrcf1\clbrdrb\brdrnone\clcbpat2\cellx2200 a\cell\row`)
    ).toContain('width:100pt;background-color:#0000ff;border-top:1pt solid #ff0000"');
  });

  test('a row that never ends loses no text', () => {
    expect(cells(raw`\intbl a\cell b`)).toBe('<table><tr><td>a</td><td>b</td></tr></table>');
  });
});

describe('links', () => {
  const link = (instruction: string, words = 'words') =>
    raw`{\field{\*\fldinst{HYPERLINK ${instruction}}}{\fldrslt ${words}}}`;

  test.each([
    ['"https://example.org/?a&b"', 'https://example.org/?a&amp;b'],
    [raw`\\o "tip" "http://example.org" \\l "top"`, 'http://example.org#top'],
    ['www.example.org', 'http://www.example.org'],
    ['mailto:a@example.org"onclick=', 'mailto:a@example.org&quot;onclick=']
  ])('%s is a link', (instruction, address) => {
    expect(shape(`${link(instruction)}.`)).toBe(`<div><a href="${address}">words</a>.</div>`);
  });

  test.each(['"javascript:alert(1)"', '"data:text/html,a"', '"file:///c:/a.exe"', raw`\\l "top"`])(
    '%s is only its words',
    (instruction) => expect(shape(link(instruction))).toBe('<div>words</div>')
  );

  test('plain text gives the address unless the words do', () => {
    expect(read(link('"http://not-example.org"', 'example.org')).text).toBe(
      'example.org <http://not-example.org>'
    );
    expect(read(link('"http://example.org/"', 'example.org')).text).toBe('example.org');
  });
});

describe('pictures', () => {
  const JPEG = 'ffd8ffe07b7d';
  const header = join(u32(40), u32(1), u32(1), u16(1), u16(1), Buffer.alloc(24));
  const rest = join('palette!', 'dots');
  const dib = join(header, rest);
  const bmp = join('BM', u32(66), u32(0), u32(62), dib);
  const record = join(u32(40), u16(0x0f43), Buffer.alloc(22), dib);
  const wmf = (...records: Buffer[]) => join(Buffer.alloc(18), ...records).toString('hex');
  const emf = join(
    join(u32(1), u32(44), Buffer.alloc(32), ' EMF'),
    join(
      u32(81),
      u32(132),
      Buffer.alloc(40),
      u32(80),
      u32(40),
      u32(120),
      u32(12),
      Buffer.alloc(16),
      dib
    )
  );

  test.each([
    ['hexadecimal', raw`{\pict\jpegblip{\*\blipuid 00}ffd8f${'\r\n'}fe0 7b7d}`],
    ['binary', raw`{\pict\jpegblip\bin6 ${Buffer.from(JPEG, 'hex').toString('latin1')}}`],
    ['a pair', raw`{\*\shppict{\f1\pict\jpegblip ${JPEG}}}{\nonshppict{\pict\wmetafile8 00}}`],
    ['a shape', raw`{\shp{\*\shpinst{\sp{\sn pib}{\sv {\pict ${JPEG}}}}}{\shprslt{\pict 00}}}`]
  ])('one in %s is one file, which the HTML shows', (_, body) => {
    const [picture, ...others] = read(body).pictures;
    expect([picture.contentType, Buffer.from(picture.content).toString('hex'), others]).toEqual([
      'image/jpeg',
      JPEG,
      []
    ]);
    expect(shape(body)).toBe(`<div><img src="cid:${picture.contentId}" alt="picture1.jpeg"></div>`);
  });

  test('it has the width that the sender gave it', () => {
    expect(html(raw`{\pict\picwgoal3000\picscalex50 ${JPEG}}`)).toContain(' width="100"');
  });

  test.each([
    ['dibitmap0', dib.toString('hex')],
    ['wmetafile8', wmf(record)],
    ['emfblip', emf.toString('hex')]
  ])('the bitmap of \\%s becomes a .bmp file', (kind, hex) => {
    expect(Buffer.from(read(`{\\pict\\${kind} ${hex}}`).pictures[0].content)).toEqual(bmp);
  });

  test('a drawing that no browser shows is named, and kept as a file', () => {
    const body = raw`{\pict\wmetafile8 ${wmf(record, record)}}`;
    expect([shape(body), read(body).pictures]).toMatchObject([
      '<div>[picture1.wmf]</div>',
      [{ contentType: 'image/wmf', contentId: undefined }]
    ]);
  });
});

test('wrapped plain text, and a document without text, give no HTML', () => {
  expect(read(raw`\fromtext\b a\par b`)).toEqual({ text: 'a\nb', pictures: [] });
  expect(read(raw`\par\par`).html).toBeUndefined();
});

describe('hostile documents', () => {
  test('HTML that would grow out of proportion gives way to the text', () => {
    const address = `http://example.org/${'a'.repeat(8000)}`;
    const { text, html: written } = read(
      raw`{\field{\*\fldinst HYPERLINK ${address}}{\fldrslt ${raw`a\par `.repeat(5000)}}}`
    );
    expect([text?.startsWith('a\n'.repeat(5000)), written]).toEqual([true, undefined]);
  });

  test('tables nest no deeper than their bound', () => {
    expect(html(raw`\itap99999 a\par`).match(/<table/g)).toHaveLength(16);
  });

  test('pictures and HTML count towards the limits', () => {
    expect(() => read(raw`{\pict 00}`.repeat(11), new Budget({ parts: 10 }))).toThrow(LimitError);
    expect(() => read(raw`a\par `.repeat(100), new Budget({ expandedBytes: 2000 }))).toThrow(
      LimitError
    );
  });
});
