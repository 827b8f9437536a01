import { textBytes } from '../../mime/basics/bytes.js';
import { BlobBuilder, blobOf } from '../basics/blobs.js';

export const reference = (object: number): string => `${object} 0 R`;

/** UTF-16 in hex, in which no character can be taken for syntax. */
export const hexUnitsOf = (text: string): string =>
  text.replace(/[^]/g, (unit) => unit.charCodeAt(0).toString(16).padStart(4, '0'));

export const textString = (text: string): string => `<feff${hexUnitsOf(text)}>`;

/** The numbered objects of a PDF file and the table of their places. Each is passed on as it is written. */
export class PdfFile {
  readonly #output = new BlobBuilder();
  readonly #offsets: number[] = [];

  constructor() {
    this.#output.add(textBytes('%PDF-1.7\n%\xe2\xe3\xcf\xd3\n'));
  }

  /** The number of an object that is written later. */
  reserve(): number {
    return this.#offsets.push(0);
  }

  /** `entries` are those of a dictionary, in ASCII. */
  write(entries: string, object: number = this.reserve(), stream?: Blob): number {
    this.#offsets[object - 1] = this.#output.size;
    if (stream) {
      this.#output.add(`${object} 0 obj\n<<${entries}/Length ${stream.size}>>\nstream\n`);
      this.#output.add(stream);
      this.#output.add('\nendstream\nendobj\n');
    } else {
      this.#output.add(`${object} 0 obj\n<<${entries}>>\nendobj\n`);
    }
    return object;
  }

  async writeCompressed(content: string | Uint8Array, entries = ''): Promise<number> {
    const compressed = blobOf([content]).stream().pipeThrough(new CompressionStream('deflate'));
    const stream = await new Response(compressed).blob();
    return this.write(`${entries}/Filter/FlateDecode`, this.reserve(), stream);
  }

  finish(catalog: number, info: number): Promise<Blob> {
    const start = this.#output.size;
    const size = this.#offsets.length + 1;
    const rows = this.#offsets.map((offset) => `${String(offset).padStart(10, '0')} 00000 n \n`);
    this.#output.add(`xref\n0 ${size}\n0000000000 65535 f \n${rows.join('')}`);
    const trailer = `/Size ${size}/Root ${reference(catalog)}/Info ${reference(info)}`;
    this.#output.add(`trailer\n<<${trailer}>>\nstartxref\n${start}\n%%EOF\n`);
    return this.#output.finish();
  }
}
