/** Without a byte order mark, Excel does not read a file as UTF-8. */
export const CSV_START = '\ufeff';

/**
 * A spreadsheet runs a cell that starts with =, +, - or @, even in quotes; an apostrophe makes it text.
 * Where the list separator is a semicolon or a tab, a cell may also start after one of those.
 */
export function csvCell(text: string): string {
  const inert = text
    .replace(/[\0-\x1f\x7f]/g, ' ')
    .replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return `"${inert.replaceAll('"', '""')}"`;
}

export const csvLine = (cells: readonly string[]): string => `${cells.map(csvCell).join(',')}\r\n`;
