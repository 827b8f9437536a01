import { askPython } from './python.js';

/** The rows of an exported CSV by their headings, as Python reads them. */
export async function readCsv({ downloads }) {
  return askPython('tests/compare/read_csv.py', await downloads[0].blob.text());
}
