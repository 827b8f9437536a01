const UNITS = [
  ['d', 86_400],
  ['h', 3600],
  ['min', 60],
  ['s', 1]
] as const;

/** The length of a time in its two largest units, such as "2 h 5 min". */
export function describeDuration(seconds: number): string {
  let rest = Math.abs(Math.round(seconds));
  const pieces = UNITS.flatMap(([unit, size]) => {
    const count = Math.floor(rest / size);
    rest %= size;
    return count > 0 ? [`${count} ${unit}`] : [];
  });
  return pieces.slice(0, 2).join(' ') || '0 s';
}

/** A negative delay is no journey back in time: two clocks disagree. */
export function describeDelay(seconds: number): string {
  return `${seconds < 0 ? 'clock skew of ' : '+'}${describeDuration(seconds)}`;
}
