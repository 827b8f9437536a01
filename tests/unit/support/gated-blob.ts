/** A file whose reads wait for `gate`, so that a test decides what overlaps with what. */
export function gatedBlob(content: BlobPart, gate: () => Promise<unknown> | undefined): Blob {
  const gated = (blob: Blob) =>
    Object.assign(blob, {
      slice: (...range) => gated(Blob.prototype.slice.apply(blob, range)),
      async arrayBuffer() {
        await gate();
        return Blob.prototype.arrayBuffer.call(blob);
      }
    });
  return gated(new Blob([content]));
}

/** `hold()` stops the next read, and gives a function that lets it go on once it is waiting. */
export function makeGate() {
  let onRead;
  return {
    gate() {
      const waiting = onRead;
      onRead = undefined;
      return waiting && new Promise(waiting);
    },
    hold: () => new Promise<() => void>((resolve) => (onRead = resolve))
  };
}
