import { expect, test } from 'vitest';
import { openEditor } from '../support/open-editor.js';

const redactionOf = (targets) => ({ targets, dropsRouting: false, dropsAttachments: false });

test('a second redaction numbers on from the first, and the report says whether others are named', async () => {
  const { redaction, editor, written } = await openEditor(
    'From: orla@example.org\nTo: pell@example.org\nSubject: For orla@example.org\n\nx\n'
  );
  const { targets } = await redaction.suggestTargets(0);
  await redaction.redact(0, redactionOf(targets.filter(({ text }) => text.startsWith('orla'))));
  expect(await redaction.audit(0)).toMatchObject({ remaining: [], namesOthers: true });

  await redaction.redact(0, redactionOf((await redaction.suggestTargets(0)).targets));
  expect(await redaction.audit(0)).toMatchObject({ remaining: [], namesOthers: false });
  expect(await written()).toContain('From: person1@redacted.invalid\nTo: person2@redacted.invalid');
  expect((await editor.download(0)).name).toBe('For person1@redacted.invalid.eml');
});

test('after a revert there is no report, and a later edit downloads under the file’s name', async () => {
  const { redaction, editor, edit } = await openEditor('From: orla@example.org\nSubject: a\n\nx\n');
  await redaction.redact(0, redactionOf((await redaction.suggestTargets(0)).targets));
  await edit({ kind: 'revert' });
  await edit({ kind: 'set-header', part: 0, name: 'Subject', value: 'b' });
  expect([await redaction.audit(0), (await editor.download(0)).name]).toEqual([
    undefined,
    'mail.eml'
  ]);
});
