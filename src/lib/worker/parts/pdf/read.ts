import { getDocument, PasswordException, VerbosityLevel, type PDFPageProxy } from 'unpdf/pdfjs';
import {
  documentTextFrom,
  NoTextError,
  type DocumentText
} from '../../../formats/documents/document-text.js';

/** Gives one of Adobe's character maps in pdf.js's packed form, by a name such as "90ms-RKSJ-H". */
export type CharacterMaps = (name: string) => Uint8Array | undefined;

interface Annotation {
  readonly subtype?: string;
  readonly fieldType?: string;
  readonly fieldValue?: unknown;
  readonly contentsObj?: { readonly str: string };
}

/** What was typed into a form or a note is not among the page's own text. */
function textOfAnnotation({ subtype, fieldType, fieldValue, contentsObj }: Annotation): string[] {
  if (subtype === 'Link') return [];
  const values = fieldType === 'Tx' || fieldType === 'Ch' ? [fieldValue].flat() : [];
  return [...values, contentsObj?.str].filter(
    (value): value is string => typeof value === 'string' && value !== ''
  );
}

async function textOfPage(page: PDFPageProxy): Promise<string> {
  const { items } = await page.getTextContent();
  const text = items
    .map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : ''))
    .join('')
    .replace(/(?<=\p{Ll})-\n(\p{Ll}\S*) ?/gu, '$1\n');
  const annotations = (await page.getAnnotations()) as Annotation[];
  page.cleanup();
  return [text, ...new Set(annotations.flatMap(textOfAnnotation))].join('\n');
}

export function readPdfText(bytes: Uint8Array, maps: CharacterMaps): Promise<DocumentText> {
  const lacking: string[] = [];
  /** Stands in for pdf.js's own, which would ask the network. */
  class BinaryDataFactory {
    fetch({ kind, filename }: { kind: string; filename: string }): Promise<Uint8Array> {
      const map = maps(filename.replace(/\.bcmap$/, ''));
      if (map) return Promise.resolve(map);
      if (kind === 'cMapUrl') lacking.push(filename);
      return Promise.reject(new Error(`${filename} is not at hand.`));
    }
  }

  return documentTextFrom(async (budget) => {
    const task = getDocument({
      // pdf.js takes the buffer for itself.
      data: new Uint8Array(bytes),
      BinaryDataFactory,
      useWorkerFetch: false,
      useWasm: false,
      useSystemFonts: false,
      disableFontFace: true,
      verbosity: VerbosityLevel.ERRORS
    });
    try {
      const pdf = await task.promise;
      const pages: string[] = [];
      for (let number = 1; number <= pdf.numPages; number++) {
        // One damaged page should not cost the text of the others.
        const text = await pdf
          .getPage(number)
          .then(textOfPage)
          .catch(() => undefined);
        if (text === undefined) continue;
        budget.spend(text.length);
        pages.push(text);
      }
      const text = pages.join('\n\n');
      if (text.trim() !== '') return text;
      if (pages.length < pdf.numPages) throw new NoTextError('damaged');
      throw new NoTextError(lacking.length > 0 ? 'unsupported' : 'empty');
    } catch (error) {
      throw error instanceof PasswordException ? new NoTextError('password') : error;
    } finally {
      await task.destroy();
    }
  });
}
