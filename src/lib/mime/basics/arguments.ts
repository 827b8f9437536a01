/** Names a value's kind, as in "a number" or "an Array". It never quotes the value, which may be mail. */
export function describeValue(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  const kind =
    typeof value === 'object'
      ? ((value as { constructor?: { name?: string } }).constructor?.name ?? 'Object')
      : typeof value;
  return `${/^[aeio]/i.test(kind) ? 'an' : 'a'} ${kind}`;
}

/** As in: wrongArgument('parseDate', 'a string', 5) says "parseDate takes a string, and was given a number." */
export function wrongArgument(where: string, wanted: string, given: unknown): TypeError {
  return new TypeError(`${where} takes ${wanted}, and was given ${describeValue(given)}.`);
}

export function checkString(value: unknown, where: string, wanted = 'a string'): void {
  if (typeof value !== 'string') throw wrongArgument(where, wanted, value);
}

/** Options are a plain object, or left out. */
export function checkOptions(value: unknown, where: string): void {
  if (value !== undefined && Object.prototype.toString.call(value) !== '[object Object]')
    throw wrongArgument(where, 'an object of options', value);
}

/** A buffer or any view of one, from this realm or another. */
export function isBytesInput(value: unknown): value is Uint8Array | ArrayBufferLike {
  return (
    ArrayBuffer.isView(value) ||
    /^\[object (?:Shared)?ArrayBuffer]$/.test(Object.prototype.toString.call(value))
  );
}

export function checkBytesOrString(value: unknown, where: string): void {
  if (typeof value !== 'string' && !isBytesInput(value))
    throw wrongArgument(where, 'an ArrayBuffer, a Uint8Array or a string', value);
}

export function hasMethods(value: unknown, ...names: readonly PropertyKey[]): boolean {
  if (typeof value !== 'object' || value === null) return false;
  for (const name of names) if (typeof Reflect.get(value, name) !== 'function') return false;
  return true;
}

/** Goes by the methods, so that it needs no import of the class and passes a message from another copy of the library. */
export function checkMessage(
  value: unknown,
  where: string,
  wanted = 'a Message, as parse returns'
): void {
  if (!hasMethods(value, 'walk', 'getContentType')) throw wrongArgument(where, wanted, value);
}
