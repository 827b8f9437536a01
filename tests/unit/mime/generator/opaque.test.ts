import { Message, mimeBase, mimeMultipart, parse, policies } from 'mimescope';
import { describe, expect, test } from 'vitest';

describe.each(['message/partial; id=a; number=2', 'message/x-unknown'])('%s', (type) => {
  const head = `Content-Type: ${type}\n\n`;

  test.each([
    'QUJD\nREVG\n',
    'Content-Type: multipart/mixed; boundary=b\n\n--b\n\ncut he',
    ` indented\nX-Long: ${'word '.repeat(40)}\nrest\n`,
    `${'x'.repeat(1200)}\n`
  ])('keeps its bytes under every policy: %#', (body) => {
    const message = parse(head + body);
    expect(message.asString({ policy: policies.default })).toBe(head + body);
    expect(message.asString({ policy: policies.mbox }).replace(/^From .*\n/, '')).toBe(head + body);
    expect(message.asString({ policy: policies.smtp })).toBe(
      (head + body).replaceAll('\n', '\r\n')
    );
  });

  test('with 8-bit bytes passes 7 bits whole', () => {
    const policy = policies.default.clone({ cteType: '7bit' });
    const written = parse(`${head}é\nrest`).asString({ policy });
    expect(written).toMatch(/^[\0-\x7f]+$/);
    expect(parse(written).getText().text).toBe('é\nrest');
  });
});

test('a piece has bytes for content, and no defect for being cut', () => {
  const source = 'Content-Type: message/partial; id=a; number=2\n\nQUJD\n';
  const piece = parse(source, { policy: policies.strict });
  expect(piece.getContent()).toEqual(new TextEncoder().encode('QUJD\n'));
  expect([...piece.walk()].flatMap((part) => part.defects)).toEqual([]);
});

test('a multipart without parts is written with a boundary, however it was made', () => {
  const byHeader = new Message();
  byHeader.setHeader('Content-Type', 'multipart/mixed');
  byHeader.setHeader('MIME-Version', '1.0');
  const shape = (message) => message.asString().replaceAll(message.getBoundary(), 'B');
  expect(mimeBase('multipart', 'mixed').isMultipart()).toBe(true);
  for (const message of [mimeBase('multipart', 'mixed'), byHeader])
    expect(shape(message)).toBe(shape(mimeMultipart()));
});

describe('one write', () => {
  const source = 'Subject: one two three four five six\n\nFrom me\n';

  test.each([
    [{ maxLineLength: 22 }, 'Subject: one two three\n four five six\n\nFrom me\n'],
    [{ maxLineLength: 0, policy: policies.default.clone({ maxLineLength: 22 }) }, source],
    [{ linesep: '\r\n' }, source.replaceAll('\n', '\r\n')],
    [{ mangleFrom: true }, source.replace('From', '>From')],
    [{ mangleFrom: false, policy: policies.compat32 }, source]
  ])('can have settings of its own: %#', (options, written) => {
    const message = parse(source);
    expect(message.asString(options)).toBe(written);
    expect(message.asString()).toBe(source);
  });
});
