import * as library from 'mimescope';
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';

/** All that programs may rely on. A name is added here when it is exported, and never taken out. */
const released = JSON.parse(readFileSync('tests/fixtures/released-exports.json', 'utf8'));

test('the library exports the released values, and none by accident', () => {
  expect(Object.keys(library).sort()).toEqual(released.values.split(' '));
});

test('it exports the released types, and none by accident', () => {
  const entry = 'src/lib/index.ts';
  const program = ts.createProgram([entry], {
    module: ts.ModuleKind.NodeNext,
    noLib: true,
    types: []
  });
  const checker = program.getTypeChecker();
  const names = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
    .map(({ name }) => name);
  expect(names.filter((name) => !(name in library)).sort()).toEqual(released.types.split(' '));
});

test.each(Object.entries(released.members))('%s has its released members', (name, members) => {
  const holder = library[name].prototype ?? library[name];
  expect(members.split(' ').filter((member) => !(member in holder))).toEqual([]);
});
