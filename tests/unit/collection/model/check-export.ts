import JSZip from 'jszip';
import { expect } from 'vitest';
import { latin1 } from '../../support/bytes.js';
import { textOf } from '../../support/open-editor.js';
import { openMail } from '../../support/open-mail.js';

/** In a mailbox, only the last message can do without a final line break. */
export const withFinalBreak = (text: string) =>
  /\n$/.test(text) ? text : text + /\r?\n/.exec(text)[0];

/** An .eml takes the line ends of the first mailbox among them, or else of the first message. */
function asInOneMailbox(messages) {
  const ending =
    messages.find(({ stored }) => stored !== undefined)?.file.ending ??
    /\r?\n/.exec(messages[0].text)[0];
  return messages.map((message) =>
    message.stored === undefined
      ? { ...message, text: message.text.replace(/\r?\n/g, ending) }
      : message
  );
}

async function checkMailbox(text: string, messages, system) {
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

async function filesIn(download): Promise<string[]> {
  if (!download) return [];
  const zip = await JSZip.loadAsync(await download.blob.arrayBuffer(), { checkCRC32: true });
  return Promise.all(Object.values(zip.files).map((file) => file.async('binarystring')));
}

async function checkSplit(download, messages, system) {
  const left = asInOneMailbox(messages);
  for (const text of await filesIn(download)) {
    const count = text.match(/^From /gm).length;
    expect(count === 1 || text.length <= 400).toBe(true);
    await checkMailbox(text, left.splice(0, count), system);
  }
  expect(left).toEqual([]);
}

const subjectsOf = (messages) =>
  messages.map(({ text }) => /^Subject: (\w+)/m.exec(text)?.[1] ?? '');

/** In place of a picture, the page has the subject. */
export async function drawSubject(message) {
  const jpeg = new Blob([`Picture of ${message.get('Subject') ?? ''}.`]);
  const box = { left: 0, top: 0, width: 1, height: 1 };
  return [{ width: 9, height: 9, picture: { jpeg, pixels: [1, 1], box }, words: [] }];
}

/** Only those from a mailbox have a date, that of the envelope. */
const datedFirst = (messages) => messages.toSorted((a, b) => !a.stored - !b.stored);

const picturesIn = (pdf: string) => pdf.match(/(?<=Picture of )\w*/g);

async function checkCsv(download, messages) {
  const rows = (await textOf(download)).split('\r\n').slice(1, -1);
  expect(rows.map((row) => row.split('","')[5])).toEqual(subjectsOf(messages));
}

/** Each takes the file, the model's messages as they were when the export began, and the system. */
export const EXPORT_CHECKS = {
  mbox: async (file, messages, system) =>
    checkMailbox(await textOf(file), asInOneMailbox(messages), system),
  split: checkSplit,
  messages: async (file, messages) =>
    expect(await filesIn(file)).toEqual(messages.map(({ text }) => text)),
  csv: checkCsv,
  pdf: async (file, messages) =>
    expect(picturesIn(await textOf(file))).toEqual(subjectsOf(datedFirst(messages))),
  pdfs: async (file, messages) =>
    expect((await filesIn(file)).flatMap(picturesIn)).toEqual(subjectsOf(messages)),
  attachments: async (file, messages) =>
    expect(await filesIn(file)).toEqual(
      messages
        .flatMap(({ text }) => text.match(/filename="?a\.bin/g) ?? [])
        .map(() => '\0'.repeat(15_000))
    )
};
