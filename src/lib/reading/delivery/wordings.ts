/** How servers word one cause of a bounce, in lower case. */
export interface Wording {
  readonly pattern: RegExp;
  /** The subject and detail of the status code that means this, or plain words where none does. */
  readonly cause: string;
  /** Codes that agree with the words, and say more. */
  readonly narrowedBy?: readonly string[];
}

const anyOf = (...patterns: RegExp[]): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join('|'));

/**
 * The first that fits counts. What is said of the sender comes first, since the same words
 * ("user unknown", "quota exceeded", "domain not found") are used of both sides.
 */
export const CLEAR_WORDINGS: readonly Wording[] = [
  {
    pattern: /gr[ae]y-?list/,
    cause: 'The receiving server makes new senders wait and try again (greylisting).'
  },
  {
    pattern: anyOf(
      /\b(?:spf|dkim|dmarc)\b.{0,60}\b(?:fail|reject|policy|(?:not|n't) pass)/,
      /(?:fail|(?:not|n't) pass|reject).{0,60}\b(?:spf|dkim|dmarc)\b/,
      /sender is unauthenticated|unauthenticated e?mail|required authentication level/,
      /authenticate.{0,30}\b(?:spf|dkim)\b|\bspf record/
    ),
    cause: '7.26',
    narrowedBy: ['7.20', '7.23']
  },
  {
    pattern: anyOf(
      /(?:no|not have an?|missing|invalid) (?:ptr|rdns|reverse dns)/,
      /cannot find your (?:reverse )?hostname|reverse (?:dns )?(?:lookup|validation) fail/
    ),
    cause: '7.25'
  },
  {
    pattern: anyOf(
      /\b(?:block|black|deny)[- ]?list|\b(?:dnsbl|rbl|spamhaus|spamcop)\b|blocked using/,
      /banned send(?:er|ing)|(?:low|poor|bad) (?:\w+ )?reputation/
    ),
    cause: 'The sender or the sending server is on a block list, or has a poor reputation.'
  },
  {
    pattern:
      /bad outbound sender|(?:your|sender(?:'s)?) account (?:is |has been )?(?:disabled|suspended)/,
    cause: '7.13'
  },
  {
    pattern: /(?:sending|relay|submission) ?(?:quota|limit)|daily limit/,
    cause: 'The sender has sent more mail than the account is allowed to.'
  },
  {
    pattern: anyOf(
      /sender address rejected: domain not found/,
      /domain of sender address (?:does not|doesn't) (?:exist|resolve)|sender domain (?:must exist|not found)/
    ),
    cause: '1.8'
  },
  {
    pattern: /sender (?:address )?(?:rejected|verif\w+ failed|unknown)|(?:unknown|invalid) sender/,
    cause: 'The sender’s address was not accepted.',
    narrowedBy: ['1.7', '1.8', '7.27']
  },
  {
    pattern: /\b(?:helo|ehlo) command rejected/,
    cause: 'The name that the sending server gave for itself was not accepted.'
  },
  {
    pattern: anyOf(
      /resolver\.rst\.(?:authrequired|notauthorized|sendernotauth|restricted)/,
      /(?:not|n't) have permission to (?:post|send) to/
    ),
    cause: 'This address takes mail only from certain senders.'
  },
  {
    pattern: /not allow external forwarding/,
    cause: 'The organisation does not allow mail to be forwarded outside it.'
  },
  {
    pattern: anyOf(
      /relay(?:ing)? (?:access )?(?:is )?(?:denied|not (?:permitted|allowed)|prohibited)/,
      /(?:unable|not permitted) to relay|(?:do not|don't) relay/
    ),
    cause: 'The server does not take mail for this domain, or not from this sender.'
  },
  {
    pattern:
      /must issue a starttls|\btls (?:is )?required|requires? .{0,40}\btls\b|not sent over tls/,
    cause: 'The receiving server takes this mail only over an encrypted connection (TLS).'
  },
  {
    pattern: /authentication (?:is )?required|client (?:was )?not authenticated/,
    cause: 'The server takes this mail only from a sender who has signed in.'
  },
  {
    pattern: anyOf(
      /rate[- ]?limit|unusual rate|at a rate that|too quickly|unexpected volume/,
      /too many (?:messages|connections|e?mails)|receive limit/
    ),
    cause: 'Too much mail came in a short time, so the receiving server turned this away.'
  },
  {
    pattern: anyOf(
      /over ?(?:the )?quota|quota ?exceed|exceed(?:s|ed) (?:\w+ ){0,2}quota/,
      /(?:mailbox|inbox|mailfolder) ?(?:is )?full|out of storage space|mailbox size limit/
    ),
    cause: '2.2'
  },
  {
    pattern: anyOf(
      /message (?:size |file )?(?:is )?too (?:large|big)|message (?:size|length) exceeds/,
      /exceed(?:s|ed) .{0,30}message size/
    ),
    cause: '3.4',
    narrowedBy: ['2.3']
  },
  {
    // One reply for two causes: the code is no better, since it is sent for both.
    pattern: /(?:does not exist|unknown|not found) or (?:is |has been )?(?:disabled|inactive)/,
    cause: 'The mailbox does not exist or is disabled.'
  },
  {
    pattern: anyOf(
      /\b(?:mailbox|recipient(?:'s)?(?: account| address)?|tried to reach) (?:is |has been |was )?(?:temporarily |currently )?(?:disabled|inactive|suspended|deactivated)/,
      /(?:disabled|inactive|suspended) (?:recipient|mailbox)/
    ),
    cause: '2.1'
  },
  {
    pattern: anyOf(
      /\b(?:account|user|address) (?:is |has been |was )?(?:temporarily |currently )?(?:disabled|inactive|suspended|deactivated|discontinued)/,
      /(?:disabled|inactive|suspended) (?:user|account)/
    ),
    // "Account disabled" does not say whose, and this code means the one that signed in.
    cause: '2.1',
    narrowedBy: ['7.13']
  },
  {
    pattern: anyOf(
      /(?<!\bip |sender |from )\b(?:user|recipient|recip|mailbox|address) ?(?:is |was )?(?:unknown|not ?found)/,
      /unknown (?:user|recipient|mailbox|e-?mail address)|no ?such ?(?:user|mailbox|recipient|address|account)/,
      /\b(?:user|recipient|mailbox|account|address)(?: that you tried to reach)? (?:does not|doesn't) exist/,
      /user (?:does not|doesn't) have an? (?:\S+ )?account|not a valid (?:recipient|mailbox)|no mailbox here/,
      /non-?existent (?:user|mailbox|recipient|account)|no account by that name|unknown local[- ]part/
    ),
    cause: '1.1'
  },
  {
    // Microsoft 365 says this of an address that is not in its directory, with the code for "no answer".
    pattern: /recipient address rejected: access denied/,
    cause: 'The receiving server turned this address down. Most often it has no such mailbox.'
  },
  {
    pattern: /(?:mail|routing|forwarding) loop|loops back to|hop count exceeded|too many hops/,
    cause: '4.6'
  },
  {
    pattern: anyOf(
      /\bvirus (?:was )?(?:found|detected)|contain(?:s|ed) (?:an? )?(?:virus|malware)|infected/,
      /potential security issue|(?:attachment|file) type (?:is )?not (?:allowed|permitted)/
    ),
    cause: 'The message was refused for a virus, or for a file or link that is not allowed.'
  },
  {
    pattern: anyOf(
      /\b(?:as|likely|like|suspected|considered|probable|probability of) (?:spam|unsolicited)/,
      /\bspam (?:message |content )?(?:detected|rejected)/
    ),
    cause: 'The receiving server took the message for spam.'
  },
  { pattern: /host not found, try again|servfail/, cause: '4.3' },
  {
    pattern: /nxdomain|\bdomain (?:name )?(?:not found|does not exist)|\bhost unknown|null mx/,
    cause: '1.2'
  }
];

/** These count only where the code names no cause. */
export const VAGUE_WORDINGS: readonly Wording[] = [
  {
    pattern: /mailbox (?:is )?(?:unavailable|not available)/,
    cause: 'The mailbox is not available. It may not exist, or may be closed.'
  },
  {
    pattern: /unroute?able (?:mail )?(?:address|domain)|invalid (?:recipient|mailbox)/,
    cause: 'The server knows no mailbox or domain for this address.'
  },
  { pattern: /host (?:or domain name )?not found|non-existent hosts/, cause: '4.4' },
  {
    pattern: /(?:connection|operation) (?:timed out|refused)|no route to host/,
    cause: 'The receiving server did not answer.'
  },
  { pattern: /lost connection|connection (?:reset|dropped)/, cause: '4.2' },
  { pattern: /retry time(?:out)? (?:exceeded|not reached)|message expired/, cause: '4.7' },
  { pattern: /\bspam\b|policy reasons|\bblocked\b/, cause: '7.1' }
];
