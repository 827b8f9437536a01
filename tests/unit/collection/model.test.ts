import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../support/arbitraries.js';
import { askPython } from '../support/python.js';
import { withFinalBreak } from './model/check-export.js';
import { COMMANDS, checkAll, exportAll, open, tally } from './model/commands.js';
import { mailFile } from './model/mail.js';
import { Model } from './model/model.js';
import { System } from './model/system.js';

const RUNS = Number(process.env.MODEL_RUNS ?? 300);

/** Python leaves "From " lines quoted, and takes the empty line after an entry for part of it unless that is a bare LF. */
function checkWithPython(mailboxes) {
  const read = askPython(
    'tests/compare/read_mailboxes.py',
    mailboxes.map(({ text }) => text)
  );
  mailboxes.forEach(({ expected }, index) => {
    const found = read[index].map((message, at) => {
      const text = withFinalBreak(message.replace(/^>(>*From )/gm, '$1'));
      return text === `${expected[at]}\r\n` ? expected[at] : text;
    });
    expect(found).toEqual(expected);
  });
}

test('whatever overlaps, exports hold the messages of the model, and “unsaved” is true when something is', async () => {
  const mailboxes = [];
  const commands = fc.commands(COMMANDS, { maxCommands: 50, size: 'max' });
  await fc.assert(
    fc.asyncProperty(mailFile, commands, async (file, sequence) => {
      const model = new Model();
      const real = new System();
      await open(file, model, real);
      await checkAll(model, real);
      await fc.asyncModelRun(() => ({ model, real }), sequence);
      await checkAll(model, real);
      await exportAll(model, real);
      await checkAll(model, real);
      expect(real.status.hasUndownloadedEdits).toBe(false);
      mailboxes.push(...real.mailboxes);
    }),
    seeded(RUNS)
  );
  checkWithPython(mailboxes);

  const kinds = [
    ...[
      'edit-text',
      'attach-file',
      'revert',
      'recipe',
      'batch',
      'refused edit',
      'edit during a job'
    ],
    ...['undo', 'redo', 'refused undo', 'saved', 'unsaved'],
    ...['delete', 'remove-duplicates', 'strip-attachments', 'redact', 'close'],
    ...[
      'mbox',
      'split',
      'messages',
      'csv',
      'pdf',
      'pdfs',
      'attachments',
      'The export was cancelled.'
    ]
  ];
  expect(kinds.filter((kind) => !(tally.get(kind) >= 10))).toEqual([]);
}, 600_000);
