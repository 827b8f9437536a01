import JSZip from 'jszip';
import { expect } from 'vitest';
import { latin1 } from '../../support/bytes.js';
import { textOf } from '../../support/open-editor.js';
import { openMail } from '../../support/open-mail.js';

/** In a mailbox, only the last message can do without a final line break. */
export const withFinalBreak = (text: string) =>
  /\n$/.test(text) ? text : text + /\r?\n/.exec(text)[0];

async function checkMailbox(download, messages, system) {
  const text = await textOf(download);
  const { collection, status } = await openMail({ 'again.mbox': text });
  const found = [];
  for (let id = 0; id < status().total; id++)
    found.push(latin1((await collection.load(id)).source));
  const expected = messages.map((message) => withFinalBreak(message.text));
  expect(found.map(withFinalBreak)).toEqual(expected);

  let at = 0;
  for (const { stored, text: now, original } of messages) {
    if (stored === undefined || now !== original) continue;
    at = text.indexOf(stored, at);
    expect(at, 'an untouched entry keeps its bytes').not.toBe(-1);
    at += stored.length;
  }
  system.mailboxes.push({ text, expected });
}

async function checkZip({ blob }, messages) {
  const zip = await JSZip.loadAsync(await blob.arrayBuffer(), { checkCRC32: true });
  const found = await Promise.all(
    Object.values(zip.files).map((file) => file.async('binarystring'))
  );
  expect(found).toEqual(messages.map(({ text }) => text));
}

async function checkCsv(download, messages) {
  const rows = (await textOf(download)).split('\r\n').slice(1, -1);
  expect(rows.map((row) => row.split('","')[5])).toEqual(
    messages.map(({ text }) => /^Subject: (\w+)/m.exec(text)?.[1] ?? '')
  );
}

/** Each takes the file, the model's messages as they were when the export began, and the system. */
export const EXPORT_CHECKS = { mbox: checkMailbox, messages: checkZip, csv: checkCsv };
