import { escapeHtml } from '../formats/basics/markup.js';
import { fragmentOf, plainTextOf } from '../html/quoting.js';
import { PartResolver } from '../html/references.js';
import { makeMessageId, type AttachmentInput, type Message } from '../mime/index.js';
import type { Attachment } from '../reading/attachment.js';
import { isCalendarType } from '../reading/calendar/calendar.js';
import { Contents } from '../reading/contents.js';
import { sentFilesIn } from '../reading/extract.js';
import { readingOfContents, type Section } from '../reading/reading.js';
import { loadedFiles } from '../reading/resources.js';
import { inputOf, invitationOf, isWritableId } from './operations/unpack.js';

export function htmlOfText(text: string): string {
  return `<div style="white-space:pre-wrap">${escapeHtml(text).replace(/\r?\n/g, '<br>')}</div>`;
}

/** What a reader sees of a message, in the forms that a reply or a forward takes it in. */
export class Quotation {
  readonly #contents: Contents;
  readonly #sections: Section[];
  #ids: Map<Attachment, string> | undefined;

  constructor(original: Message) {
    this.#contents = new Contents(original, {});
    this.#sections = readingOfContents(this.#contents, { prefer: 'html' }).sections;
  }

  get hasHtml(): boolean {
    return this.#sections.some(({ kind }) => kind === 'html');
  }

  get isEncrypted(): boolean {
    return this.#sections.some(({ kind }) => kind === 'encrypted');
  }

  /** The Content-ID that each picture of the HTML has in the new message. */
  get #pictureIds(): Map<Attachment, string> {
    if (this.#ids) return this.#ids;
    const ids = new Map<Attachment, string>();
    const used = new Set<string>();
    for (const file of loadedFiles(this.#contents)) {
      // Style sheets are not quoted.
      if (file.detachedTo !== undefined || file.contentType === 'text/css') continue;
      const { contentId } = file;
      const id =
        isWritableId(contentId) && !used.has(contentId) ? contentId : makeMessageId().slice(1, -1);
      ids.set(file, id);
      used.add(id);
    }
    return (this.#ids = ids);
  }

  text(): string {
    return readingOfContents(this.#contents, { prefer: 'text' })
      .sections.flatMap((section) => {
        if (!('decoded' in section)) return [];
        const { text } = section.decoded;
        return section.kind === 'html' ? plainTextOf(text) : text.trimEnd();
      })
      .join('\n\n');
  }

  html(): string {
    const resolver = new PartResolver(this.#contents.attachments);
    const pieces = this.#sections.map((section) => {
      if (!('decoded' in section)) return '';
      const { kind, part, decoded } = section;
      if (kind === 'text') return htmlOfText(decoded.text.trimEnd());
      return fragmentOf(decoded.text, escapeHtml, (address) => {
        const file = resolver.find(address, resolver.baseOf(part), part);
        const id = file && this.#pictureIds.get(file);
        return id ? `cid:${id.replace(/[%#?]/g, encodeURIComponent)}` : address;
      });
    });
    return pieces.join('\n');
  }

  /** The files that `html` refers to. */
  pictures(): AttachmentInput[] {
    return [...this.#pictureIds].map(([file, id]) => inputOf(file, id));
  }

  /** The other files, and invitations. */
  files(): AttachmentInput[] {
    const sent = new Set(sentFilesIn(this.#contents, false));
    return this.#contents.pieces.flatMap((piece) => {
      if (piece.kind === 'meeting') return invitationOf(piece.calendar);
      if (piece.kind !== 'file' || this.#pictureIds.has(piece.file)) return [];
      return sent.has(piece.file) || isCalendarType(piece.file.contentType)
        ? inputOf(piece.file)
        : [];
    });
  }
}
