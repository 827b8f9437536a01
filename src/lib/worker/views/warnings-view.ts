import type { Finding, Inspection } from '../../index.js';

/** The warnings about one message, which is the whole or an attached one. */
export interface Warnings {
  readonly part: number;
  readonly subject: string;
  readonly findings: readonly Finding[];
  /** Whether each of its attachments has a warning. */
  readonly isFileWarned: readonly boolean[];
}

/** Undefined where only the format is at fault: the reader lists such damage already. */
export function warningsOf(part: number, inspection: Inspection): Warnings | undefined {
  const findings = inspection.findings.filter(({ level }) => level === 'warning');
  if (findings.every(({ topic }) => topic === 'conformance')) return undefined;
  return {
    part,
    subject: inspection.subject.slice(0, 200),
    findings,
    isFileWarned: inspection.files.map(({ warnings }) => warnings.length > 0)
  };
}
