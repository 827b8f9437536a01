import { withoutUrlEscapes } from '../mime/basics/text.js';

/** Makes a test of whether HTML refers to a file, by `cid:` (RFC 2392) or by its Content-Location. */
export function referencesIn(
  html: string
): (file: { contentId?: string | undefined; location?: string | undefined }) => boolean {
  const found = (pattern: RegExp): Set<string> =>
    new Set(
      Array.from(html.matchAll(pattern), ([, target]) => withoutUrlEscapes(target).toLowerCase())
    );
  let ids: Set<string> | undefined;
  let sources: Set<string> | undefined;
  return ({ contentId, location }) =>
    (contentId !== undefined &&
      (ids ??= found(/cid:([^\s"'<>)]+)/gi)).has(contentId.toLowerCase())) ||
    (location !== undefined &&
      (sources ??= found(/(?:src|background)=["']?([^\s"'<>]+)/gi)).has(
        withoutUrlEscapes(location).toLowerCase()
      ));
}
