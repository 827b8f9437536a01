import {
  MAY_BE_FORWARD,
  REPLY_OR_FORWARD_PREFIX,
  REPLY_PREFIX
} from '../../reading/subject-prefixes.js';

/** What a message does with the one that it quotes. Only the subject tells Outlook's replies from its forwards. */
export type Purpose = 'reply' | 'forward' | 'unknown';

export function purposeOf(subject: string): Purpose {
  // A forward must not fold, so it wins where the subject could be either.
  if (MAY_BE_FORWARD.test(subject)) return 'forward';
  if (REPLY_PREFIX.test(subject)) return 'reply';
  return REPLY_OR_FORWARD_PREFIX.test(subject) ? 'forward' : 'unknown';
}

export const FORWARD_MARK =
  /forwarded (?:message|by)|weitergeleitete[rn]? Nachricht|message (?:transféré|réexpédié)|mensaje reenviado|messaggio inoltrato|doorgestuurd bericht|mensagem encaminhada/i;

/** The line that Outlook and its kin put above the message that is answered. */
export const ORIGINAL_MARK =
  /^\s*-{2,20} ?(?:Original Message|Ursprüngliche Nachricht|Message d'origine|Mensaje original|Messaggio originale|Oorspronkelijk bericht|Mensagem original) ?-{2,20}/i;

/** Whether the text before a quote is more than the line that introduces it. */
export function hasOwnWords(text: string): boolean {
  const lines = text.trim().split('\n');
  const isIntroduction = /[:：]$|wrote\W{0,3}$/.test(lines.at(-1) ?? '');
  // An introduction may be wrapped onto a second line.
  const isWrapped = lines.length === 2 && /^(?:On|Am|Le|El|Il|Op|At|In) .{40}/.test(lines[0]);
  return lines[0] !== '' && !(isIntroduction && (lines.length === 1 || isWrapped));
}
