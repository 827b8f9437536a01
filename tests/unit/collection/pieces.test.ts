import { expect, test } from 'vitest';
import { openMail } from '../support/open-mail.js';

const piece = (id, labels, body) =>
  `From: ash@example.org\nSubject: A piece\nContent-Type: message/partial; id="${id}"; ${labels}\n\n${body}`;
const FIRST = piece('a@x', 'number=1', 'Subject: Rota\n\nOne\n');
const LAST = piece('a@x', 'number=2; total=2', 'Two\n');

test('pieces are joined into a labelled message of its own, once all are open', async () => {
  const { collection, status } = await openMail({
    'one.eml': FIRST,
    'copy.eml': FIRST,
    'other.eml': piece('b@x', 'number=2; total=2', 'Other\n')
  });
  expect(collection.countPieces('a@x')).toEqual({ open: 1, total: undefined });
  await expect(collection.joinPieces('a@x')).rejects.toThrow('The last piece is missing');

  await collection.open([{ name: 'two.eml', file: new Blob([LAST]) }]);
  expect(collection.countPieces('a@x')).toEqual({ open: 2, total: 2 });
  const { firstId } = await collection.joinPieces('a@x');
  const { name, blob } = await collection.download(firstId);
  expect([name, await blob.text()]).toEqual([
    'Rota.eml',
    'From: ash@example.org\nSubject: Rota\n\nOne\nTwo\n'
  ]);
  expect([collection.entry(firstId).source.conversion, status().total]).toEqual([
    'Joined from 2 pieces.',
    5
  ]);
});
