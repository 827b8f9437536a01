/** The browser refuses to read a file once it has changed on disk. */
export class FileChangedError extends Error {
  constructor(name: string, cause: unknown) {
    super(
      `${name} has changed, moved or been deleted since it was opened. Open it again to go on.`,
      { cause }
    );
  }
}

export function isReadFailure(error: unknown): boolean {
  // A stream reports the same failure as a network error.
  const isFailedStream = error instanceof TypeError && /network|input stream/i.test(error.message);
  return (
    isFailedStream ||
    (error instanceof DOMException && /^(?:NotReadable|NotFound|Abort)Error$/.test(error.name))
  );
}
