import { checkRecipe, readRecipe } from '$lib/editing/recipes/read.js';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openEditor, textOf } from '../support/open-editor.js';
import { mbox } from '../support/open-mail.js';
import { hostWithPatternThread } from '../support/pattern-thread.js';

const recipeOf = (...steps) => ({ version: 1, name: 'Tag', steps });

test('a saved recipe of version 1 loads, runs and saves the same', async () => {
  const json = readFileSync('tests/fixtures/recipes/version-1.json', 'utf8');
  const recipe = await readRecipe(new Blob([json]));
  const { edit, recipes } = await openEditor(
    'Subject: Rota\nX-Spam-Score: 1\nKeywords: water\nX-Note:\ta\n b\nX-SPAM-Flag: no\nTo: ash@OLD.example\n\nHello\n'
  );
  expect(await edit({ kind: 'recipe', recipe })).toBe(
    'Subject: [garden] Rota\nKeywords: water, june\nComments:\ta\n b\nTo: ash@new.example\n\nHello\n'
  );
  expect(JSON.parse(await textOf(recipes.save(recipe)))).toEqual(JSON.parse(json));
});

test.each([
  [[], 'must be a JSON object'],
  [{ steps: [] }, 'no “version”'],
  [{ version: 2 }, 'has version 2'],
  [recipeOf(), '1 to 200 steps'],
  [recipeOf({ action: 'drop', header: 'To' }), 'Step 1: “action” must be one of'],
  [recipeOf({ action: 'remove', header: 'To', whne: {} }), '“whne” has no meaning'],
  [recipeOf({ action: 'set', header: 'X-*', value: '' }), 'A name with *'],
  [
    recipeOf({ action: 'replace', header: 'To', find: '(', replacement: '', isPattern: true }),
    'Invalid regular expression'
  ]
])('%j is refused', (value, reason) => {
  expect(() => checkRecipe(value)).toThrow(reason);
});

test.each([
  [{ test: 'exists', header: 'X-*' }, true],
  [{ test: 'missing', header: 'subject' }, false],
  [{ test: 'contains', header: 'Subject', text: 'ZOË' }, true],
  [{ test: 'lacks', header: 'Cc', text: 'a' }, true],
  [{ test: 'equals', header: 'Subject', text: 'Zo' }, false],
  [{ test: 'matches', header: 'X-Score', text: '^\\d+$' }, true]
])('the condition %j is %s', async (when, holds) => {
  const { edit } = await openEditor('Subject: =?utf-8?q?Zo=C3=AB?=\nX-Score: 12\n\n');
  const recipe = recipeOf({ action: 'add', header: 'Keywords', value: 'hit', when });
  expect((await edit({ kind: 'recipe', recipe })).includes('hit')).toBe(holds);
});

describe('on a mailbox', () => {
  const MAILBOX = mbox(
    'Subject: Seeds\n\n>From me\n',
    'Subject:Tools\nTo: a@example.org\n\nb\n',
    'Subject: More seeds\n\nc\n'
  );
  const BULBS = recipeOf({
    action: 'replace',
    header: 'Subject',
    find: 'seeds',
    replacement: 'Bulbs'
  });
  const CHANGED = MAILBOX.replace(/seeds/gi, 'Bulbs');
  const ALL = Uint32Array.of(0, 1, 2);
  const note = { kind: 'add-header', part: 0, name: 'X-Note', value: 'n' };

  test('rows, a running search and exports follow it, and one undo takes it back', async () => {
    const { editor, recipes, arrange, exported, status, collection } = await openEditor(MAILBOX);
    expect(await arrange({ query: 'subject:bulbs' })).toEqual([]);
    expect(await recipes.apply(BULBS, ALL)).toMatchObject({ changed: 2, unchanged: 1 });
    await expect
      .poll(() => collection.list.rows(0, 9).map(({ subject }) => subject))
      .toEqual(['Bulbs', 'More Bulbs']);
    expect((await arrange({})).map(({ isEdited }) => isEdited)).toEqual([true, false, true]);
    expect(status().hasUndownloadedEdits).toBe(true);
    expect((await exported({ format: 'mbox' })).text).toBe(CHANGED);
    expect(status().hasUndownloadedEdits).toBe(false);

    await editor.undo(2);
    expect((await arrange({})).map(({ subject }) => subject)).toEqual([
      'Seeds',
      'Tools',
      'More seeds'
    ]);
    expect((await exported({ format: 'mbox' })).text).toBe(MAILBOX);
    await editor.redo(0);
    expect((await exported({ format: 'mbox' })).text).toBe(CHANGED);
  });

  test('undo waits for later edits, and a new edit ends the chance to redo', async () => {
    const { editor, recipes, collection, written } = await openEditor(MAILBOX);
    await recipes.apply(BULBS, ALL);
    await editor.edit(2, note);
    await expect(editor.undo(0)).rejects.toThrow('message 3 was edited after it');
    await editor.undo(2);
    await recipes.collection.changes.undoLastBatch();
    await editor.edit(0, note);
    expect(collection.changes.nextRedo(2)).toBeUndefined();
    expect(await written(2)).toBe('Subject: More seeds\n\nc\n');
  });

  test('a message that refuses a step is left whole and reported', async () => {
    const { recipes, written } = await openEditor(MAILBOX);
    const recipe = recipeOf(
      { action: 'remove', header: 'Subject' },
      { action: 'add', header: 'To', value: 'b@example.org' }
    );
    expect(await recipes.apply(recipe, ALL)).toMatchObject({
      changed: 2,
      refused: [{ count: 1, reason: expect.stringContaining('Step 2: To may appear only once') }]
    });
    expect(await written(1)).toContain('Subject:Tools');
  });

  test('cancelling changes nothing', async () => {
    const { recipes, exported } = await openEditor(MAILBOX);
    const running = recipes.apply(BULBS, ALL);
    recipes.cancel();
    expect(await running).toBeUndefined();
    expect((await exported({ format: 'mbox' })).text).toBe(MAILBOX);
  });
});

describe('a pattern that never returns', () => {
  const MAIL = 'Subject: Minutes of the meeting about the allotment water supply in June!\n\nx\n';
  const SLOW = '^(\\w+\\s?)+$';
  const replace = (find) => ({
    action: 'replace',
    header: 'Subject',
    find,
    replacement: '<$&>',
    isPattern: true
  });

  test.each([
    ['a replacement', replace(SLOW)],
    [
      'a condition',
      {
        action: 'remove',
        header: 'Subject',
        when: { header: 'Subject', test: 'matches', text: SLOW }
      }
    ]
  ])('in %s is stopped, and earlier edits and later patterns live on', async (_, step) => {
    const host = hostWithPatternThread();
    const { edit, recipes } = await openEditor(MAIL, host);
    await edit({ kind: 'add-header', part: 0, name: 'X-Note', value: 'n' });
    await expect(recipes.preview(0, recipeOf(step))).rejects.toThrow(
      `Step 1: The pattern ${SLOW} took too long`
    );
    await expect(edit({ kind: 'recipe', recipe: recipeOf(step) })).rejects.toThrow('took too long');
    expect(host).toMatchObject({ started: 1, ended: 1 });
    expect(await edit({ kind: 'recipe', recipe: recipeOf(replace('J\\w+')) })).toMatch(
      /<June>!\nX-Note: n\n/
    );
  });

  test('ends a run over many messages at the first, and changes none', async () => {
    const text = mbox('Subject: Quick\n\nx\n', MAIL, MAIL.replace('June', 'July'));
    const host = hostWithPatternThread();
    const { recipes, exported } = await openEditor(text, host);
    await expect(recipes.apply(recipeOf(replace(SLOW)), Uint32Array.of(0, 1, 2))).rejects.toThrow(
      /^Message 2.*took too long.*No message was changed/
    );
    expect(host.ended).toBe(1);
    expect((await exported({ format: 'mbox' })).text).toBe(text);
  });
});

test.each([
  ['X-*', 'X-A X-Spam-Flag'],
  ['*-flag', 'X-Spam-Flag'],
  ['x*a*a*', 'X-Spam-Flag'],
  ['X-A*A', ''],
  [`${'*a'.repeat(30)}*b`, '']
])('the name %s stands for “%s”', async (header, names) => {
  const all = ['X-A', 'X-Spam-Flag', 'Subject', 'a'.repeat(70)];
  const { edit } = await openEditor(
    `From: a@example.org\n${all.map((name) => `${name}: 1\n`).join('')}\n`
  );
  const result = await edit({ kind: 'recipe', recipe: recipeOf({ action: 'remove', header }) });
  expect(all.filter((name) => !result.includes(`\n${name}:`)).join(' ')).toBe(names);
});

test.each([
  { action: 'set', header: 'Subject', value: '{{Subject}} {{Subject}} {{Subject}}' },
  { action: 'replace', header: 'Subject', find: 'a', replacement: 'a a a' }
])(
  'steps that multiply a header are refused before they fill the memory: $action',
  async (step) => {
    const { edit } = await openEditor('Subject: a\n\n');
    const recipe = recipeOf(...Array(40).fill(step));
    await expect(edit({ kind: 'recipe', recipe })).rejects.toThrow('a header of over 256 kB');
  }
);

test.each([
  [{ find: 'Seeds', replacement: '$& $1' }, '$& $1 and $& $1'],
  [{ find: 'Seeds', replacement: 'Bulbs', matchesCase: true }, 'Bulbs and seeds'],
  [{ find: '(s)eeds', replacement: '$1hoots', isPattern: true }, 'Shoots and shoots']
])('replacing with %j gives “%s”', async (step, subject) => {
  const { edit } = await openEditor('Subject: Seeds and seeds\n\n');
  const recipe = recipeOf({ action: 'replace', header: 'Subject', ...step });
  expect(await edit({ kind: 'recipe', recipe })).toBe(`Subject: ${subject}\n\n`);
});

test('a header that has its value already keeps its bytes', async () => {
  const mail = 'Subject:=?utf-8?q?Rota?=\n\n';
  const { edit } = await openEditor(mail);
  const recipe = recipeOf({ action: 'set', header: 'Subject', value: 'Rota' });
  expect(await edit({ kind: 'recipe', recipe })).toBe(mail);
});

test('a run counts the messages whose signature it breaks', async () => {
  const signed = (names) =>
    `DKIM-Signature: v=1; d=example.org; h=${names}; b=AAAA\nSubject: a\n\nx\n`;
  const { recipes } = await openEditor(mbox(signed('subject'), signed('to')));
  const recipe = recipeOf({ action: 'set', header: 'Subject', value: 'b' });
  expect(await recipes.apply(recipe, Uint32Array.of(0, 1))).toMatchObject({
    changed: 2,
    brokenSignatures: 1
  });
});
