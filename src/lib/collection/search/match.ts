import { testColumns, type Listed } from './column-tests.js';
import { evaluate, type Query, type Test, type TextTest } from './query/conditions.js';
import { fold } from './query/fold.js';
import type { FileText, MessageText, Passage } from './text/message-text.js';
import { findPhrase } from './query/phrase.js';

/** Each search looks through the same files. */
const foldedFiles = new WeakMap<FileText, string>();

export function isInFiles({ phrase }: TextTest, files: readonly FileText[]): boolean {
  return files.some((file) => {
    let folded = foldedFiles.get(file);
    if (folded === undefined) foldedFiles.set(file, (folded = fold(file.text)));
    return findPhrase(phrase, folded);
  });
}

/** Tests one message against queries, and folds each text once. */
export function matcherOf(listed: Listed, text: MessageText): (query: Query) => boolean {
  const foldedTexts = new Map<readonly Passage[], string[]>();

  function holds({ phrase }: TextTest, passages: readonly Passage[]): boolean {
    const folded = foldedTexts.get(passages) ?? passages.map((passage) => fold(passage.text));
    foldedTexts.set(passages, folded);
    return folded.some((one) => findPhrase(phrase, one));
  }

  function ask(test: Test): boolean {
    if (test.kind === 'fact') return text.facts(test.name).includes(test.value);
    if (test.kind !== 'text') return testColumns(test, listed);
    if (test.scope === 'filenames') return holds(test, text.filenames);
    if (test.scope !== 'anywhere') return holds(test, text.headersNamed(test.scope));
    return holds(test, text.headers) || holds(test, text.filenames) || holds(test, text.rest);
  }

  return (query) => evaluate(query, ask) === true;
}
