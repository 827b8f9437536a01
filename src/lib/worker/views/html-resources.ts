import type { DraftFile } from '../../editing/builder/form.js';
import { readBlob } from '../../formats/basics/blobs.js';
import { PartResolver, type Reference } from '../../html/references.js';
import type { Labels } from '../../html/resolver.js';
import type { Attachment, Message } from '../../index.js';
import { utf8Text } from '../../mime/basics/bytes.js';
import { typeOfContent } from '../../mime/content/file-types.js';
import { dataUrlOf, likelyTypeOf } from '../../reading/content-types.js';

/** A file of the message that its HTML refers to. */
export type Resource = Labels &
  (
    | { readonly kind: 'data'; readonly url: string }
    | { readonly kind: 'css'; readonly text: string }
  );

/** Not sanitised: that takes a DOM, so the page does it. */
export interface HtmlSource {
  readonly html: string;
  /** What relative addresses start from. */
  readonly base: string | undefined;
  readonly resources: readonly Resource[];
}

/** The pictures that every browser draws, told by their bytes as a browser tells them. */
const DRAWN_TYPE = /^image\/(?:a?png|jpeg|gif|webp|avif|bmp|x-icon|vnd\.microsoft\.icon)$/;

function resourceOf(file: Attachment, labels: Labels): Resource | undefined {
  const content = file.bytes();
  if (file.contentType === 'text/css') return { ...labels, kind: 'css', text: utf8Text(content) };
  const type = likelyTypeOf(content, file.contentType, file.filename);
  return /^(?:image|font)\//.test(type)
    ? { ...labels, kind: 'data', url: dataUrlOf(content, type) }
    : undefined;
}

function canBeDrawn(file: Attachment, resource: Resource, use: 'picture' | 'sheet'): boolean {
  if (resource.kind === 'css' || use === 'sheet') return resource.kind === 'css' && use === 'sheet';
  return (
    /^data:(?:image\/svg\+xml|font\/)/.test(resource.url) ||
    DRAWN_TYPE.test(typeOfContent(file.bytes()) ?? '')
  );
}

/** Gives each HTML part of one message its files, and no others, which keeps large files out of the page. */
export class HtmlSources {
  /** The files that the sources made so far really draw. */
  readonly drawn = new Set<Attachment>();
  readonly #resolver: PartResolver<Attachment>;
  readonly #resources = new Map<Attachment, Resource | undefined>();

  constructor(private readonly attachments: readonly Attachment[]) {
    this.#resolver = new PartResolver(attachments);
  }

  sourceOf(part: Message, html: string): HtmlSource {
    const references = this.attachments.length > 0 ? this.#resolver.referencesOf(html, part) : [];
    const resources = new Set<Resource>();
    const settled = new Set<Reference<Attachment>['choice']>();
    for (const { file, use, choice } of references) {
      const resource = file && use !== 'link' ? this.#resourceOf(file) : undefined;
      if (!file || !resource) continue;
      resources.add(resource);
      if ((use !== 'picture' && use !== 'sheet') || (choice && settled.has(choice))) continue;
      settled.add(choice);
      if (!this.drawn.has(file) && canBeDrawn(file, resource, use)) this.drawn.add(file);
    }
    return { html, resources: [...resources], base: this.#resolver.baseOf(part) };
  }

  #resourceOf(file: Attachment): Resource | undefined {
    if (!this.#resources.has(file))
      this.#resources.set(file, resourceOf(file, this.#resolver.labelsOf(file)));
    return this.#resources.get(file);
  }
}

export function htmlSourceOf(
  part: Message,
  html: string,
  attachments: readonly Attachment[]
): HtmlSource {
  return new HtmlSources(attachments).sourceOf(part, html);
}

/** An inline file of a draft as the preview of the HTML needs it. */
export async function pictureOf({ name, content, contentType, cid }: DraftFile): Promise<Resource> {
  const bytes = await readBlob(content, 0, content.size);
  const type = likelyTypeOf(bytes, contentType || 'application/octet-stream', name);
  const url = dataUrlOf(bytes, type);
  return { kind: 'data', url, contentId: cid };
}
