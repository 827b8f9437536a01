import DOMPurify from 'dompurify';
import type { HtmlSource } from '../../worker/views/html-resources.js';
import { disarm } from './disarm.js';
import { closeOpenElements } from './open-elements.js';
import { References, type Blocked } from './references.js';

/** The mail's doctype only chooses among these, so none of its text is ever written out. */
export const DOCTYPES = {
  quirks: '',
  'limited-quirks': '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN">',
  standard: '<!DOCTYPE html>'
};
export type LayoutMode = keyof typeof DOCTYPES;

export interface SafeHtml {
  /** The html element, in a document that loads and runs nothing. */
  readonly root: HTMLElement;
  readonly mode: LayoutMode;
  readonly blocked: readonly Blocked[];
}

export interface SanitizeOptions {
  /** For a file that leaves the app: its links to web and mail addresses are real ones. */
  readonly hasLiveLinks?: boolean;
  readonly keepsRemoteImages?: boolean;
}

const FORBIDDEN_TAGS = [
  'form',
  'audio',
  'video',
  'source',
  'track',
  'template',
  'dialog',
  'title',
  'animatemotion',
  'animatetransform',
  'animatecolor'
];

/** Harmless, and old mail is laid out with them. */
const LEGACY_ATTRIBUTES =
  'text link bordercolor topmargin leftmargin marginwidth marginheight hspace vspace frame rules'.split(
    ' '
  );

/** The DOM does not tell limited quirks from none; the doctypes are those of the HTML standard, §13.2.6.4.1. */
function modeOf({ compatMode, doctype }: Document): LayoutMode {
  if (compatMode === 'BackCompat') return 'quirks';
  return /^-\/\/W3C\/\/DTD (?:XHTML 1\.0|HTML 4\.01) (?:Frameset|Transitional)\/\//i.test(
    doctype?.publicId ?? ''
  )
    ? 'limited-quirks'
    : 'standard';
}

export function policyFor({ keepsRemoteImages }: SanitizeOptions): string {
  return `default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:${keepsRemoteImages ? ' https: http:' : ''}; form-action 'none'; base-uri 'none'`;
}

export function isOpenable(address: string): boolean {
  return /^(?:https?|mailto|tel):/i.test(address) && URL.canParse(address);
}

export function linkTargetOf(link: Element): string {
  return decodeURIComponent(link.getAttribute('data-link') ?? '');
}

/** The last gate. Parsing markup a second time can make elements that the first parse did not have. */
function dropStrayAddresses(element: Element, options: SanitizeOptions): void {
  const isLink = element.localName === 'a' || element.localName === 'area';
  for (const name of ['href', 'xlink:href', 'src']) {
    const address = element.getAttribute(name) ?? '#';
    const isAllowed =
      /^(?:#|data:image\/)/i.test(address) ||
      (options.keepsRemoteImages === true && /^https?:/i.test(address));
    if (isLink || !isAllowed) element.removeAttribute(name);
  }
  if (isLink && options.hasLiveLinks && isOpenable(linkTargetOf(element))) {
    element.setAttribute('href', linkTargetOf(element));
    element.setAttribute('target', '_blank');
    element.setAttribute('rel', 'noopener noreferrer');
  }
}

/** Cleans one HTML part. Parts are never joined first: a tag left open in one would swallow the next. */
export function sanitize(source: HtmlSource, options: SanitizeOptions = {}): SafeHtml {
  const references = new References(source, options.keepsRemoteImages ?? false);
  const inert = new DOMParser().parseFromString(closeOpenElements(source.html), 'text/html');
  disarm(inert, references);
  const mode = modeOf(inert);

  const purifier = DOMPurify(window);
  purifier.addHook('afterSanitizeAttributes', (element) => dropStrayAddresses(element, options));
  const root = purifier.sanitize(DOCTYPES[mode] + inert.documentElement.outerHTML, {
    WHOLE_DOCUMENT: true,
    RETURN_DOM: true,
    FORBID_TAGS: FORBIDDEN_TAGS,
    FORBID_ATTR: ['srcset', 'background', 'poster', 'action', 'download', 'popover', 'autofocus'],
    ADD_ATTR: LEGACY_ATTRIBUTES
  }) as HTMLElement;
  return { root, mode, blocked: references.blocked };
}
