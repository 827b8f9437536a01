const REPLY_WORDS = 're|aw|sv|vs|antw|odp|res|rif|回复|答复';
const FORWARD_WORDS = 'fwd?|wg|tr|vb|vl|rv|enc|i|doorst|pd|转发|轉寄|転送';

/** Each word may have a mailing list's tag before it and a count after it. */
const prefixOf = (words: string): RegExp =>
  new RegExp(
    String.raw`^(?:\s*(?:\[[^\]]{0,40}\]\s*)?(?:${words})\s*(?:\[\d+\])?\s*[:：]\s*)+`,
    'i'
  );

export const REPLY_PREFIX = prefixOf(REPLY_WORDS);
export const REPLY_OR_FORWARD_PREFIX = prefixOf(`${REPLY_WORDS}|${FORWARD_WORDS}`);

/** "VS" is a reply in Finnish and a forward in Norwegian. Pine and Netscape mark a forward with brackets. */
export const MAY_BE_FORWARD = /^\s*(?:vs\s*[:：]|\[fwd?:)|\(fwd\)\s*$/i;
