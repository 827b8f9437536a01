/** Picks attached files: those that are larger than so many bytes, and of one of these types if any are given. */
export interface AttachmentRule {
  readonly largerThan: number;
  /** Extensions in lower case, as `fileTypeOf` gives them. */
  readonly types?: readonly string[] | undefined;
}

export interface FileFacts {
  readonly type: string;
  readonly size: number;
}

export function fitsRule({ type, size }: FileFacts, rule: AttachmentRule): boolean {
  return (size > rule.largerThan || rule.largerThan === 0) && (rule.types?.includes(type) ?? true);
}
