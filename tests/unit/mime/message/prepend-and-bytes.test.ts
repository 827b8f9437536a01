import { runInNewContext } from 'node:vm';
import { FeedParser, HeaderParseError, parse, summarize } from 'mimescope';
import { describe, expect, test } from 'vitest';

describe('prependHeader', () => {
  test.each([
    ['Received: old\nTo: a@b\n\nx', 'Received: new\nReceived: old\nTo: a@b\n\nx'],
    ['From a Mon\nTo: a@b\r\n\r\nx', 'From a Mon\nReceived: new\r\nTo: a@b\r\n\r\nx'],
    ['\ufeffTo: a@b\n\nx', '\ufeffReceived: new\nTo: a@b\n\nx'],
    [' stray\nTo: a@b\n\nx', ' stray\nReceived: new\nTo: a@b\n\nx'],
    ['\nx', 'Received: new\n\nx']
  ])('puts a header on top of %j', (before, after) => {
    const message = parse(before);
    message.prependHeader('Received', 'new');
    expect(message.asString()).toBe(after);
    expect(parse(after).get('Received')).toBe('new');
  });

  test('refuses a second of a once-only header, and changes nothing', () => {
    const message = parse('Subject: a\n\n');
    expect(() => message.prependHeader('subject' as string, 'b')).toThrow(HeaderParseError);
    expect(message.asString()).toBe('Subject: a\n\n');
  });
});

describe('bytes', () => {
  const mail = 'Content-Type: application/pdf\n\n%PDF';
  const filled = (buffer) => {
    new Uint8Array(buffer).set(new TextEncoder().encode(mail));
    return buffer;
  };

  test.each([
    ['an ArrayBuffer', new ArrayBuffer(mail.length)],
    ['one of another realm', runInNewContext(`new ArrayBuffer(${mail.length})`)],
    ['a resizable one', new ArrayBuffer(mail.length, { maxByteLength: 99 })],
    ['a SharedArrayBuffer', new SharedArrayBuffer(mail.length)]
  ])('read from %s are fit for Blob and Response', async (_name, buffer) => {
    const feeder = new FeedParser();
    feeder.feed(filled(buffer));
    for (const message of [parse(buffer), parse(new Uint8Array(buffer)), feeder.close()]) {
      const file = summarize(message).attachments[0].bytes();
      for (const bytes of [file, message.getBytes(), message.asBytes(), ...message.asChunks()]) {
        expect(bytes.buffer).not.toBeInstanceOf(SharedArrayBuffer);
        expect(bytes.buffer.resizable).toBe(false);
      }
      expect(await new Response(file).text()).toBe('%PDF');
      expect(await new Blob(message.asChunks()).text()).toBe(mail);
    }
  });

  test('in an ordinary buffer are not copied', () => {
    const buffer = filled(new ArrayBuffer(mail.length));
    expect(parse(buffer).getBytes().buffer).toBe(buffer);
  });
});
