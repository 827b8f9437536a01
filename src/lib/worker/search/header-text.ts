import type { Message } from '../../index.js';

/** Headers of MIME structure, signatures and encoded tokens, in which any short word turns up by chance. */
const PLUMBING = new RegExp(
  `^(?:${[
    'content-(?!description$).*',
    'mime-version',
    'arc-.*',
    '.*(?:dkim|domainkey)-signature',
    'autocrypt(?:-gossip)?',
    '(?:x-)?face',
    'thread-index',
    'x-google-smtp-source',
    'x-gm-(?:message-state|gg|features)',
    'x-microsoft-(?:antispam-message-info.*|exchange-diagnostics)',
    'x-ms-exchange-antispam-messagedata.*',
    'x-message-(?:info|delivery)',
    'x-ymail-?(?:osg|isg)',
    'x-sg-e?id',
    'x-msfbl',
    'x-cmae-envelope',
    '(?:x-)?ui-(?:outboundreport|inboundreport|out-filterresults)',
    'ironport-(?:sdr|phdr|data|hdrordr)',
    'x-ipas-result'
  ].join('|')})$`,
  'i'
);

/** What a plain word is looked for in, of a message's own headers. */
export function textOfHeaders(message: Message): string {
  const values = message.items().map(([name, value]) => (PLUMBING.test(name) ? '' : value));
  return [...values, message.getFilename() ?? ''].join('\0');
}
