import { MAX_SIGNATURES, checkDkim, type DkimCheck, type DkimKeys } from '../crypto/dkim/verify.js';
import {
  note,
  warning,
  type FindingCollector,
  type ByteLocation,
  type Remark
} from './findings.js';
import { plural } from '../mime/basics/text.js';

/** A DKIM signature as it was checked here. */
export interface Signature extends DkimCheck {
  /** The command that fetches its key; undefined if the name is not safe to paste into a shell. */
  readonly command: string | undefined;
  readonly at: ByteLocation;
}

function* remarksOn(check: DkimCheck): Generator<Remark, void> {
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
    yield warning(
      'dkim-body-changed',
      `${subject} was made for another body. Mailing lists, filters and some ways of saving change a body, and so does a forger.`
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
  keys: DkimKeys
): Promise<Signature[]> {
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
    for (const remark of remarksOn(check)) collector.add('dkim', at, remark);
    const isPlainName = /^\w[\w.-]{0,252}$/.test(check.recordName);
    return {
      ...check,
      command: isPlainName ? `dig +short TXT ${check.recordName}` : undefined,
      at
    };
  });
}
