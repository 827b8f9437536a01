import { ONCE_ONLY } from '../../mime/headers/names.js';

const COMMON_NAMES =
  `Subject From To Cc Bcc Reply-To Date Sender Message-ID In-Reply-To References Keywords Comments
  Content-Type Content-Disposition Content-Transfer-Encoding Content-ID Content-Description Content-Language
  Content-Location MIME-Version Received Return-Path Delivered-To Resent-From Resent-To Resent-Cc Resent-Date
  List-Id List-Unsubscribe List-Unsubscribe-Post List-Post List-Archive Auto-Submitted Importance Precedence
  Disposition-Notification-To Organization User-Agent X-Mailer X-Priority X-Unsent X-Gmail-Labels`.split(
    /\s+/
  );

const MAX_SUGGESTIONS = 5;

export const isOnceOnly = (name: string): boolean =>
  ONCE_ONLY.some((each) => each === name.toLowerCase());

/** Names that start with what was typed, then those that hold it. `present` are those that the part has. */
export function suggestNames(typed: string, present: readonly string[]): string[] {
  const wanted = typed.trim().toLowerCase();
  if (wanted === '') return [];
  const byKey = new Map([...COMMON_NAMES, ...present].map((name) => [name.toLowerCase(), name]));
  if (byKey.has(wanted)) return [];
  return [...byKey]
    .filter(([key]) => key.includes(wanted))
    .sort(([a], [b]) => Number(b.startsWith(wanted)) - Number(a.startsWith(wanted)))
    .slice(0, MAX_SUGGESTIONS)
    .map(([, name]) => name);
}
