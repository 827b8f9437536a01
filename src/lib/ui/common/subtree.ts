/** In a list of parts in `walk` order, the first that is not inside the one at `index`. */
export function subtreeEnd(parts: readonly { depth: number }[], index: number): number {
  const end = parts.findIndex(({ depth }, at) => at > index && depth <= parts[index].depth);
  return end < 0 ? parts.length : end;
}
