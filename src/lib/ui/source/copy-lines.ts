/** The browser would end each row with a line break, which the rows of one long line do not have. */
export function copyLines(event: ClipboardEvent): void {
  const selection = getSelection();
  if (selection?.rangeCount !== 1) return;
  const rows = [...selection.getRangeAt(0).cloneContents().querySelectorAll('[data-part]')];
  if (!rows.some((row) => row.hasAttribute('data-continued'))) return;
  const texts = rows.map(
    (row, index) =>
      (index === 0 || row.hasAttribute('data-continued') ? '' : '\n') + row.textContent
  );
  event.clipboardData?.setData('text/plain', texts.join(''));
  event.preventDefault();
}
