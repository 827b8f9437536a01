import { ContentManager, Message, parse, policies, structure } from 'mimescope';
import { describe, expect, test } from 'vitest';
import { bytes } from '../../support/bytes.js';

function holding(content, options, policy) {
  const part = new Message({ policy });
  part.setContent(content, options);
  return part;
}

describe('setContent', () => {
  const sevenBit = policies.smtp.clone({ cteType: '7bit' });

  test.each([
    ['plain\n', undefined, '7bit'],
    ['a café on the corner\n', undefined, '8bit'],
    ['a café on the corner\n', sevenBit, 'quoted-printable'],
    ['会議の資料\n', sevenBit, 'base64'],
    [`${'long '.repeat(30)}\n`, undefined, 'quoted-printable'],
    ['a null \0 in some text\n', undefined, 'quoted-printable']
  ])('takes the plainest encoding for %j', (text, policy, encoding) => {
    const read = parse(holding(text, {}, policy).asBytes({ policy: policies.default }));
    expect([read.getTransferEncoding(), read.getContent()]).toEqual([encoding, text]);
  });

  test.each([
    { charset: 'latin1' },
    { params: { charset: 'latin1' } },
    { contentType: 'text/plain; charset=latin1' }
  ])('writes the text in the charset that %j names', (options) => {
    const part = holding('é', options);
    expect([part.getContentCharset(), part.getBytes()]).toEqual(['iso-8859-1', bytes('\xe9')]);
  });

  test.each([
    ['iso-2022-jp', '会議\nです'],
    ['shift_jis', '会議\nです'],
    ['gb2312', '会议\n资料'],
    ['euc-kr', '회의\n자료'],
    ['koi8-r', 'Привет\nмир'],
    ['utf-16', 'Ċ\n会']
  ])('text in %s is read back', (charset, text) => {
    expect(parse(holding(text, { charset }).asBytes()).getText({ tidy: true }).text).toBe(text);
  });

  test.each(['base64', 'quoted-printable', 'binary', '8bit'])(
    'bytes survive as %s under LF and CRLF',
    (cte) => {
      const data = bytes('\n\xff\r\n\0 \n\r');
      const message = new Message();
      message.addAttachment(data, { cte });
      for (const policy of [policies.default, policies.smtp])
        expect(parse(message.asBytes({ policy })).getPayload(0).getContent()).toEqual(data);
    }
  );

  test('labels bytes as the options say', () => {
    const options = {
      maintype: 'image',
      subtype: 'png',
      filename: 'a.png',
      cid: 'a@b',
      params: { x: 1 },
      headers: { 'X-A': 'b' }
    };
    expect(holding(bytes('hi'), options).asString({ policy: policies.default })).toBe(
      'MIME-Version: 1.0\nContent-Type: image/png; x="1"\nContent-Transfer-Encoding: base64\n' +
        'Content-Disposition: attachment; filename="a.png"\nContent-ID: <a@b>\nX-A: b\n\naGk=\n'
    );
  });

  test('keeps the place of the labels, and the bytes of those that stay the same', () => {
    const head =
      'content-type: text/plain;\n\tcharset=utf-8\nMIME-Version: 1.0\nContent-Transfer-Encoding: ';
    const part = parse(`${head}base64\nContent-Language: en\nTo: t\n\nb2xk\n`);
    part.setContent('new\n');
    expect(part.asString()).toBe(`${head}7bit\nTo: t\n\nnew\n`);
  });

  test('attaches a message as it is, labelled by what it holds', () => {
    const part = holding(parse('Subject: é\n\nhi\n'));
    expect([part.getContentType(), part.getTransferEncoding()]).toEqual(['message/global', '8bit']);
    expect(part.getContent().get('Subject')).toBe('é');
  });
});

describe('a message with text, HTML, an image and a file', () => {
  const message = holding('text');
  message.setHeader('Subject', 's');
  const related = message.addAlternative('<p>', { subtype: 'html' });
  const image = related.addRelated(bytes('png'), { contentType: 'image/png', cid: 'i@x' });
  const file = message.addAttachment('notes', { filename: 'notes.txt' });

  test('is nested as mail clients expect', () => {
    expect(structure(parse(message.asBytes())).split('\n')).toEqual([
      'multipart/mixed',
      '    multipart/alternative',
      '        text/plain',
      '        multipart/related',
      '            text/html',
      '            image/png',
      '    text/plain',
      ''
    ]);
    expect(message.keys()).toEqual(['MIME-Version', 'Content-Type', 'Subject']);
    expect([image.getContentDisposition(), file.isAttachment()]).toEqual(['inline', true]);
  });

  test('gives the body that is preferred', () => {
    expect(message.getBody()).toBe(related);
    expect(message.getBody(['html', 'plain']).getContent()).toBe('<p>');
    expect(message.getBody(['plain']).getContent()).toBe('text');
    expect(message.getBody(['calendar'])).toBeUndefined();
  });

  test('lists the attachments of each level', () => {
    const names = (part) => [...part.iterAttachments()].map((each) => each.getContentType());
    expect([message, message.getPayload(0), related, file].map(names)).toEqual([
      ['text/plain'],
      [],
      ['image/png'],
      []
    ]);
    expect(() => message.getContent()).toThrow(/iterParts/);
  });

  test('can be cleared of its content, or of everything', () => {
    const copy = message.clone();
    copy.clearContent();
    expect(copy.asString()).toBe('MIME-Version: 1.0\r\nSubject: s\r\n\r\n');
    copy.clear();
    expect(copy.asString()).toBe('\r\n');
  });
});

test('the root of a multipart/related is the part that start names', () => {
  const related = parse(
    'Content-Type: multipart/related; boundary=b; start="<r>"\n\n--b\n\nfirst\n--b\nContent-ID: <r>\n\nroot\n--b--'
  );
  expect(related.getBody(['plain']).getContent()).toBe('root');
  expect([...related.iterAttachments()].map((part) => part.getContent())).toEqual(['first']);
});

test.each(['Related', 'Alternative', 'Mixed'])(
  'make%s moves the content and its defects into a part',
  (kind) => {
    const message = parse(
      'MIME-Version: 1.0\nContent-Transfer-Encoding:  base64\nTo: t@x.org\n\naGk\n'
    );
    const defects = [...message.defects];
    message[`make${kind}`]({ boundary: 'b' });
    expect(message.asString()).toBe(
      `MIME-Version: 1.0\nContent-Type: multipart/${kind.toLowerCase()}; boundary="b"\nTo: t@x.org\n\n` +
        '--b\nContent-Transfer-Encoding:  base64\n\naGk\n\n--b--\n'
    );
    expect(defects).toHaveLength(1);
    expect([message.defects, message.getPayload(0).defects]).toEqual([[], defects]);
  }
);

describe('a content manager', () => {
  const contentManager = new ContentManager()
    .addGetHandler('', () => 'any')
    .addGetHandler('application', () => 'main type')
    .addGetHandler('Application/JSON', (part) => JSON.parse(part.getText().text))
    .addSetHandler(Array.isArray, (list) => ({
      content: JSON.stringify(list),
      contentType: 'application/json'
    }));

  test('reads by the closest match', () => {
    const read = (type) => parse(`Content-Type: ${type}\n\n[1]`).getContent({ contentManager });
    expect(['application/json', 'application/pdf', 'text/plain'].map(read)).toEqual([
      [1],
      'main type',
      'any'
    ]);
  });

  test('stores its own kinds with the options given, and the standard kinds as usual', () => {
    const message = holding('text', { contentManager });
    const file = message.addAttachment([1, 2], { contentManager, filename: 'a.json' });
    expect([file.getFilename(), file.getContent({ contentManager })]).toEqual(['a.json', [1, 2]]);
    expect(message.getBody().getContent({ contentManager: new ContentManager() })).toBe('text');
  });
});
