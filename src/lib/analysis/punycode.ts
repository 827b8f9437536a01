const [BASE, LEAST, MOST, SKEW, DAMP] = [36, 1, 26, 38, 700];
const DIGITS = 'abcdefghijklmnopqrstuvwxyz0123456789';
const LONGEST_LABEL = 63;

/** RFC 3492 §6.1. */
function adaptedBias(step: number, count: number, isFirst: boolean): number {
  let delta = Math.floor(step / (isFirst ? DAMP : 2));
  delta += Math.floor(delta / count);
  let bias = 0;
  for (; delta > ((BASE - LEAST) * MOST) / 2; bias += BASE)
    delta = Math.floor(delta / (BASE - LEAST));
  return bias + Math.floor(((BASE - LEAST + 1) * delta) / (delta + SKEW));
}

/** RFC 3492 §6.2. A label that is not valid Punycode comes back as it is. */
function decodeLabel(label: string): string {
  if (!label.startsWith('xn--') || label.length > LONGEST_LABEL) return label;
  const dash = label.lastIndexOf('-');
  const letters = Array.from(label.slice(4, Math.max(4, dash)));
  let code = 128;
  let place = 0;
  let bias = 72;
  for (let at = dash + 1; at < label.length; place++) {
    const before = place;
    for (let weight = 1, level = BASE; ; level += BASE) {
      const digit = at < label.length ? DIGITS.indexOf(label[at++]) : -1;
      if (digit < 0) return label;
      place += digit * weight;
      const threshold = Math.min(MOST, Math.max(LEAST, level - bias));
      if (digit < threshold) break;
      weight *= BASE - threshold;
    }
    const count = letters.length + 1;
    bias = adaptedBias(place - before, count, before === 0);
    code += Math.floor(place / count);
    if (code > 0x10ffff) return label;
    place %= count;
    letters.splice(place, 0, String.fromCodePoint(code));
  }
  return letters.join('');
}

export function unicodeHost(host: string): string {
  return host.split('.').map(decodeLabel).join('.');
}
