import type { Defect, DefectKind, Report } from '../basics/defects.js';

const OUTCOME = '; it is read all the same.';

/** For a break of the rules that is common in good mail, and after which nothing is in doubt. */
export function reportHarmless(report: Report, kind: DefectKind, fault: string, rfc: string): void {
  report(kind, fault + OUTCOME, rfc);
}

/** Such a defect is listed, but it is no reason to refuse a message or to warn its reader. */
export function isHarmless({ message }: Pick<Defect, 'message'>): boolean {
  return message.endsWith(OUTCOME);
}
