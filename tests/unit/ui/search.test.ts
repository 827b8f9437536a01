import { parseQuery } from '$lib/collection/search/query/query.js';
import { Excerpts } from '$lib/ui/search/excerpts.js';
import { EMPTY_FORM, queryOf, quotedIfNeeded } from '$lib/ui/search/query-form.js';
import { asksForPeople, openTermOf, suggestionsFor } from '$lib/ui/search/suggestions.js';
import { expect, test, vi } from 'vitest';

const FACETS = {
  labels: [['Trips/Far away', 1]],
  groups: [
    ['Mail/Frost.mbox', 1],
    ['Mail/Work.mbox', 1]
  ]
};
const PEOPLE = [{ name: 'Fran', address: 'fran@example.org', count: 1 }];

test.each([
  ['fr', ['from:', 'in:Mail/Frost.mbox ', 'with:fran@example.org ']],
  ['seed (a OR -from:', ['seed (a OR -from:fran@example.org ']],
  ['in:far', ['in:"Trips/Far away" ']],
  ['label:', ['label:"Trips/Far away" ']],
  ['has:a', ['has:attachment ']],
  ['subject:fr', []],
  ['f', []],
  ['fr ', []],
  ['"seed fr', []],
  ['*fr', []],
  ['http://fr', []]
])('typing %j suggests %j', (typed, queries) => {
  const term = openTermOf(typed);
  const suggestions = term ? suggestionsFor(term, asksForPeople(term) ? PEOPLE : [], FACETS) : [];
  expect(suggestions.map(({ query }) => query)).toEqual(queries);
});

test('the form writes a query, and its last day is included', () => {
  const form = {
    words: 'a OR b',
    phrase: 'seed "swap"',
    without: 'spam OR',
    from: 'Orla <o@example.org>',
    to: 'pell',
    subject: 'Re: rota',
    folder: 'Far away',
    since: '2024-02-01',
    until: '2024-02-29',
    hasAttachment: true
  };
  expect(queryOf(form)).toBe(
    'a OR b "seed  swap" -spam -"OR" from:Orla from:o@example.org to:pell subject:"Re:" subject:rota in:"Far away" after:2024-02-01 before:2024-03-01 has:attachment'
  );
  expect(queryOf(EMPTY_FORM)).toBe('');
});

test.each(['a) or (b', '-x', 'NOT', 'to:me', '{a}'])('the name %j stays one term', (name) => {
  expect(parseQuery(`in:${quotedIfNeeded(name)}`)).toEqual([
    { kind: 'in', name: name.toLowerCase() }
  ]);
});

test('a message that moves to another row gets its excerpt, and one that left is not read', async () => {
  const excerpts = vi.fn(async (_, ids) => ids.map((id) => ({ text: `of ${id}` })));
  const shown = new Excerpts({ ask: (call) => call({ search: { excerpts } }) }, 'seed');
  const leavings = [shown.want(7), shown.want(8)];
  shown.want(7);
  for (const leave of leavings) leave();
  await vi.waitFor(() => expect(shown.of(7)).toEqual({ text: 'of 7' }));
  expect(excerpts.mock.calls).toEqual([['seed', [7]]]);
});
