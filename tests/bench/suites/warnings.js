import { DECEPTIONS, FORGED_LIST } from '../../fixtures/deceptions.js';
import { spamAssassinHam } from '../support/data.js';
import { count, table } from '../support/table.js';

const LIST_HEADERS = ['List-Id', 'List-Post', 'Mailing-List'];

export default async ({ print }) => {
  const { inspect, parse } = await import('../../../dist/index.js');
  /** As for the banner, a fault of form alone does not count. */
  const isWarned = async (message) =>
    (await inspect(message)).findings.some(
      ({ level, topic }) => level === 'warning' && topic !== 'conformance'
    );

  const ham = [];
  for (const { name, bytes } of spamAssassinHam()) {
    const message = parse(bytes);
    const isList = LIST_HEADERS.some((header) => message.has(header));
    ham.push({ isList, isHard: name.includes('hard'), isWarned: await isWarned(message) });
  }
  const deceptions = (top) =>
    Promise.all(
      DECEPTIONS.map(async ([, , text]) => ({ isWarned: await isWarned(parse(top + text)) }))
    );
  const rows = Object.entries({
    'All ham': ham,
    'Ham from mailing lists': ham.filter(({ isList }) => isList),
    'Hard ham': ham.filter(({ isHard }) => isHard),
    Deceptions: await deceptions(''),
    'Deceptions under forged list headers': await deceptions(FORGED_LIST)
  }).map(([name, all]) => {
    const warned = all.filter((each) => each.isWarned).length;
    return [name, count(all.length), count(warned), `${((100 * warned) / all.length).toFixed(1)}%`];
  });
  print(table([['Mail', 'Messages', 'With a banner', 'Share'], ...rows]));
};
