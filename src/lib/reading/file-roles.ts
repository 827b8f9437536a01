import { isCalendarType } from './calendar/calendar.js';
import { isReportType } from './delivery/delivery.js';
import type { Leaf } from './leaves.js';
import { pieceOf } from './partial.js';
import { encryptionSchemeOf, isSmimeBody, signatureSchemeOf } from './protection.js';

/**
 * - `attached`: a file that the sender gave the reader. Only these earn a paper clip.
 * - `embedded`: a picture, style sheet or font of the HTML.
 * - `structural`: the message's own machinery, such as a signature or a report, or a body in another form.
 */
export type FileRole = 'attached' | 'embedded' | 'structural';

/** Text whose source is meant for a program, and not for a reader. */
const MACHINE_TEXT =
  /^text\/(?:html|css|javascript|(?:x-)?vcard|directory|rtf|x-amp-html|(?:x-)?watch-html)$/;
const RETURNED_HEADERS = /^(?:text\/rfc822-headers|message\/global-headers)$/;

/** Whether a leaf that is not the body is shown after it all the same. */
export function isShownAsText({ part, type, isRelated, parentType }: Leaf): boolean {
  if (isRelated || part.isAttachment() || parentType === 'multipart/appledouble') return false;
  return (
    /^(?:text\/|application\/pgp$|message\/global-headers$)/.test(type) && !MACHINE_TEXT.test(type)
  );
}

function isMachinery(leaf: Leaf, filename: string | undefined): boolean {
  const { type, parentType } = leaf;
  return (
    isReportType(type) ||
    (parentType === undefined && pieceOf(leaf.part) !== undefined) ||
    (RETURNED_HEADERS.test(type) && parentType === 'multipart/report') ||
    signatureSchemeOf(leaf) !== undefined ||
    encryptionSchemeOf(leaf, filename) !== undefined ||
    isSmimeBody(leaf, filename)
  );
}

/** The role of a leaf that is not the body; undefined where it depends on whether the HTML loads it. */
export function roleByLabels(leaf: Leaf, filename: string | undefined): FileRole | undefined {
  const { part, type, isRelated, isForm } = leaf;
  if (isMachinery(leaf, filename)) return 'structural';
  if (part.isAttachment() && !isRelated) return 'attached';
  const isUnnamed = filename === undefined && !part.isAttachment();
  if (isUnnamed && isRelated && type.startsWith('text/') && !isCalendarType(type))
    return 'embedded';
  if (
    isUnnamed &&
    (isCalendarType(type)
      ? leaf.branch
      : isShownAsText(leaf) || (isForm && type.startsWith('text/')))
  )
    return 'structural';
  // What a saved web page uses cannot all be followed, so whatever has an address counts as used.
  const isOfPage = isRelated && part.has('Content-Location') && !part.isAttachment();
  if (isOfPage && /^(?:text\/|application\/(?:x-)?(?:javascript|json)$)/.test(type))
    return 'embedded';
  const canBeLoaded = isRelated || part.has('Content-ID') || part.has('Content-Location');
  return canBeLoaded &&
    /^(?:image\/|font\/|text\/css$|application\/(?:octet-stream$|.*font))/.test(type)
    ? undefined
    : 'attached';
}
