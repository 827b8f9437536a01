import type { Message } from '../../index.js';

/** In the texts of a lesson, `backticks` mark wire text. */
export interface Lesson {
  /** The end of its address. People link to it, so it stays when the title or the order changes. */
  readonly name: string;
  readonly title: string;
  readonly paragraphs: readonly string[];
  readonly goals: readonly Goal[];
  readonly hint: string;
  readonly sample: string;
  /** Replacements that turn the sample into one that meets every goal. */
  readonly solution: readonly (readonly [before: string, after: string])[];
  /** What the lesson needs besides one message in the viewer. */
  readonly feature?: 'headers' | 'mailbox' | 'policies';
}

export interface Goal {
  readonly text: string;
  /** Takes every message of the text, which is one unless the lesson is about a mailbox. */
  readonly isMet: (...messages: Message[]) => boolean;
}

export function solutionOf({ sample, solution }: Lesson): string {
  return solution.reduce((text, [before, after]) => text.replace(before, () => after), sample);
}

export function partOfType(message: Message, type: string): Message | undefined {
  return [...message.walk()].find((part) => part.getContentType() === type);
}

export function textOf(part: Message | undefined): string {
  return part?.getText({ tidy: true }).text ?? '';
}

export function defectKindsOf(message: Message): string[] {
  return [...message.walk()].flatMap(({ defects }) => defects.map(({ kind }) => kind));
}

/** The first lines of most samples. */
export const ENVELOPE = `From: Ines Okafor <ines@garden.example>
To: Tomas Lind <tomas@example.org>
Date: Mon, 4 May 2026 09:12:00 +0100`;
