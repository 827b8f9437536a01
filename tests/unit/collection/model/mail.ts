import fc from 'fast-check';
import { ENVELOPE } from '../../support/open-mail.js';

/** None is part of another, of a header's name or of the attached file. */
export const word = fc.constantFrom('quince', 'medlar', 'damson');

const line = fc.oneof(
  word,
  fc.constantFrom('', 'From here', '>From there', ENVELOPE.trim(), 'To: x')
);
const lines = fc
  .array(line, { maxLength: 3 })
  .map((all) => all.map((each) => `${each}\n`).join(''));

/** Many have no further lines, so that some are duplicates. */
const message = fc
  .tuple(word, fc.oneof(lines, fc.constant('')), word)
  .map(([subject, body, last]) => `Subject: ${subject}\nTo: ash@example.org\n\n${body}${last}\n`);

/** A file, and its messages as a reader should find them. */
export const mailFile = fc
  .record({
    messages: fc.array(message, { minLength: 1, maxLength: 4 }),
    kind: fc.constantFrom('mbox', 'mbox', 'mbox without empty lines', 'eml'),
    ending: fc.constantFrom('\n', '\r\n'),
    hasFinalBreak: fc.boolean()
  })
  .map(({ messages: given, kind, ending, hasFinalBreak }) => {
    const all = kind === 'eml' ? given.slice(0, 1) : given;
    const messages = all.map((text, index) => {
      const isCut = !hasFinalBreak && index === all.length - 1;
      const original = (isCut ? text.slice(0, -1) : text).replaceAll('\n', ending);
      const gap = kind === 'mbox' && !isCut ? ending : '';
      const stored = ENVELOPE.replace('\n', ending) + original.replace(/^>*From /gm, '>$&') + gap;
      return { original, stored: kind === 'eml' ? undefined : stored };
    });
    const text = messages.map(({ original, stored }) => stored ?? original).join('');
    return { name: kind === 'eml' ? 'one.eml' : 'box.mbox', text, messages };
  });

const name = fc.constantFrom('Subject', 'To', 'Keywords');
/** Long enough to be kept apart from the patch, and let go by a revert. */
const FILE = { name: 'a.bin', content: new Blob([new Uint8Array(15_000)]) };

export const edit = fc
  .oneof(
    fc.record({ kind: fc.constantFrom('set-header', 'add-header'), name, value: word }),
    fc.record({ kind: fc.constant('remove-headers'), name }),
    {
      weight: 2,
      arbitrary: fc
        .tuple(lines, fc.oneof(word, fc.constant('')))
        .map(([body, last]) => ({ kind: 'edit-text', text: body + last }))
    },
    fc.constantFrom(
      { kind: 'attach-file', file: FILE },
      { kind: 'attach-file', file: FILE },
      { kind: 'remove-attachments' },
      { kind: 'revert' }
    )
  )
  .map((each) => ({ ...each, part: 0 }));

export const recipe = fc
  .oneof(
    fc.record({ action: fc.constantFrom('set', 'add'), header: name, value: word }),
    fc.record({ action: fc.constant('remove'), header: name }),
    word.map((replacement) => ({
      action: 'replace',
      header: 'Subject',
      find: '^[qm]\\w+',
      replacement,
      isPattern: true,
      matchesCase: false
    }))
  )
  .map((step) => ({ kind: 'recipe', recipe: { version: 1, name: '', steps: [step] } }));

export const cleanup = fc.constantFrom(
  { kind: 'delete' },
  { kind: 'remove-duplicates' },
  ...[0, 100].map((largerThan) => ({ kind: 'strip-attachments', rule: { largerThan } })),
  {
    kind: 'redact',
    redaction: {
      targets: [{ kind: 'text', text: 'damson', standIn: 'hidden' }],
      dropsRouting: true
    }
  }
);
