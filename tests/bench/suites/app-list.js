import { statSync } from 'node:fs';
import { describeTask, openMailbox, withApp } from '../support/app.js';
import { callInWorker } from '../support/bundle.js';
import { withFile } from '../support/data.js';
import { mailboxEntries } from '../support/mailbox.js';
import { timeMboxReader } from '../support/mbox-reader.js';
import { median } from '../support/race.js';
import { count, table } from '../support/table.js';

const ROUNDS = 3;

export default async ({ browser, print }) => {
  const rows = [
    [
      'Messages',
      'MB',
      'First rows ms',
      'Total ms',
      'Longest task ms',
      'mbox-reader ms',
      'Just reading ms'
    ]
  ];
  for (const messages of [3300, 33_000]) {
    await withFile('large.mbox', mailboxEntries(messages), async (path) => {
      const rounds = [];
      for (let round = 0; round < ROUNDS; round++) {
        const app = await withApp(browser, (page) => openMailbox(page, path, messages));
        const reading = await callInWorker(browser, 'jobs/scan.js', 'timeJustReading', path);
        rounds.push({ ...app, reading, peer: await timeMboxReader(path) });
      }
      const of = (name) => median(rounds.map((round) => round[name]));
      rows.push([
        count(messages),
        count(statSync(path).size / 1e6),
        count(of('firstRows')),
        count(of('total')),
        describeTask(Math.max(...rounds.map(({ longestTask }) => longestTask))),
        `${count(of('peer'))} (${(of('peer') / of('total')).toFixed(1)}× the app)`,
        `${count(of('reading'))} (the app takes ${(of('total') / of('reading')).toFixed(1)}×)`
      ]);
    });
  }
  print(table(rows));
};
