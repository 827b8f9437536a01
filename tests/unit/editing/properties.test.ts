import { MessageError, parse } from '$lib/index.js';
import { lineDiff } from '$lib/editing/line-diff.js';
import { applyEdit } from '$lib/editing/edit.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generatedMail, seeded } from '../support/arbitraries.js';
import { bytes, latin1 } from '../support/bytes.js';
import { openEditor } from '../support/open-editor.js';

const text = fc
  .array(
    fc.constantFrom(
      'word',
      ' ',
      '\n',
      'é',
      '会',
      '--bx',
      '\n--bxx\n',
      '\n--bx--\n',
      'From ',
      '=',
      'long'.repeat(300)
    ),
    { maxLength: 6 }
  )
  .map((pieces) => pieces.join(''));
const file = fc.record({
  name: fc.constantFrom('a.txt', 'é.bin', 'm.eml'),
  content: fc.constantFrom('', '\0\xff\n', 'To: t\n\n--bx\n').map(bytes)
});
const kind = (...kinds: string[]) => fc.constantFrom(...kinds);
const name = fc.constantFrom('Subject', 'Keywords', 'X-Note', 'To');
const value = fc.constantFrom('', 'plain', 'Zoë', 'z@example.org', 'word '.repeat(30).trim());
const change = fc.oneof(
  fc.record({ kind: kind('set-header', 'add-header', 'remove-headers'), name, value }),
  fc.record({
    kind: kind('change-header', 'move-header', 'remove-header'),
    index: fc.nat(3),
    to: fc.nat(3),
    newName: name,
    value: fc.option(value, { nil: undefined })
  }),
  fc.record({ kind: kind('attach-file', 'insert-file', 'replace-part'), file }),
  fc.record({ kind: kind('insert-text', 'edit-text'), subtype: fc.constant('plain'), text }),
  fc.record({
    kind: kind('remove-part', 'remove-attachments', 'rename-part'),
    filename: fc.constant('ü.txt')
  }),
  fc.record({
    kind: kind('move-part'),
    into: fc.nat(4),
    position: fc.option(fc.nat(1), { nil: undefined })
  }),
  fc.record({ kind: kind('wrap-part'), subtype: kind('mixed', 'alternative', 'related') }),
  fc.record({
    kind: kind('recode-part'),
    charset: fc.constantFrom(undefined, 'utf-8', 'utf-16le'),
    encoding: kind('7bit', '8bit', 'base64', 'quoted-printable')
  })
);

/** The generator may choose another boundary or transfer encoding, and the line ends of text. */
const shapeOf = (message) =>
  [...message.walk()].map((part) => ({
    type: part.getContentType(),
    parts: [...part.iterParts()].length,
    headers: part
      .items()
      .filter(([name]) => !/^(?:content-(?:type|transfer-encoding)|mime-version)$/i.test(name)),
    content: part.isMultipart() ? undefined : latin1(part.getBytes()).replace(/\r\n?/g, '\n')
  }));

/** Aims a generated change at a part and a header that exist. A Content- header is what the tree is read by, so it is spared. */
function aim(message, generated, pick: number) {
  const parts = [...message.walk()];
  const part = pick % parts.length;
  if (!('index' in generated)) return { ...generated, part };
  const name = parts[part].keys()[generated.index];
  return name === undefined || /^content-/i.test(name) ? undefined : { ...generated, part, name };
}

test('any edits write a message that parses to the same tree, undo to the original and redo to the same bytes', async () => {
  const changes = fc.array(fc.tuple(change, fc.nat(40)), { minLength: 3, maxLength: 10 });
  let made = 0;
  await fc.assert(
    fc.asyncProperty(generatedMail, changes, async ({ root, eol }, generated) => {
      const original = `From: a@example.org${eol}To: b@example.org${eol}${root.render()}`;
      const { editor, written } = await openEditor(original);
      const states = [original];
      for (const [each, pick] of generated) {
        const tree = parse(bytes(states.at(-1)));
        const edit = aim(tree, each, pick);
        if (!edit) continue;
        try {
          await editor.edit(0, edit);
        } catch (error) {
          expect(error instanceof MessageError || error instanceof RangeError).toBe(true);
          expect(await written()).toBe(states.at(-1));
          continue;
        }
        states.push(await written());
        applyEdit(tree, edit);
        expect(shapeOf(parse(bytes(states.at(-1))))).toEqual(shapeOf(tree));
        made++;
      }
      for (const state of states.slice(0, -1).reverse()) {
        await editor.undo(0);
        expect(await written()).toBe(state);
      }
      for (const state of states.slice(1)) {
        await editor.redo(0);
        expect(await written()).toBe(state);
      }
    }),
    seeded(200)
  );
  expect(made).toBeGreaterThan(400);
}, 120_000);

test('taking the removed lines from the original and the added ones from the result leaves the same text', () => {
  const lines = fc
    .array(fc.constantFrom('a\n', 'b\r\n', 'b\r', '\n', '--b\n', 'c'), { maxLength: 18 })
    .map((all) => all.join(''));
  fc.assert(
    fc.property(lines, lines, (before, after) => {
      const { rows } = lineDiff(bytes(before), bytes(after));
      const without = (text: string, kind: string) =>
        (text.match(/[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+/g) ?? []).filter(
          (_, index) => !rows.some((row) => row.kind === kind && row.line === index + 1)
        );
      expect(without(before, 'removed')).toEqual(without(after, 'added'));
    }),
    seeded(1000)
  );
});

test('the diff of a large message has few rows and true counts', () => {
  const file = `${'QUJD'.repeat(19)}\n`.repeat(100_000);
  const { rows, removed, added } = lineDiff(
    bytes(`Subject: a\n\n--b\n\n${file}--b\n\nX${file}--b--\n`),
    bytes(`Subject: b\n\n--b\n\n${file}--b--\n`)
  );
  expect([removed, added]).toEqual([100_003, 1]);
  expect(rows.length).toBeLessThan(60);
});
