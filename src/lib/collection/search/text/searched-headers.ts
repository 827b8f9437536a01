/** Headers of MIME structure, signatures and encoded tokens, in which any short word turns up by chance. */
const UNSEARCHED_HEADERS = new RegExp(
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

const MAX_REMEMBERED = 2000;
/** The same few names come in every message. */
const answers = new Map<string, boolean>();

/** Whether a plain word is looked for in this header. */
export function isSearchedHeader(name: string): boolean {
  let answer = answers.get(name);
  if (answer === undefined) {
    if (answers.size === MAX_REMEMBERED) answers.clear();
    answers.set(name, (answer = !UNSEARCHED_HEADERS.test(name)));
  }
  return answer;
}
