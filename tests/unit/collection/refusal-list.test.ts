import { MailCollection } from '$lib/collection/mail-collection.js';
import { expect, test } from 'vitest';
import { writeZip } from '../support/archives.js';
import { mbox } from '../support/open-mail.js';

const MAIL = 'From: a@example.org\nSubject: A\n\nx\n';
const zip = (files: Record<string, string>) =>
  writeZip(Object.entries(files).map(([name, content]) => ({ name, content })));

test.each([
  [
    'nothing beside the mail of a Takeout archive',
    {
      't.zip': zip({
        'Settings/Filters.json': '{}',
        'All.mbox': mbox(MAIL),
        'Contacts.VCF': 'BEGIN:VCARD'
      })
    },
    []
  ],
  ['nothing beside the mail of a folder', { 'f/a.csv': 'a,b', 'f/in/b.eml': MAIL }, []],
  [
    'what may have been mail',
    { 't.zip': zip({ 'a.eml': MAIL, 'b.eml': '', 'c.mbox': '\0', 'd.pst': '!BDN', e: '?' }) },
    ['t.zip/b.eml', 't.zip/c.mbox', 't.zip/d.pst', 't.zip/e']
  ],
  [
    'the files of an archive without mail',
    { 'a.eml': MAIL, 't.zip': zip({ 'a.json': '{}' }) },
    ['t.zip/a.json']
  ],
  ['a file that was picked by itself', { 'a.eml': MAIL, 'a.json': '{}' }, ['a.json']]
])('opening names %s', async (_, files, names) => {
  const { problems } = await new MailCollection().open(
    Object.entries(files).map(([name, content]) => ({ name, file: new Blob([content]) }))
  );
  expect(problems.map(({ name }) => name)).toEqual(names);
});
