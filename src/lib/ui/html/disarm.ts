import { addressesInSrcset } from '../../html/addresses.js';
import { cleanCss } from './css.js';
import { disarmImage } from './pictures.js';
import { squeezed, type References } from './references.js';

/** Attributes that make some element load or send something. */
const LOADING_ATTRIBUTES = [
  'src',
  'lowsrc',
  'dynsrc',
  'poster',
  'data',
  'codebase',
  'archive',
  'action',
  'formaction',
  'manifest',
  'href',
  'xlink:href'
];
const LIST_ATTRIBUTES = ['srcset', 'imagesrcset', 'ping', 'attributionsrc'];
const PAINT_ATTRIBUTES = [
  'fill',
  'stroke',
  'filter',
  'mask',
  'clip-path',
  'marker',
  'marker-start',
  'marker-mid',
  'marker-end',
  'cursor'
];

/** The app marks elements with these, and mail must not forge the marks. */
const OWN_ATTRIBUTES = ['data-link', 'data-fold', 'data-blocked', 'data-was', 'data-fit'];

const howOf = (element: Element, attribute: string): string =>
  `<${element.localName} ${attribute}>`;

/** A click on a live link connects to its host even in a sandbox, so the target moves to an inert attribute. */
function disarmLink(link: Element, references: References): void {
  const written = link.getAttribute('href') ?? link.getAttribute('xlink:href');
  link.removeAttribute('href');
  link.removeAttribute('xlink:href');
  if (written === null) return;
  link.setAttribute(
    'data-link',
    encodeURIComponent(
      (squeezed(written).startsWith('#')
        ? squeezed(written)
        : references.absolute(written)
      ).replace(/\p{Cs}/gu, '\ufffd')
    )
  );
  link.setAttribute('role', 'link');
  link.setAttribute('tabindex', '0');
}

function inlineStyleSheet(link: Element, references: References): void {
  const relation = (link.getAttribute('rel') ?? '').toLowerCase();
  const [address, how] = [link.getAttribute('href') ?? '', howOf(link, `rel=${relation}`)];
  link.removeAttribute('href');
  if (!relation.includes('stylesheet')) return references.block(address, how);
  const style = link.ownerDocument.createElement('style');
  style.textContent = references.importSheet(address, how) ?? '';
  style.media = link.getAttribute('media') ?? '';
  link.replaceWith(style);
}

function disarmSpecialElement(element: Element, references: References): void {
  switch (element.localName) {
    case 'a':
    case 'area':
      return disarmLink(element, references);
    case 'img':
      return disarmImage(element as HTMLElement, references);
    case 'link':
      return inlineStyleSheet(element, references);
    case 'style':
      element.textContent = cleanCss(element.textContent, references);
      return;
    case 'meta':
      if (element.getAttribute('http-equiv')?.toLowerCase() !== 'refresh') return;
      return references.block(
        /^[\d.\s]*[;,]\s*(?:url\s*=\s*)?['"]?([^'"]*)/i.exec(
          element.getAttribute('content') ?? ''
        )?.[1] ?? '',
        '<meta refresh>'
      );
    case 'set':
    case 'animate':
      if (!/href/i.test(element.getAttribute('attributeName') ?? '')) return;
      for (const name of ['from', 'to', 'values']) {
        for (const address of element.getAttribute(name)?.split(';') ?? [])
          references.block(address, howOf(element, name));
      }
  }
}

function disarmAttributes(element: Element, references: References): void {
  const isPicture = element.localName === 'image' || element.localName === 'feImage';
  for (const { name, value } of [...element.attributes]) {
    const how = howOf(element, name);
    if (name === 'style' || (PAINT_ATTRIBUTES.includes(name) && value.includes('('))) {
      element.setAttribute(name, cleanCss(value, references));
    } else if (LIST_ATTRIBUTES.includes(name)) {
      for (const address of addressesInSrcset(value)) references.block(address, how);
      element.removeAttribute(name);
    } else if (
      LOADING_ATTRIBUTES.includes(name) &&
      !(name === 'src' && element.localName === 'img')
    ) {
      const address = isPicture ? references.resolve(value, how) : undefined;
      if (!isPicture) references.block(value, how);
      if (address !== undefined) element.setAttribute(name, address);
      else if (!squeezed(value).startsWith('#')) element.removeAttribute(name);
    }
  }
  const background = element.getAttribute('background');
  element.removeAttribute('background');
  const address =
    background === null ? undefined : references.resolve(background, howOf(element, 'background'));
  if (address !== undefined)
    element.setAttribute(
      'style',
      `background-image:url(${JSON.stringify(address)});${element.getAttribute('style') ?? ''}`
    );
}

/** The sanitiser drops these with all that is in them, where a mail program shows their content or their room. */
function replaceWithStandIn(element: Element): void {
  const { localName, ownerDocument } = element;
  if (localName === 'form' && element.parentElement?.matches('table, tbody, thead, tfoot, tr'))
    return element.remove();
  const standIn = ownerDocument.createElement(localName === 'form' ? 'div' : 'span');
  const isEmbedded = localName === 'iframe' || localName === 'embed';
  standIn.dataset.was = isEmbedded ? 'embedded' : localName;
  for (const side of ['width', 'height'] as const) {
    const stated = /^(\d+)(%?)/.exec(element.getAttribute(side) ?? '');
    if (stated && isEmbedded) standIn.style[side] = stated[1] + (stated[2] || 'px');
  }
  for (const name of ['class', 'style', 'hidden']) {
    const value = element.getAttribute(name);
    if (value !== null) standIn.setAttribute(name, (standIn.getAttribute(name) ?? '') + value);
  }
  if (isEmbedded) standIn.title = 'Embedded content, not loaded';
  else while (element.firstChild) standIn.append(element.firstChild);
  element.replaceWith(standIn);
}

/** Takes every way of calling out from an inert document, and tells `references` of each. */
export function disarm(document: Document, references: References): void {
  const all = (selector: string): NodeListOf<Element> =>
    Document.prototype.querySelectorAll.call(document, selector);
  // Named elements can shadow the methods of their form and of the document, so they lose their names first.
  // The parser also gives a form the fields that follow it in a table.
  const fields =
    all('form').length > 0 ? ', input, select, textarea, button, fieldset, output, img' : '';
  for (const field of all(`img[name], form[name], embed[name], object, iframe[name]${fields}`)) {
    for (const name of ['name', 'id', 'form']) Element.prototype.removeAttribute.call(field, name);
  }
  const base = document.querySelector('base[href]')?.getAttribute('href');
  if (base) references.rebase(base);
  for (const element of all('*')) {
    for (const name of OWN_ATTRIBUTES) element.removeAttribute(name);
    disarmSpecialElement(element, references);
    disarmAttributes(element, references);
  }
  for (const element of all('body :is(form, noscript, video, audio, iframe, embed)'))
    replaceWithStandIn(element);
}
