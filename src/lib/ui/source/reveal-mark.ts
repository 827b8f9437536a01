/** Room beside the marked bytes, in pixels. */
const MARGIN = 16;

/** Scrolls to the right only as far as it takes to show a row's marked bytes, and never past their start. */
export function revealMark(row: HTMLElement): void {
  const viewport = row.closest('[role="region"]');
  if (!viewport) return;
  const marks = Array.from(row.querySelectorAll('.exact'), (mark) => mark.getBoundingClientRect());
  const textLeft = row.firstElementChild?.getBoundingClientRect().left ?? 0;
  const toStart = (marks.at(0)?.left ?? textLeft) - textLeft - MARGIN;
  const toEnd =
    (marks.at(-1)?.right ?? 0) - row.getBoundingClientRect().left + MARGIN - viewport.clientWidth;
  viewport.scrollLeft = Math.max(0, Math.min(toStart, toEnd));
}
