import type { Attachment, Message } from '../../index.js';
import { utf8Text } from '../../mime/basics/bytes.js';
import { dataUrlOf, likelyTypeOf } from '../content-types.js';

/** A file of the message that its HTML may refer to. */
export type Resource = {
  readonly contentId: string | undefined;
  readonly location: string | undefined;
  readonly filename: string | undefined;
} & (
  { readonly kind: 'data'; readonly url: string } | { readonly kind: 'css'; readonly text: string }
);

/** Not sanitised: that takes a DOM, so the page does it. */
export interface HtmlSource {
  readonly html: string;
  /** What relative addresses start from. */
  readonly base: string | undefined;
  readonly resources: readonly Resource[];
}

function resourceOf(attachment: Attachment): Resource | undefined {
  const { contentId, location, filename, contentType } = attachment;
  const content = attachment.bytes();
  if (contentType === 'text/css')
    return { contentId, location, filename, kind: 'css', text: utf8Text(content) };
  const type = likelyTypeOf(content, contentType, filename);
  return /^(?:image|font)\//.test(type)
    ? { contentId, location, filename, kind: 'data', url: dataUrlOf(content, type) }
    : undefined;
}

/** A cheap test that may say yes too often; it keeps large files that nothing refers to out of the page. */
export function mayReferTo(
  lowerHtml: string,
  { contentId, location, filename }: Attachment
): boolean {
  const ids = [contentId, filename].flatMap((id) =>
    id ? [id, id.replace('@', '%40'), id.replaceAll(' ', '%20'), id.replaceAll('&', '&amp;')] : []
  );
  const lastSegment = location?.split('?')[0].split('/').at(-1);
  return (
    ids.some((id) => lowerHtml.includes(`cid:${id.toLowerCase()}`)) ||
    (lastSegment !== undefined && lowerHtml.includes(lastSegment.toLowerCase()))
  );
}

export function htmlSourceOf(
  part: Message,
  html: string,
  attachments: readonly Attachment[]
): HtmlSource {
  const styleSheets = attachments.filter(({ contentType }) => contentType === 'text/css');
  const referrers = [html, ...styleSheets.map((sheet) => utf8Text(sheet.bytes()))]
    .join('\n')
    .toLowerCase();
  const resources = attachments
    .filter((attachment) => mayReferTo(referrers, attachment))
    .flatMap((attachment) => resourceOf(attachment) ?? []);
  return {
    html,
    resources,
    base:
      part.get('Content-Location') ??
      part.get('Content-Base') ??
      part.parent?.get('Content-Location')
  };
}
