import { Builder } from '$lib/editing/builder/builder.js';
import { applyEdit } from '$lib/editing/edit.js';
import { parse } from 'mimescope';
import { expect, test } from 'vitest';

async function built(name, content, contentType) {
  const { blob } = await new Builder().build({
    ...{ from: 'a@example.org', to: 'b@example.org', cc: '', bcc: '', replyTo: '' },
    ...{ subject: 'Rota', date: '', headers: [], text: 'Hello\n', html: '' },
    files: [{ key: 1, name, content: new Blob([content]), contentType }],
    stamp: { time: 0, seed: '0'.repeat(32) }
  });
  return parse(await blob.arrayBuffer()).getPayload(1);
}

function edited(edit) {
  const message = parse('Content-Type: text/plain\r\n\r\nHello\r\n');
  applyEdit(message, { part: 0, ...edit });
  return parse(message.asBytes());
}

test.each([
  ['Übersicht.pdf', '%PDF', '', 'name="=?utf-8?q?=C3=9Cbersicht=2Epdf?="'],
  ['invite.ics', 'BEGIN:VCALENDAR\r\nMETHOD:REQUEST\r\nEND:VCALENDAR\r\n', '', 'method="REQUEST"'],
  ['a.eml', 'Subject: Grüße\r\n\r\nHi\r\n', 'message/rfc822', 'Content-Type: message/global']
])('%s is labelled alike when it is built and attached', async (name, text, type, label) => {
  const content = new TextEncoder().encode(text);
  const attached = edited({ kind: 'attach-file', file: { name, content } }).getPayload(1);
  for (const part of [await built(name, content, type), attached]) {
    expect(part.asString()).toContain(label);
    expect(part.getBytes()).toEqual(content);
  }
});

test('a new name outside ASCII is written in both forms', () => {
  const written = edited({ kind: 'rename-part', filename: 'Übersicht.txt' }).asString();
  expect(written).toMatch(/; name="=\?utf-8\?[^]*; filename\*=utf-8''/);
});
