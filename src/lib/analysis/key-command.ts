/** The command that fetches a key; undefined if the name is not safe to paste into a shell. */
export function keyCommandOf(recordName: string): string | undefined {
  return /^\w[\w.-]{0,252}$/.test(recordName) ? `dig +short TXT ${recordName}` : undefined;
}
