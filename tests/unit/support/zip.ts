import { askPython } from './python.js';

/** The files of a ZIP archive as Python reads them: `path`, `text` and `sha256`. */
export async function readZip({ blob }) {
  const base64 = Buffer.from(await blob.arrayBuffer()).toString('base64');
  return askPython('tests/compare/read_zip.py', base64);
}
