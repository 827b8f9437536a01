import { spamAssassin } from './data.js';
import { messageWithAttachment, noise } from './samples.js';

const ENVELOPE = Buffer.from('From orla@example.com Fri Mar  1 10:00:00 2024\n');

function entryOf(message) {
  const text = message
    .toString('latin1')
    .replace(/^From .*\n/, '')
    .replace(/^>*From /gm, '>$&');
  return Buffer.from(`${text}\n\n`, 'latin1');
}

export const asEntry = (message) => Buffer.concat([ENVELOPE, entryOf(message)]);

/** Five words that no other message has, as names, order numbers and ids are. */
function ownWordsOf(index) {
  const bytes = Buffer.from(noise(25, Math.imul(index + 1, 0x9e3779b1)));
  return [0, 5, 10, 15, 20].map((at) => bytes.readUIntBE(at, 5).toString(36)).join(' ');
}

/**
 * The entries of a mailbox of real mail, where every `spacing`th message has an attachment and each has some words of
 * its own. With every tenth, 33,000 make 1 GB; with every 40th, 85,000 do.
 */
export function* mailboxEntries(count, spacing = 10) {
  const corpus = spamAssassin().map(entryOf);
  const withFiles = [20, 60, 160, 520].map((kilobytes) => {
    const base64 = Buffer.from(noise(kilobytes * 1000, kilobytes)).toString('base64');
    return entryOf(Buffer.from(messageWithAttachment(base64, `Survey of ${kilobytes} plots`)));
  });
  for (let index = 0; index < count; index++) {
    const entry =
      index % spacing === spacing - 1
        ? withFiles[Math.floor(index / spacing) % withFiles.length]
        : corpus[index % corpus.length];
    const ownHeader = Buffer.from(`Keywords: ${ownWordsOf(index)}\n`);
    yield Buffer.concat([ENVELOPE, ownHeader, entry]);
  }
}
