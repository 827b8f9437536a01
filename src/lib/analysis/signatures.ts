import { MAX_SIGNATURES, checkDkim, type DkimCheck, type DkimKeys } from '../crypto/dkim/verify.js';
import {
  note,
  warning,
  type FindingCollector,
  type ByteLocation,
  type Remark
} from './findings.js';
import { checkArc, type ArcCheck } from '../crypto/dkim/arc.js';
import { plural } from '../mime/basics/text.js';
import type { Message } from '../mime/message/message.js';
import { keyCommandOf } from './key-command.js';
import { hasListMarks } from './list-marks.js';

/** A DKIM signature as it was checked here. */
export interface Signature extends DkimCheck {
  /** The command that fetches its key; undefined if the name is not safe to paste into a shell. */
  readonly command: string | undefined;
  readonly at: ByteLocation;
}

/** Exchange and Outlook take a message apart, and write another when it is asked for. */
const EXCHANGE_HEADER = /^x-ms-(?:exchange-organization-|exchange-transport-|has-attach|tnef-)/i;

/** What has changed the body in the ordinary course of things, if the message shows any such. */
function rewriterOf(message: Message, isConverted: boolean): string | undefined {
  if (isConverted || message.getBoundary()?.startsWith('=_outlook_'))
    return 'This message was converted from another format, which changes the body.';
  if (hasListMarks(message)) return 'Mailing lists often add to the body.';
  return message.keys().some((name) => EXCHANGE_HEADER.test(name))
    ? 'Microsoft’s mail servers write the body anew.'
    : undefined;
}

function* remarksOn(check: DkimCheck, rewriter: string | undefined): Generator<Remark, void> {
  const subject = `The DKIM signature of ${check.domain || 'an unnamed domain'}`;
  if (check.isMalformed) {
    yield warning(
      'dkim-malformed',
      `${subject} is not valid. ${check.problem ?? ''}`,
      'RFC 6376 §6.1.1'
    );
    return;
  }
  if (check.bodyHash === 'fail') {
    const reason =
      rewriter ?? 'Filters and some ways of saving change a body, and so does a forger.';
    yield (rewriter ? note : warning)(
      'dkim-body-changed',
      `${subject} was made for another body. ${reason}`
    );
    return;
  }
  if (check.signature === 'fail')
    yield warning('dkim-failed', `${subject} fails with the key given. ${check.problem ?? ''}`);
  if (check.signature === 'pass')
    yield note(
      'dkim-passed',
      `${subject} matches the key given: what it covers is as the holder of that key signed it.`
    );
  if (check.unsignedBytes > 0)
    yield warning(
      'dkim-partial-body',
      `${subject} leaves out the last ${plural(check.unsignedBytes, 'byte')} of the body, which anyone could have added.`,
      'RFC 6376 §8.2'
    );
  for (const name of check.unsignedHeaders.filter((name) => check.signedHeaders.includes(name)))
    yield warning(
      'dkim-added-header',
      `${subject} does not cover the topmost of several “${name}” headers.`,
      'RFC 6376 §8.15'
    );
  if (check.algorithm === 'rsa-sha1')
    yield note(
      'dkim-sha1',
      `${subject} uses SHA-1, which receivers no longer accept.`,
      'RFC 8301 §3.1'
    );
}

export async function checkSignatures(
  collector: FindingCollector,
  keys: DkimKeys,
  isConverted: boolean
): Promise<Signature[]> {
  const rewriter = rewriterOf(collector.message, isConverted);
  const fields = collector.fields('dkim-signature');
  const unchecked = fields.at(MAX_SIGNATURES);
  if (unchecked)
    collector.add(
      'dkim',
      unchecked.at,
      note('limit', `Only the first ${MAX_SIGNATURES} DKIM signatures are checked.`)
    );
  return (await checkDkim(collector.message, keys)).map((check, index) => {
    const { at } = fields[index];
    for (const remark of remarksOn(check, rewriter)) collector.add('dkim', at, remark);
    return { ...check, command: keyCommandOf(check.recordName), at };
  });
}

export async function checkChain(
  collector: FindingCollector,
  keys: DkimKeys
): Promise<(ArcCheck & { readonly at: ByteLocation }) | undefined> {
  const arc = await checkArc(collector.message, keys);
  if (!arc) return undefined;
  const [{ at }] = collector.fields(
    'arc-seal',
    'arc-message-signature',
    'arc-authentication-results'
  );
  // A broken chain says no more than no chain does (RFC 8617 §5.2.1), so it is a note.
  if (arc.status === 'fail')
    collector.add('dkim', at, note('arc-failed', `The ARC chain is broken. ${arc.problem ?? ''}`));
  return { ...arc, at };
}
