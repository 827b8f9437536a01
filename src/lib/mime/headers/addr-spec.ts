import { isAsciiText } from '../basics/bytes.js';
import { cite, type Report } from '../basics/defects.js';
import { rawOf, tokenize, unquote, type Token } from './tokens.js';

const RULE = 'RFC 5322 §3.4.1';

/** It repeats no group, since a regular expression spends stack on each repetition of one. */
export const DOT_ATOM = /^(?!\.|.*\.\.)[\w.!#$%&'*+/=?^`{|}~\u0080-\uffff-]+(?<!\.)$/s;

/** The address that the tokens spell, which must be without blanks and comments. */
export function readAddrSpec(spec: readonly Token[], report: Report): string {
  const at = spec.findLastIndex(({ type }) => type === '@');
  const localTokens = at < 0 ? spec : spec.slice(0, at);
  const only = localTokens.length === 1 ? localTokens[0] : undefined;
  const isPlain = only !== undefined && DOT_ATOM.test(only.value);
  const local = isPlain ? only.value : rawOf(localTokens);
  const domain = at < 0 ? '' : rawOf(spec.slice(at + 1));
  const address = at < 0 ? local : `${local}@${domain}`;
  if (address === '') return address;

  // Outlook puts apostrophes round addresses.
  if (at >= 0 && address.startsWith("'") && address.endsWith("'")) {
    report('InvalidHeaderDefect', `${cite(address)} stands in apostrophes.`, RULE);
    return address.slice(1, -1);
  }
  const isLocalValid = isPlain || only?.type === 'quoted' || DOT_ATOM.test(local);
  if (domain === '') {
    report('InvalidHeaderDefect', `The address ${cite(address)} has no domain.`, RULE);
  } else if (!isLocalValid || !(DOT_ATOM.test(domain) || /^\[[^[\]]*\]$/.test(domain))) {
    report('InvalidHeaderDefect', `${cite(address)} is not a well-formed address.`, RULE);
  }
  if (!isAsciiText(local)) {
    report(
      'NonASCIILocalPartDefect',
      `The address ${cite(address)} needs a mail server that supports UTF-8.`
    );
  }
  return address;
}

/** Whether there is one "@" outside quotes, with something on each side. A local name alone, such as "root", passes. */
export function isUsableAddress(address: string): boolean {
  const signs = tokenize(address).filter(({ type }) => type === '@').length;
  return address !== '' && signs <= 1 && !address.startsWith('@') && !address.endsWith('@');
}

const ADDRESS = String.raw`([^\s<>[\]@:]{1,64}@[^\s<>[\]@]{1,255})`;
const BURIED_ADDRESS = new RegExp(String.raw`(?:<|^|\[(?:mailto|smtp):)${ADDRESS}[>\]]?$`, 'i');
/** Archives of mailing lists hide addresses from harvesters so. */
const SPELLED_OUT_ADDRESS = /^([\w.+=-]{1,64}) at ([\w-]{1,63}\.[\w.-]{2,255})$/;

/** Digs the address out of a name that has none beside it: some writers quote or encode the whole mailbox. */
export function findBuriedAddress(text: string): { name: string; address: string } | undefined {
  const spelledOut = SPELLED_OUT_ADDRESS.exec(text);
  if (spelledOut) return { name: '', address: `${spelledOut[1]}@${spelledOut[2]}` };
  const buried = BURIED_ADDRESS.exec(text);
  if (!buried) return undefined;
  const name = text.slice(0, buried.index).trim();
  return { name: name.startsWith('"') ? unquote(name) : name, address: buried[1] };
}
