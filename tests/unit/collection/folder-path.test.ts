import { folderPathOf } from '$lib/collection/sources/folder-path.js';
import { expect, test } from 'vitest';
import { mbox, openMail } from '../support/open-mail.js';

const MESSAGE = 'From: ash@example.org\nSubject: Seeds\n\nHello.\n';
const MAILBOX = mbox(MESSAGE, MESSAGE);
const EMLX = `${MESSAGE.length}\n${MESSAGE}<?xml version="1.0"?><plist></plist>`;
const UUID = '0A1B2C3D-0000-4000-8000-0123456789AB';
const labelled = (labels: string) => mbox(`X-Gmail-Labels: ${labels}\n${MESSAGE}`);

test.each([
  ['one.eml', MESSAGE, []],
  ['garden.mbox', MAILBOX, ['garden']],
  ['Saved/Messages/one.eml', MESSAGE, ['Saved', 'Messages']],
  ['Mail/Inbox.sbd/Garden.sbd/Beds', MAILBOX, ['Mail', 'Inbox', 'Garden', 'Beds']],
  ['Mail/Inbox.sbd/Garden/cur/1.eml', MESSAGE, ['Mail', 'Inbox', 'Garden']],
  ['Garden.mbox/mbox', MAILBOX, ['Garden']],
  ['Export/Garden/Beds.mbox/mbox', MAILBOX, ['Export', 'Garden', 'Beds']],
  [`V10/Garden.mbox/Beds.mbox/${UUID}/Data/3/1/Messages/7.emlx`, EMLX, ['V10', 'Garden', 'Beds']],
  ['INBOX.imapmbox/Messages/7.emlx', EMLX, ['INBOX']],
  ['Maildir/cur/1.host:2,S', MESSAGE, ['Maildir', 'Inbox']],
  ['Maildir/.Garden.Beds/new/1.host', MESSAGE, ['Maildir', 'Garden', 'Beds']],
  ['Maildir/.Entw&APw-rfe.R&-D/cur/1.host', MESSAGE, ['Maildir', 'Entwürfe', 'R&D']],
  ['Mail/example.org/cur/1.host', MESSAGE, ['Mail', 'example.org']],
  ['All.mbox', labelled('Inbox,Opened,Category Updates,Garden/Beds'), ['All', 'Garden', 'Beds']],
  ['All.mbox', labelled('Important,Inbox'), ['All', 'Inbox']],
  ['All.mbox', labelled('Unread'), ['All']]
])('the folder of %s has its proper name', async (name, content, expected) => {
  const { collection } = await openMail({ [name]: content });
  expect(folderPathOf(collection.entry(0))).toEqual(expected);
});

test('the folders of a store keep their names, whatever those look like', () => {
  const source = { name: 'Old/work.pst', isSingleMessage: false };
  const message = { source, folder: 'Old/work.pst/Inbox/notes.mbox', columns: { labels: [] } };
  expect(folderPathOf(message)).toEqual(['Old', 'work', 'Inbox', 'notes.mbox']);
});
