import { contentReferencesOf } from '$lib/analysis/content-ids.js';
import { applyEdit } from '$lib/editing/edit.js';
import { referencesIn } from '$lib/html/references.js';
import { parse, summarize } from '$lib/index.js';
import { Contents } from '$lib/reading/contents.js';
import { cleanCss } from '$lib/ui/html/css.js';
import { References } from '$lib/ui/html/references.js';
import { readingViewOf } from '$lib/worker/views/reading-view.js';
import { expect, test } from 'vitest';
import { multipart } from '../support/packed-mail.js';

const part = (type, headers, body) =>
  `${headers}${headers && '\n'}Content-Type: ${type}\n\n${body}`;
const page = (html, headers = '') => part('text/html', headers, html);
const sheet = (css, headers) => part('text/css', headers, css);
const picture = (headers, mark = '') => part('image/gif', headers, `GIF89a${mark}`);
const named = (name) => `Content-Disposition: inline; filename="${name}"`;
const PDF = part('application/pdf', 'Content-Disposition: attachment; filename=a.pdf', '%PDF');

const viewOf = (mail) => readingViewOf(parse(mail), new Map(), {});
const shownIn = (mail) => viewOf(mail).attachments.map(({ isShown }) => isShown);
const markOf = (url) => url && atob(url.split(',')[1]).slice('GIF89a'.length);
/** The mark of the picture that the page draws for `address`, in each HTML section. */
const drawnFor = (address, mail) =>
  viewOf(mail)
    .sections.filter(({ kind }) => kind === 'html')
    .map(({ source }) => markOf(new References(source, false).resolve(address, 'img')));
function typesLeftIn(mail) {
  const message = parse(multipart('mixed', mail, PDF));
  applyEdit(message, { kind: 'remove-attachments', part: 0 });
  return summarize(parse(message.asBytes())).attachments.map(({ contentType }) => contentType);
}

test.each([
  ['cid:logo.png', named('logo.png')],
  ['cid:My%20Logo.png', named('my logo.png')],
  ['logo.png', named('logo.png')],
  ['CID:Logo@Example.org', 'Content-ID: <logo@example.org>'],
  ['cid:a%2Bb%40example.org', 'Content-ID: <a+b@example.org>'],
  ['cid:pic%251@x', 'Content-ID: <pic%1@x>'],
  ['cid:50%%40x', 'Content-ID: <50%@x>'],
  ['cid:%61', 'Content-ID: a'],
  ['cid:<a@x>', 'Content-ID: <a@x>'],
  [' cid:a\n@x ', 'Content-ID: <a@x>'],
  ['cid:a(1)', 'Content-ID: <a(1)>'],
  ['mid:m@x/a@x', 'Content-ID: <a@x>'],
  ['page1.png', 'Content-ID: <page1.png>'],
  ['./pic.png', 'Content-Location: pic.png'],
  ['my%20pic.png#top', 'Content-Location: my pic.png'],
  ['caf%C3%A9.png', 'Content-Location: =?utf-8?q?caf=C3=A9.png?='],
  ['HTTP://Example.org:80/a/../p.png', 'Content-Location: http://example.org/\n p.png'],
  ['http://example.org/a/p.png', 'Content-Base: "http://example.org/a/"\nContent-Location: p.png']
])('%j is drawn, folded away and kept', (address, headers) => {
  const html = `<img src="${address}">`;
  const mail = multipart('related', page(html), picture('Content-ID: <z>'), picture(headers, '1'));
  expect(drawnFor(address, mail)).toEqual(['1']);
  expect(shownIn(mail)).toEqual([false, true]);
  expect(typesLeftIn(mail)).toEqual(['image/gif']);
});

test.each([
  '<img src=cid&#58;p>',
  '<img srcset="https://example.org/a.png 1x,cid:p 2x">',
  '<td background = cid:p>',
  '<p style="background:url(&quot;cid:p&quot;)">a',
  '<style>p{background:URL( c\\69 d:p )}</style>',
  '<style>p{background:image-set("cid:p" 1x)}</style>',
  '<svg><image xlink:href="cid:p"/></svg>',
  '<title/><img src=cid:p><title>a</title>',
  '<style/>p{background:url(cid:p)}</style>',
  '<style>p{background:url(cid:p)}<p>a',
  '<!-- left open <img src=cid:p>'
])('the picture of %s is shown and kept', (html) => {
  const mail = multipart('related', page(html), picture('Content-ID: <p>'));
  expect([shownIn(mail), typesLeftIn(mail)]).toEqual([[true], ['image/gif']]);
  expect(referencesIn(html)({ contentId: 'p' })).toBe(true);
});

test.each([
  ['<!--[if mso]><v:fill src="cid:p"/><![endif]-->', ['image/gif']],
  ['<video poster=cid:p>', ['image/gif']],
  ['<!-- <img src=cid:p> --> cid:p', []],
  ['<img src=cid:p.footer>', []],
  ['<a href=cid:p>a</a>', []]
])('the picture of %s is listed as a file', (html, left) => {
  const mail = multipart('related', page(html), picture('Content-ID: <p>'));
  expect([shownIn(mail), typesLeftIn(mail)]).toEqual([[false], left]);
});

test('of the pictures of one img, only one is shown', () => {
  const html = page('<img srcset="cid:b 2x" src=cid:a>');
  const mail = multipart('related', html, picture('Content-ID: <a>'), picture('Content-ID: <b>'));
  expect([shownIn(mail), typesLeftIn(mail).length]).toEqual([[true, false], 2]);
});

test.each([
  ['image/tiff', 'II*\0'],
  ['image/png', 'II*\0'],
  ['image/png', ''],
  ['application/pdf', '%PDF-']
])('%s that starts %j is not drawn, so it is listed', (type, content) => {
  const file = part(type, 'Content-ID: <p>', content);
  expect(shownIn(multipart('related', page('<img src=cid:p>'), file))).toEqual([false]);
});

test('attached style sheets are followed, each from its own address', () => {
  const mail = multipart(
    'related',
    page('<style>@import "css/a.css";</style>'),
    sheet('@import url(deep/b.css);', 'Content-Location: css/a.css'),
    sheet('@import "../a.css"; p{background:url(p.gif)}', 'Content-Location: css/deep/b.css'),
    picture('Content-Location: p.gif', 'top'),
    picture('Content-Location: css/deep/p.gif', 'deep')
  );
  const references = new References(viewOf(mail).sections[0].source, false);
  expect(markOf(/"(.*)"/.exec(cleanCss('@import "css/a.css";', references))[1])).toBe('deep');
  expect(shownIn(mail)).toEqual([true, true, false, true]);
  expect(typesLeftIn(mail)).toEqual(['text/css', 'text/css', 'image/gif']);
});

test.each([
  ['', 'Content-Location: https://x.example/a-\n b/page.html', 'https://x.example/a-b/p.gif'],
  ['', 'Content-Base: https://x.example/a/', 'https://x.example/a/p.gif'],
  ['Content-Location: https://x.example/\n', 'Content-Location: a/page.html', 'a/p.gif'],
  ['Content-Base: https://x.example/a/\n', '', 'https://x.example/a/p.gif'],
  ['', 'Content-Location: a/page.html', 'a/p.gif'],
  ['', 'Content-Location: https://x.example/page.html', 'p.gif']
])('the base comes from %j and %j', (outer, own, location) => {
  const related = multipart(
    'related',
    page('<img src=p.gif>', own),
    picture('Content-Location: https://x.example/other/p.gif'),
    picture(`Content-Location: ${location}`, '1')
  );
  expect(drawnFor('p.gif', outer + multipart('mixed', related))).toEqual(['1']);
});

test.each([
  ['p.gif', 'Content-Location: p.gif', undefined],
  ['cid:p.gif', named('p.gif'), undefined],
  ['cid:p', 'Content-ID: <p>', '1']
])('%s names the nearest part, and that of another page only by its id', (address, label, far) => {
  const html = page(`<img src=${address}>`);
  const pages = ['1', '2'].map((mark) => multipart('related', html, picture(label, mark)));
  const mail = multipart('mixed', ...pages, multipart('related', html));
  expect(drawnFor(address, mail)).toEqual(['1', '2', far]);
});

test('an escaped id is read before one that holds the escape itself', () => {
  const pictures = [picture('Content-ID: <a%40x>', 'raw'), picture('Content-ID: <a@x>', 'read')];
  const mail = multipart('related', page('<img src=cid:a%40x><img src=cid:a%2540x>'), ...pictures);
  expect(['cid:a%40x', 'cid:a%2540x'].flatMap((id) => drawnFor(id, mail))).toEqual(['read', 'raw']);
});

test('the inspector does not call a picture missing that is drawn', () => {
  const mail = multipart(
    'related',
    page('<img src=cid:a.gif><img src=cid:b>'),
    picture(named('a.gif'))
  );
  const references = contentReferencesOf(new Contents(parse(mail), {}));
  expect(references.map(({ id, to }) => [id, to?.getFilename()])).toEqual([
    ['a.gif', 'a.gif'],
    ['b', undefined]
  ]);
});

test('a relative link stays as written where the message has no base', () => {
  const references = new References({ html: '', base: undefined, resources: [] }, false);
  references.block('a.png', 'img');
  expect([
    references.absolute('a.html'),
    references.absolute('//x.example/'),
    references.blocked
  ]).toEqual(['a.html', 'https://x.example/', []]);
});
