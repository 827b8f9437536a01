import { readFileSync } from 'node:fs';

const PAGES = [
  'docs/library.md',
  'docs/library-jobs.md',
  'docs/library-keys.md',
  'docs/from-python.md'
];

/** Each TypeScript block of the library's pages, named after its page and its heading. */
export const docExamples = PAGES.flatMap((page) => {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(/^```ts\n(.*?)^```$/gms)].map(({ 1: code, index }) => {
    const heading = [...text.slice(0, index).matchAll(/^#+ (.*)$/gm)].at(-1)[1];
    return { name: `${page}: ${heading}`, code };
  });
});
