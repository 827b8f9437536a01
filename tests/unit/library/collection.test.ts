import { Collection } from 'mimescope';
import { expect, test } from 'vitest';
import { mbox } from '../support/open-mail.js';

const MESSAGES = [
  'From: Ana Lind <ana@example.org>\nSubject: Rota\nMessage-ID: <a@x>\n\nCall 555 0100.\n',
  'From: bo@example.net\nSubject: Re: Rota\nIn-Reply-To: <a@x>\n\nThanks, Ana.\n',
  'From: bo@example.net\nSubject: Seeds\n\nPeas.\n'
];

async function open() {
  const mail = new Collection();
  await mail.open(new File([mbox(...MESSAGES)], 'garden.mbox'));
  return mail;
}

test('it lists and searches, and names what it cannot open or read', async () => {
  const mail = await open();
  const listed = await mail.list();
  expect(listed[0]).toMatchObject({
    id: 0,
    subject: 'Rota',
    from: 'ana@example.org',
    folder: 'garden'
  });
  expect(listed.map(({ thread }) => thread === listed[0].thread)).toEqual([true, true, false]);
  expect(await mail.search('from:bo -peas')).toEqual([listed[1]]);
  expect(await mail.search('')).toEqual(listed);
  await expect(mail.search('(rota')).rejects.toThrow(SyntaxError);
  await expect(mail.read(3)).rejects.toThrow(RangeError);
  expect(await mail.open(new Uint8Array(9), 'zeros.bin')).toMatchObject({
    count: 0,
    problems: [{ name: 'zeros.bin' }]
  });
});

test('a message that was read can be edited without changing the collection', async () => {
  const mail = await open();
  (await mail.read(0)).setHeader('Subject', 'Other');
  expect((await mail.read(0)).asString()).toBe(MESSAGES[0]);
});

test('it redacts people and given texts, applies a recipe, and undoes each', async () => {
  const mail = await open();
  const text = async () => (await mail.export('mbox')).file.text();
  await mail.change({ kind: 'redact', texts: ['555 0100'] });
  expect(await text()).not.toMatch(/Ana|example|555/i);
  const recipe = {
    version: 1,
    name: '',
    steps: [{ action: 'set', header: 'Keywords', value: 'k' }]
  };
  expect(await mail.change({ kind: 'recipe', recipe }, { ids: [2] })).toEqual({
    count: 1,
    skipped: []
  });
  await mail.undo();
  await mail.undo();
  expect(await text()).toBe(mbox(...MESSAGES));
});

test.each([[{ id: [0] }], [[0]], [{ ids: ['0'] }]])(
  '%j deletes nothing, and not everything',
  async (options) => {
    const mail = await open();
    await expect(mail.change({ kind: 'delete' }, options)).rejects.toThrow(TypeError);
    expect(await mail.list()).toHaveLength(3);
  }
);

test('no ids change nothing and write no file', async () => {
  const mail = await open();
  expect((await mail.change({ kind: 'delete' }, { ids: [] })).count).toBe(0);
  expect(await mail.export('eml', { ids: [] })).toEqual({ count: 0, skipped: [], file: undefined });
});

test('an aborted job rejects with the signal’s reason', async () => {
  const mail = await open();
  const signal = AbortSignal.abort('enough');
  await expect(mail.change({ kind: 'delete' }, { signal })).rejects.toBe('enough');
  await expect(mail.export('eml', { signal })).rejects.toBe('enough');
});
