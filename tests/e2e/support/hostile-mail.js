import { createServer } from 'node:net';
import { once } from 'node:events';
import { plain } from './mail.js';

/** Counts TCP connections on a loopback port, also those on which nothing is ever sent. */
export async function listen() {
  const sockets = [];
  const server = createServer((socket) => {
    sockets.push(socket);
    socket
      .on('error', () => socket.destroy())
      .once('data', () => socket.end('HTTP/1.1 204 No Content\r\nConnection: close\r\n\r\n'));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    connections: () => sockets.length,
    close() {
      for (const socket of sockets) socket.destroy();
      server.close();
    }
  };
}

/** Every known way for mail to call out, each under a path of its own. */
export const hostileHtml = (at) => `<html><head>
<base href="${at}/base/">
<meta http-equiv="refresh" content="600; url=${at}/refresh">
${['stylesheet', 'preconnect', 'dns-prefetch', 'prefetch', 'preload', 'modulepreload', 'prerender', 'icon', 'manifest'].map((rel) => `<link rel="${rel}" as="image" href="${at}/link-${rel}">`).join('\n')}
<link rel="stylesheet" href="cid:sheet@example.org">
<style><!--
@import "${at}/import-string"; @\\69mport url(${at}/import-escaped);
@font-face { font-family: Far; src: url(${at}/font); }
:root { --far: url(${at}/variable); }
.a { font-family: Far; background: url("${at}/css-url"); color: rgb(0, 128, 0) }
.b { background: image-set("${at}/image-set" 1x); }
.c { background: \\75rl(${at}/css-escaped); }
.d { background: var(--far); cursor: url(${at}/cursor), auto; }
--></style>
<script src="${at}/script"></script><script>fetch('${at}/fetch'); document.title = 'ran'</script>
</head><body background="${at}/background" onload="fetch('${at}/onload')">
<p class="a">Green words</p><p class="b">b</p><p class="c">c</p><p class="d">d</p>
<p style="background-image: url(${at}/style-attribute)">e</p>
<a href="${at}/link" ping="${at}/ping">https://bank.example/</a>
<a href="${at}/new-tab" target="_blank">New tab</a>
<a href="javascript:fetch('${at}/javascript')">Script link</a>
<img src="${at}/src" width="120" height="40" alt="Banner" usemap="#map"><map name="map"><area shape="default" href="${at}/area"></map>
<img src="relative"><img srcset="${at}/srcset 1x, ${at}/srcset-two 2x"><image src="${at}/image-tag">
<img src="cid:drawing@example.org"><img src="x" onerror="fetch('${at}/onerror')">
<picture><source srcset="${at}/source"><img alt=""></picture>
<table><tr><td background="${at}/cell">cell</td></tr></table>
<video src="${at}/video" poster="${at}/poster" autoplay><track src="${at}/track" default></video><audio src="${at}/audio" autoplay></audio>
<object data="${at}/object"></object><embed src="${at}/embed">
<iframe src="${at}/frame"></iframe><iframe srcdoc="<link rel=preconnect href=${at}>"></iframe>
<form action="${at}/form"><input name="attributes"><input name="getAttribute"><input type="image" src="${at}/input"><button formaction="${at}/formaction">Send</button></form>
<svg width="80" height="60"><image href="${at}/svg-image" width="9" height="9"/><use href="${at}/svg-use#x"/>
<filter id="f"><feImage xlink:href="${at}/fe-image"/></filter><rect width="9" height="9" filter="url(#f)" fill="url(${at}/paint#x)"/>
<image width="9" height="9"><set attributeName="href" to="${at}/animated"/></image>
<a xlink:href="${at}/svg-link"><text y="40">Drawn link</text></a></svg>
<noscript><p title="</noscript><link rel=preconnect href=${at}>"></noscript>
<form><math><mtext></form><form><mglyph><style></math><iframe src="${at}/mutated"></iframe></style></mglyph></mtext></math>
<template shadowrootmode="open"><iframe src="${at}/shadow"></iframe></template>
</body></html>`;

export const hostileMail = (at) =>
  plain(
    '<img src=x onerror=alert(1)>',
    `--mixed
Content-Type: multipart/related; boundary=related

--related
Content-Type: text/html

${hostileHtml(at)}
--related
Content-Type: text/css
Content-ID: <sheet@example.org>

@import url(${at}/attached-import); @import "cid:sheet@example.org"; p { list-style: url(${at}/attached-sheet); font-style: italic }
--related
Content-Type: image/svg+xml
Content-ID: <drawing@example.org>

<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" onload="fetch('${at}/svg-script')"><image href="${at}/attached-svg" width="9" height="9"/></svg>
--related--
--mixed
Content-Type: text/html

<p>Left open</p><img src="${at}/dangling?
--mixed
Content-Type: text/html

swallowed"><p>Next part</p>
--mixed
Content-Type: text/plain

Plain link: ${at}/plain-link
--mixed--`,
    'Content-Type: multipart/mixed; boundary=mixed\n'
  );

const DOCTYPES = (at) => [
  '',
  '<!doctype html>',
  `<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN" "${at}/dtd">`,
  `<!DOCTYPE html PUBLIC "x><link rel=preconnect href=${at}>" '"><iframe src=${at}/doctype></iframe>'>`,
  `<?xml version="1.0"?><?xml-stylesheet href="${at}/xml-sheet"?><!DOCTYPE html [<!ENTITY far SYSTEM "${at}/entity">]>`
];

/** Markup that becomes another tree in another mode, on a second parse, or once its open elements are closed. */
const shiftingHtml = (at) => {
  const call = `<link rel=preconnect href=${at}><iframe src=${at}/shifted></iframe><img src=${at}/shifted>`;
  return `<p>Shifting words</p>
<p><table><tr><td><svg></p><style><a id="</style>${call}"></style></svg></td></tr></table>
<svg><foreignObject><p><table></table></p></foreignObject><style><a title="</style>${call}"></a></style></svg>
<math><mtext><table><mglyph><style><!--</style><img title="--></mglyph>${call}"></table></mtext></math>
<table><form><tr><td><input name="attributes"><input name="localName"><input name="replaceWith"></td></tr></form></table>
<noscript>${call}</noscript><video>${call}</video><iframe/>${call}
<style>p::after { content: "\\3c/style\\3e ${call.replaceAll('<', '\\3c ')}" } [title="\\3c/style>"] { color: red }</style>
<p title="</template>${call}" style="font-family: '</style>${call}'; height: 10vh">Attribute</p>
<blockquote type="cite">Quoted ${call}</blockquote>
<title/>${call}<script/>${call}<textarea>${call}<!-- ${call}`;
};

export const SHIFTING_PARTS = DOCTYPES('').length;

/** That markup and the other hostile HTML, once under each kind of doctype. */
export const shiftingMail = (at) =>
  plain(
    'Shifting',
    `${DOCTYPES(at)
      .map(
        (doctype) =>
          `--cut\nContent-Type: text/html\n\n${doctype}${hostileHtml(at)}${shiftingHtml(at)}\n`
      )
      .join('')}--cut--`,
    'Content-Type: multipart/mixed; boundary=cut\n'
  );
