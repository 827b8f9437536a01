import type { ReadingView, SectionView } from '../../worker/views/reading-view.js';
import { formatSize, revealControls } from '../common/format.js';
import {
  describeDate,
  describeMailbox,
  describePiece,
  ENCRYPTED_NOTE,
  factsOfEvent,
  factsOfRecipient
} from '../common/wording.js';
import { drawText, TEXT_STYLE } from './draw-text.js';
import { mailBlockOf } from './mail-block.js';
import { policyFor, type SanitizeOptions } from './sanitize.js';
import { hasColumns, layOutText } from './text-layout.js';

export interface Photo {
  readonly name: string;
  readonly url: string;
}

/** All that the page of one message is made from. */
export interface MessageViews {
  readonly reading: ReadingView;
  /** The attached pictures that its body does not show. */
  readonly photos: readonly Photo[];
  /** Whether it starts a new sheet of paper. */
  readonly isApart?: boolean;
}

const PAGE_STYLE = `
.page { all: initial; display: block; max-width: 60rem; margin: 24px auto; padding: 0 16px; color: #1b2029; font: 14px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0 0 8px; font-size: 20px; line-height: 1.3; } h2 { margin: 0 0 4px; font-size: 14px; break-after: avoid; }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 2px 14px; margin: 0; } dt { color: #586171; } dd { margin: 0; white-space: pre-line; }
header { padding-bottom: 12px; border-bottom: 1px solid #b9bfca; } footer { padding-top: 12px; border-top: 1px solid #b9bfca; }
article + article { margin-top: 32px; } section { margin: 12px 0; } section > * + :is(h2, p) { margin-top: 12px; } p, ul { margin: 0; }
figure { margin: 12px 0 0; break-inside: avoid; } figcaption { color: #586171; font-size: 12px; }
img { display: block; max-width: 100%; }
.fixed-width { font: 12px/1.45 ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace; }
.mail { container-type: inline-size; contain: layout; overflow: auto hidden; } .mail > div { all: initial; display: block; }
@media print { .page { max-width: none; margin: 0; padding: 0; } .mail { overflow: clip; } img { max-height: 170mm; } }
.paper { display: flow-root; text-rendering: geometricPrecision; max-width: none; margin: 0; padding: 0; } .paper .mail { overflow: hidden; } .paper img { max-height: 170mm; }
@media print { article + .apart { margin-top: 0; break-before: page; } }
${TEXT_STYLE}`;

/** Strings become text, so nothing from the mail is ever read as markup here. */
function element(name: string, children: readonly (Node | string)[] = []): HTMLElement {
  const made = document.createElement(name);
  for (const child of children) made.append(child);
  return made;
}

const line = (name: string, text: string): HTMLElement =>
  element(name, [element('bdi', [revealControls(text)])]);

const factList = (facts: readonly (readonly [string, string])[]): HTMLElement =>
  element(
    'dl',
    facts.flatMap(([name, value]) => [line('dt', name), line('dd', value)])
  );

const pictureOf = ({ name, url }: Photo): HTMLElement =>
  Object.assign(document.createElement('img'), { src: url, alt: revealControls(name) });

function textOf(text: string, options: SanitizeOptions): HTMLElement {
  const host = element('div');
  // Paper has no switch, and nothing on it is folded.
  host.classList.toggle('fixed-width', hasColumns(text));
  const passages = layOutText(text, 'unknown').map(({ runs }) => ({ runs }));
  Array.from(drawText(host, passages, options));
  return host;
}

function contentOf(section: SectionView, options: SanitizeOptions): HTMLElement[] {
  switch (section.kind) {
    case 'html':
      return [mailBlockOf(section.source, options)];
    case 'text':
      return [textOf(section.text, options)];
    case 'image':
      return [pictureOf(section)];
    case 'delivery': {
      const { title, recipients, reportedBy } = section.report;
      return [
        line('h2', title),
        ...recipients.flatMap((recipient) => [
          line(
            'p',
            `${recipient.address}: ${recipient.explanation}${recipient.status ? ` (${recipient.status})` : ''}`
          ),
          line('div', recipient.diagnostic ?? ''),
          factList(factsOfRecipient(recipient))
        ]),
        ...(reportedBy ? [line('p', `Reported by ${reportedBy}`)] : [])
      ];
    }
    case 'calendar':
      return section.events.flatMap((event) => [
        line('h2', event.summary ? `${event.title}: ${event.summary}` : event.title),
        factList(factsOfEvent(event))
      ]);
    case 'encrypted':
      return [line('p', `This message is encrypted with ${section.scheme}. ${ENCRYPTED_NOTE}`)];
    case 'partial':
      return [line('p', describePiece(section.number, section.total))];
  }
}

const subjectOf = ({ subject }: ReadingView): string => subject || '(no subject)';

function articleOf(
  { reading, photos, isApart = false }: MessageViews,
  options: SanitizeOptions
): HTMLElement {
  const facts = reading.people.map(({ name, mailboxes, text }): [string, string] => [
    name,
    mailboxes.map(describeMailbox).join(', ') || text
  ]);
  if (reading.date) facts.push(['Date', describeDate(reading.date)]);
  const files = reading.attachments
    .filter(({ isShown }) => !isShown)
    .map(({ name, size }) => element('li', [line('span', name), ` (${formatSize(size)})`]));
  const figures = photos.map((photo) =>
    element('figure', [pictureOf(photo), line('figcaption', photo.name)])
  );
  const article = element('article', [
    element('header', [line('h1', subjectOf(reading)), factList(facts)]),
    ...reading.sections.map((section) => element('section', contentOf(section, options))),
    ...(files.length > 0
      ? [element('footer', [line('h2', 'Attachments'), element('ul', files), ...figures])]
      : [])
  ]);
  article.classList.toggle('apart', isApart);
  return article;
}

/** The headers, the whole body, the list of attachments and the attached photos of each message, with their style. */
export function pageOf(
  messages: readonly MessageViews[],
  options: SanitizeOptions = {}
): HTMLElement {
  const articles = messages.map((message) => articleOf(message, options));
  const page = element('div', [element('style', [PAGE_STYLE]), ...articles]);
  page.className = 'page';
  return page;
}

/** The same page as one self-contained file without script. The photos must have data URLs. */
export function webPageOf(messages: readonly MessageViews[], options: SanitizeOptions): string {
  const title = element('title', [revealControls(subjectOf(messages[0].reading))]);
  const body = element('div', [pageOf(messages, options)]);
  return `<!doctype html>
<html><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policyFor(options)}">
<meta name="referrer" content="no-referrer"><meta http-equiv="x-dns-prefetch-control" content="off">
<meta name="viewport" content="width=device-width, initial-scale=1">
${title.outerHTML}<style>@page { margin: 12mm; } body { margin: 0; background: #fff; }</style></head>
<body>${body.getHTML({ serializableShadowRoots: true })}</body></html>
`;
}
