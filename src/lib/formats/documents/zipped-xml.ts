import { Parser } from 'htmlparser2';
import { decodeCharset } from '../../mime/codecs/charsets/decode.js';
import { ArchiveFile } from '../archives/archive-file.js';
import { listZip, openZipEntry, type ZipEntry } from '../archives/zip.js';
import { blobOf, readBlob } from '../basics/blobs.js';
import type { Budget } from '../basics/budget.js';
import { NoTextError } from './document-text.js';

export type Attributes = Readonly<Partial<Record<string, string>>>;

/** Elements are named without their prefixes, which each writer may choose. */
export interface XmlListener {
  /** Elements that are passed over with all that they hold. */
  readonly skipped?: readonly string[];
  open?(name: string, attributes: Attributes): void;
  text?(text: string, parent: string): void;
  close?(name: string): void;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** The value of an attribute that has a prefix, whichever it is. */
export function prefixed(attributes: Attributes, name: string): string | undefined {
  return Object.entries(attributes).find(([key]) => key.endsWith(`:${name}`))?.[1];
}

function xmlTextOf(bytes: Uint8Array): string {
  const charset = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return decodeCharset(bytes, charset);
}

function scanXml(xml: string, listener: XmlListener): void {
  const names: string[] = [];
  let skippedDepth = 0;
  const parser = new Parser(
    {
      onopentag(written, attributes) {
        const name = localName(written);
        names.push(name);
        if (skippedDepth > 0 || listener.skipped?.includes(name)) skippedDepth++;
        else listener.open?.(name, attributes);
      },
      ontext(text) {
        if (skippedDepth === 0) listener.text?.(text, names.at(-1) ?? '');
      },
      onclosetag() {
        const name = names.pop() ?? '';
        if (skippedDepth > 0) skippedDepth--;
        else listener.close?.(name);
      }
    },
    { xmlMode: true }
  );
  parser.end(xml);
}

/** A ZIP archive of XML files, which is what Office and OpenDocument files are. Paths are in lower case. */
export class ZippedXml {
  private constructor(
    private readonly file: ArchiveFile,
    private readonly entries: ReadonlyMap<string, ZipEntry>,
    readonly budget: Budget
  ) {}

  static async open(bytes: Uint8Array, budget: Budget): Promise<ZippedXml> {
    const blob = blobOf([bytes]);
    const entries = await listZip(blob, budget);
    const byPath = new Map(entries.map((entry) => [entry.path.toLowerCase(), entry]));
    return new ZippedXml(new ArchiveFile(blob), byPath, budget);
  }

  has(path: string): boolean {
    return this.entries.has(path);
  }

  /** A file that is not there has nothing in it. */
  async scan(path: string, listener: XmlListener): Promise<void> {
    const entry = this.entries.get(path);
    if (!entry) return;
    if (entry.isEncrypted) throw new NoTextError('password');
    this.budget.expect(entry.size);
    const { content } = await openZipEntry(this.file, entry, this.budget);
    scanXml(xmlTextOf(await readBlob(content)), listener);
  }
}
