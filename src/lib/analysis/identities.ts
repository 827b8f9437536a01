import { cite } from '../mime/basics/defects.js';
import { mailboxesIn } from '../mime/headers/address.js';
import { mailboxesOf } from '../reading/summary.js';
import { readTags } from '../crypto/dkim/tags.js';
import {
  note,
  warning,
  type FindingCollector,
  type ByteLocation,
  type Remark
} from './findings.js';
import { addressShownIn, asciiHost, domainOf, hostShownIn } from './hosts.js';
import { hasListMarks } from './list-marks.js';
import type { Sites } from './sites.js';

/** One of the places in which a message says where it is from. */
export interface Identity {
  readonly role: 'From' | 'Sender' | 'Reply-To' | 'Return-Path' | 'DKIM signer';
  readonly name: string;
  /** For a signer, its domain; empty for the Return-Path of a bounce. */
  readonly address: string;
  readonly domain: string;
  /** Whether its domain has the same owner as that of From; undefined where there is nothing to compare. */
  readonly matchesFrom: boolean | undefined;
  readonly at: ByteLocation;
}

/** A name is cut to what a mail client has room to show. */
const LONGEST_NAME = 300;

function judgeName({ role, name, address, domain }: Identity, sites: Sites): Remark | undefined {
  const opening = `The name in ${role}`;
  if (/[\u202d\u202e]/.test(name))
    return warning(
      'direction-trick',
      `${opening} has a character that reverses the text after it.`
    );
  const shown = addressShownIn(name);
  const host = shown === undefined ? hostShownIn(name) : domainOf(shown);
  if (!host || !domain || sites.isSame(host, domain) || !(shown ?? sites.isKnown(host)))
    return undefined;
  const text = `${opening} shows ${cite(shown ?? name)}, but the address is ${address}.`;
  return warning('posing-name', text);
}

function compareWithFrom(
  collector: FindingCollector,
  identities: readonly Identity[],
  fromSite: string
): void {
  const isList = hasListMarks(collector.message);
  const recipients = ['to', 'cc'].flatMap((name) => mailboxesOf(collector.message, name));
  const isRecipient = (address: string): boolean =>
    recipients.some((each) => each.address.toLowerCase() === address.toLowerCase());
  const isSignedByAuthor = identities.some(
    ({ role, matchesFrom }) => role === 'DKIM signer' && matchesFrom
  );
  for (const { role, address, matchesFrom, at } of identities) {
    if (matchesFrom !== false) continue;
    const say = (remark: Remark): void => collector.add('authentication', at, remark);
    const outside = `${address}, outside ${fromSite}, the domain of From`;
    if (role === 'Reply-To')
      say(
        (isList || isRecipient(address) ? note : warning)(
          'reply-to-differs',
          `Replies go to ${outside}.${isList ? ' Mailing lists often arrange that.' : ''}`
        )
      );
    else if (role === 'Return-Path' && !isList && !isSignedByAuthor)
      say(
        note(
          'return-path-differs',
          `Bounces go to ${outside}. Mailing services often arrange that.`
        )
      );
    else if (role === 'DKIM signer' && !isSignedByAuthor)
      say(
        note(
          'signer-differs',
          `A DKIM signature names ${address}; none names ${fromSite}, the domain of From.`
        )
      );
  }
}

export type FoundIdentity = Omit<Identity, 'matchesFrom'>;

export function findIdentities(collector: FindingCollector): FoundIdentity[] {
  const people = (['From', 'Sender', 'Reply-To', 'Return-Path'] as const).flatMap((role) =>
    collector.fields(role.toLowerCase()).flatMap(({ raw, at }) =>
      mailboxesIn(raw).map(({ name, address }) => ({
        role,
        name: name.slice(0, LONGEST_NAME),
        address,
        domain: domainOf(address),
        at
      }))
    )
  );
  const signers = collector.fields('dkim-signature').map(({ raw, at }) => {
    const domain = asciiHost(readTags(raw).tags.get('d') ?? '');
    return { role: 'DKIM signer' as const, name: '', address: domain, domain, at };
  });
  return [...people, ...signers];
}

export function judgeIdentities(
  collector: FindingCollector,
  found: readonly FoundIdentity[],
  sites: Sites
): Identity[] {
  const fromSite = sites.siteOf(found.find(({ role }) => role === 'From')?.domain ?? '');
  const identities = found.map((identity) => ({
    ...identity,
    matchesFrom:
      identity.role !== 'From' && fromSite && identity.domain
        ? sites.siteOf(identity.domain) === fromSite
        : undefined
  }));
  for (const identity of identities)
    for (const remark of [judgeName(identity, sites), sites.judge(identity.domain)])
      if (remark) collector.add('authentication', identity.at, remark);
  compareWithFrom(collector, identities, fromSite);
  return identities;
}
