import { PLAIN_ARRANGEMENT } from '$lib/collection/list/arrangement.js';
import fc from 'fast-check';
import { expect } from 'vitest';
import { textOf } from '../../support/open-editor.js';
import { EXPORT_CHECKS, drawSubject } from './check-export.js';
import { cleanup, edit, mailFile, recipe, word } from './mail.js';
import { DELETED, type Model } from './model.js';
import type { System } from './system.js';

/** How often each thing happened, so that the test can tell that it tried them all. */
export const tally = new Map<string, number>();
const count = (what: string) => tally.set(what, (tally.get(what) ?? 0) + 1);

/** A command changes the model at once, and leaves the real job running. */
function command(name: string, input, run: (given, model: Model, system: System) => unknown) {
  return input.map((given) => ({
    check: () => true,
    run: async (model, system) => run(given, model, system),
    toString: () => `${name}(${fc.stringify(given)})`
  }));
}

const pick = fc.nat(11);
const picks = fc.array(pick, { minLength: 1, maxLength: 5 });
const idOf = (model: Model, number: number) => number % model.listed;

async function expectOutcome(change: Promise<unknown>, isDone: boolean) {
  if (isDone) await change;
  else await expect(change).rejects.toThrow();
}

export async function open({ name, text, messages }, model: Model, system: System) {
  if (model.hasLostAny) await system.finishChanges();
  const file = { ending: /\r?\n/.exec(text)[0] };
  for (const { original, stored } of messages) model.add(original, stored, file);
  const opening = system.collection.open([{ name, file: system.fileOf(text) }]);
  system.start(expect(opening).resolves.toMatchObject({ count: messages.length, problems: [] }));
}

/** Exports and searches may still be under way. */
async function checkUnsaved(model: Model, system: System) {
  if (model.hasLostAny) await system.finishOpening();
  await system.finishChanges();
  expect(system.status.hasUndownloadedEdits).toBe(model.isUnsaved);
  count(model.isUnsaved ? 'unsaved' : 'saved');
}

export async function checkAll(model: Model, system: System) {
  await system.finishAll();
  model.listed = model.messages.length;
  await checkUnsaved(model, system);
  const { list } = system.collection;
  const shown = model.search ? model.results : model.presentIds;
  const sizes = list.rows(0, Infinity).map(({ size }) => size);
  expect(system.status.shownBytes).toBe(sizes.reduce((a, b) => a + b, 0));
  expect(system.status.total).toBe(model.presentIds.length);
  expect(
    list.rows(0, Infinity).map(({ id, subject, isEdited }) => ({ id, subject, isEdited }))
  ).toEqual(
    shown.map((id) => {
      const { text, original } = model.messages[id];
      return { id, subject: /^Subject: (\w+)/m.exec(text)?.[1] ?? '', isEdited: text !== original };
    })
  );
}

const editOne = command(
  'edit',
  fc.tuple(pick, fc.oneof(edit, edit, recipe)),
  async ([number, change], model, system) => {
    const id = idOf(model, number);
    if (model.messages[id].isClosed) return;
    const isDone = (await model.edit([id], change, false)) > 0;
    count(isDone ? change.kind : 'refused edit');
    if (system.isBusy) count('edit during a job');
    system.start(expectOutcome(system.collection.changes.edit(id, change), isDone));
  }
);

const editMany = command(
  'editMany',
  fc.tuple(picks, fc.oneof(recipe, recipe, edit)),
  async ([numbers, change], model, system) => {
    const ids = numbers.map((number) => idOf(model, number));
    const changed = await model.edit(ids, change, true);
    if (changed > 1) count('batch');
    system.start(
      expect(system.collection.changes.editMany(ids, change)).resolves.toMatchObject({ changed })
    );
  }
);

const cleanUp = command(
  'cleanUp',
  fc.tuple(picks, cleanup),
  async ([numbers, change], model, system) => {
    const isDuplicates = change.kind === 'remove-duplicates';
    const ids = isDuplicates
      ? [...Array(model.listed).keys()]
      : numbers.map((number) => idOf(model, number));
    const changed = await (isDuplicates
      ? model.edit(model.duplicatesAmong(ids), { kind: 'delete' }, true)
      : model.edit(ids, change, true));
    if (changed > 0) count(change.kind);
    system.start(
      expect(system.collection.changes.cleanUp(ids, change)).resolves.toMatchObject({ changed })
    );
  }
);

const close = command('close', pick, async (number, model, system) => {
  const id = idOf(model, number);
  // Most runs should go on with mail.
  if (model.presentIds.every((each) => model.messages[each].file === model.messages[id].file))
    return;
  count('close');
  model.close(model.messages[id].file);
  system.start(system.collection.close(id));
});

const cancelledEdit = command(
  'cancelledEdit',
  fc.tuple(picks, recipe),
  ([numbers, change], model, system) => {
    const control = new AbortController();
    const ids = numbers.map((number) => idOf(model, number));
    system.start(expectOutcome(system.collection.changes.editMany(ids, change, control), false));
    control.abort();
  }
);

/** Aims at a message that has such a step, if any has. */
const undoOrRedo = command(
  'step',
  fc.tuple(pick, fc.constantFrom('undo', 'undo', 'redo')),
  ([number, direction], model, system) => {
    const able = [...Array(model.listed).keys()].filter((id) => model.next(id, direction));
    const id = able[number % able.length] ?? 0;
    if (model.messages[id].isClosed) return;
    const isDone = model.take(model.next(id, direction), direction);
    if (able.length > 0) count(isDone ? direction : `refused ${direction}`);
    system.start(expectOutcome(system.collection.changes[direction](id), isDone));
  }
);

const undoLastBatch = command('undoLastBatch', fc.constant(undefined), (_, model, system) => {
  const isDone = model.take(model.batches.at(-1), 'undo');
  system.start(expectOutcome(system.collection.changes.undoLastBatch(), isDone));
});

const search = command('search', word, async (query, model, system) => {
  await system.finishChanges();
  model.search = { word: query, texts: model.texts };
  system.collection.list.arrange(PLAIN_ARRANGEMENT);
  system.collection.list.arrange({ ...PLAIN_ARRANGEMENT, query });
});

const download = command('download', pick, (number, model, system) => {
  const id = idOf(model, number);
  const { text, saved } = model.messages[id];
  system.start(
    system.collection.download(id).then(async (file) => {
      saved.add(text);
      expect(await textOf(file)).toBe(text);
    })
  );
});

const format = fc.constantFrom('mbox', 'mbox', 'mbox', ...Object.keys(EXPORT_CHECKS));
const SPLIT = { format: 'mbox', splitBy: 400 };
const MAIL_FORMATS = ['mbox', 'messages', 'split'];

async function startExport([format, numbers], model: Model, system: System) {
  if (model.hasLostAny || format === 'attachments') await system.finishOpening();
  const ids = numbers && Uint32Array.from(new Set(numbers.map((number) => idOf(model, number))));
  const wantedIds = ids ? [...ids.toSorted()].filter(model.isPresent) : model.presentIds;
  const wanted = wantedIds.map((id) => ({ ...model.messages[id] }));
  const deletions = model.deletionsSavedBy(wantedIds);
  const known = model.messages.length;
  // Files that are listed while it waits for earlier changes may be in it too.
  const least = wantedIds.filter((id) => id < model.listed).length;
  const { signal } = system.exportControl;
  let file;
  const listener = {
    progress() {},
    draw: drawSubject,
    file(delivered) {
      file = delivered;
      if (!MAIL_FORMATS.includes(format)) return;
      for (const { saved, text } of wanted) saved.add(text);
      for (const { saved } of deletions) saved.add(DELETED);
    }
  };
  const request = { format, ids: ids ?? undefined, ...(format === 'split' && SPLIT) };
  const running = system.collection.export(request, listener, signal);
  system.start(
    running.then(async ({ written, skippedCount, stoppedBy }) => {
      count(stoppedBy ?? format);
      if (stoppedBy && signal.aborted) return expect([written, file]).toEqual([0, undefined]);
      expect([stoppedBy, skippedCount]).toEqual([undefined, 0]);
      if (format === 'attachments') return EXPORT_CHECKS.attachments(file, wanted);
      expect(written).toBeGreaterThanOrEqual(least);
      if (written === 0) return;
      const later = ids
        ? []
        : model.messages.slice(known).map((each) => ({ ...each, text: each.original }));
      await EXPORT_CHECKS[format](file, [...wanted, ...later].slice(0, written), system);
    })
  );
}

export const exportAll = (model: Model, system: System) =>
  startExport(['mbox', null], model, system);
const exportSome = command('export', fc.tuple(format, fc.option(picks, { freq: 2 })), startExport);

const cancelExports = command('cancelExports', fc.constant(undefined), (_, model, system) => {
  system.exportControl.abort();
  system.exportControl = new AbortController();
});

const times = (weight: number, each) => Array(weight).fill(each);

export const COMMANDS = [
  command('open', mailFile, open),
  ...times(5, editOne),
  ...times(3, editMany),
  ...times(4, cleanUp),
  close,
  cancelledEdit,
  ...times(6, undoOrRedo),
  undoLastBatch,
  search,
  download,
  ...times(4, exportSome),
  cancelExports,
  ...times(
    3,
    command('releaseRead', fc.nat(5), (choice, _, system) => system.releaseRead(choice))
  ),
  ...times(
    2,
    command('checkUnsaved', fc.constant(undefined), (_, model, system) =>
      checkUnsaved(model, system)
    )
  ),
  ...times(
    2,
    command('checkAll', fc.constant(undefined), (_, model, system) => checkAll(model, system))
  )
];
