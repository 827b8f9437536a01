import { NoTextError } from './document-text.js';
import { relatedTextsOf, textOfRuns } from './office-runs.js';
import { pathNamedBy, relationshipsOf } from './relationships.js';
import { textsOfWorkbook } from './spreadsheet.js';
import type { ZippedXml } from './zipped-xml.js';

async function slidesOf(zip: ZippedXml, path: string): Promise<Set<string>> {
  const relationships = await relationshipsOf(zip, path);
  const slides = new Set<string>();
  await zip.scan(path, {
    open(name, attributes) {
      const slide = name === 'sldId' && pathNamedBy(attributes, relationships);
      if (slide) slides.add(slide);
    }
  });
  return slides;
}

/** DOCX, XLSX and PPTX, with their templates and their forms with macros. */
export async function textOfOpenXml(zip: ZippedXml): Promise<string> {
  const main = (await relationshipsOf(zip, '')).find(({ type }) => type === 'officeDocument')?.path;
  if (!main?.endsWith('.xml')) throw new NoTextError('unsupported');
  if (!zip.has(main)) throw new NoTextError('damaged');
  if (main.startsWith('xl/')) return (await textsOfWorkbook(zip, main)).join('\n\n');
  const texts: string[] = [];
  for (const path of main.startsWith('ppt/') ? await slidesOf(zip, main) : [main])
    texts.push(await textOfRuns(zip, path), ...(await relatedTextsOf(zip, path)));
  return texts.join('\n\n');
}
