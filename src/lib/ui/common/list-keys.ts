/** The row that a navigation key leads to; undefined for any other key. */
export function rowAfterKey(
  key: string,
  row: number,
  count: number,
  page: number
): number | undefined {
  const steps: Partial<Record<string, number>> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: page,
    PageUp: -page,
    Home: -Infinity,
    End: Infinity
  };
  const step = steps[key];
  return step === undefined || count === 0
    ? undefined
    : Math.max(0, Math.min(count - 1, row + step));
}
