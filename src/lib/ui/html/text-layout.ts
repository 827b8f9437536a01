import { FORWARD_MARK, hasOwnWords, ORIGINAL_MARK, type Purpose } from './replies.js';

/** Lines at one level of quoting, without their quote marks. */
export interface Run {
  readonly depth: number;
  readonly lines: string[];
}

export interface Passage {
  readonly runs: Run[];
  /** What it is, where it starts folded. */
  fold?: 'quoted text' | 'signature';
}

/** Deeper marks stay as text, or the bars would leave no room for it. */
const QUOTE_MARKS = /^ ?>(?: {0,2}>){0,11} ?/;
/** Each run is an element, so after this many the rest is left as it is written. */
const MAX_RUNS = 5000;
/** A mailbox's escape, a comparison and a face are not quotes. */
const NO_QUOTE = /^>(?:From |=|[_.]<)/;
/** In lines. A quote that is answered below it is needed to follow the answer, so it may be longer. */
const LONG_QUOTE = { last: 4, answered: 12 };
const LONG_SIGNATURE = 3;
/** Anything longer is the rest of a digest, or of a message that rules off its sections so. */
const LONGEST_SIGNATURE = 30;

const isQuote = ({ runs }: Passage): boolean => runs[0].depth > 0;
const textOf = ({ runs }: Passage): string => runs.map(({ lines }) => lines.join('\n')).join('\n');

/** As it would be read: flowed text has a paragraph in each line. */
function countLines({ runs }: Passage): number {
  let count = 0;
  for (const { lines } of runs)
    for (const line of lines) count += Math.ceil(line.trim().length / 100);
  return count;
}

/** Quotes, and the text between them. A signature and Outlook's history each start a passage. */
function passagesIn(text: string, purpose: Purpose): Passage[] {
  // With no shallower quote round them, three marks are Python's prompt.
  const hasQuotes = /^ ?>(?!>> )/m.test(text);
  const passages: Passage[] = [];
  let isInHistory = false;
  let runCount = 0;
  const lines = text.replace(/\r?\n$/, '').split(/\r?\n/);
  for (const [index, line] of lines.entries()) {
    if (runCount === MAX_RUNS)
      return [...passages, { runs: [{ depth: 0, lines: lines.slice(index) }] }];
    const marks = hasQuotes && !NO_QUOTE.test(line) ? (QUOTE_MARKS.exec(line)?.[0] ?? '') : '';
    const depth = marks.replaceAll(' ', '').length;
    const last = passages.at(-1);
    const run = { depth, lines: [line.slice(marks.length)] };
    const lastRun = last?.runs.at(-1);
    if (!isInHistory && purpose === 'reply' && ORIGINAL_MARK.test(line)) {
      isInHistory = true;
      passages.push({ runs: [run], fold: 'quoted text' });
    } else if (!isInHistory && /^-- ?$/.test(line))
      passages.push({ runs: [run], fold: 'signature' });
    else if (!last || (!isInHistory && isQuote(last) !== depth > 0)) passages.push({ runs: [run] });
    else if (lastRun?.depth === depth) lastRun.lines.push(run.lines[0]);
    else last.runs.push(run);
    if (passages.at(-1)?.runs.at(-1) === run) runCount++;
  }
  return passages;
}

/** Lays out plain text. A forward, and a message with no words of its own, have nothing folded. */
export function layOutText(text: string, purpose: Purpose): Passage[] {
  const passages = passagesIn(text, purpose);
  const lastOwn = passages.findLastIndex(
    (passage) => !passage.fold && !isQuote(passage) && hasOwnWords(textOf(passage))
  );
  let mayFold = lastOwn >= 0 && purpose !== 'forward';
  passages.forEach((passage, index) => {
    const count = countLines(passage);
    const isQuoted = isQuote(passage) || passage.fold === 'quoted text';
    if (FORWARD_MARK.test(isQuoted ? passage.runs[0].lines[0] : textOf(passage))) mayFold = false;
    const isLong = isQuoted
      ? count > (index > lastOwn ? LONG_QUOTE.last : LONG_QUOTE.answered)
      : passage.fold && count - 1 > LONG_SIGNATURE && count <= LONGEST_SIGNATURE;
    if (!mayFold || !isLong) delete passage.fold;
    else if (isQuoted) passage.fold = 'quoted text';
  });
  return passages;
}

/** A hunk of a patch, a drawn box or rule with joints, or a caret under a word. */
const DRAWN =
  /^@@ -\d|^diff --git |[\u2500-\u257f]{3}.*[│┌┐└┘├┤┬┴┼]|\+[-=]{2,200}\+|^[ \t]{2,200}\^[\^~]*(?: |$)/m;

/** Whether text was set for a font of fixed width: it is drawn, or gaps end in the same column three lines running. */
export function hasColumns(text: string): boolean {
  const lines = text.slice(0, 200_000).split('\n');
  let streaks = new Map<number, number>();
  for (const whole of lines) {
    const line = whole.slice(0, 200).replace(QUOTE_MARKS, '');
    if (DRAWN.test(line)) return true;
    const next = new Map<number, number>();
    for (const { 0: gap, 1: cell, index } of line.matchAll(
      /(?<=\S)(?: {2,}|[ ]*\t\s*| (?=\|))(?=(\S+))/g
    )) {
      // Two spaces after a full stop are a typist's habit.
      if (gap === '  ' && /[.?!]/.test(line[index - 1])) continue;
      const start = index + gap.length;
      // Words line up on the left, and figures on the right.
      const edges = gap.includes('\t') ? [0] : [start, -(start + cell.length)];
      for (const edge of edges) next.set(edge, (streaks.get(edge) ?? 0) + 1);
    }
    if ([...next.values()].some((streak) => streak >= 3)) return true;
    streaks = next;
  }
  return false;
}
