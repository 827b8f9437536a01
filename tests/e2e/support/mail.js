/** A 2 × 2 picture. */
export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAIAAAACCAIAAAD91JpzAAAAFElEQVR4nGP4z8DAAMIM////ZwAAHu8E/KPItPcAAAAASUVORK5CYII=',
  'base64'
);
export const ALL_BYTES = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));

export const crlf = (text) => text.replaceAll('\n', '\r\n');
const base64 = (bytes) => bytes.toString('base64').replace(/.{76}/g, '$&\n');

export const plain = (subject, body = 'Hello.', headers = '') =>
  `From: Orla Venn <orla@example.com>\nTo: pell@example.net\nSubject: ${subject}\n${headers}\n${body}\n`;

export const html = (markup) => plain('Markup', markup, 'Content-Type: text/html; charset=utf-8\n');

export const entry = (message) => `From orla@example.com Fri Mar  1 10:00:00 2024\n${message}\n`;

/** Each file is its name, type and content. */
export function withFiles(subject, files, headers = '') {
  const parts = files.map(
    ([name, type, content]) =>
      `--cut\nContent-Type: ${type}\nContent-Disposition: attachment; filename*=utf-8''${encodeURIComponent(name)}\nContent-Transfer-Encoding: base64\n\n${base64(Buffer.from(content))}\n`
  );
  return plain(
    subject,
    `--cut\n\nSee the files.\n${parts.join('')}--cut--`,
    `${headers}Content-Type: multipart/mixed; boundary=cut\n`
  );
}

/** Odd folding, padding, a preamble and an epilogue, so that rewriting anything would show. */
export const NESTED = crlf(`From: =?utf-8?q?Zo=C3=AB_Marsh?= <zoe@example.org>
To:   Pell Ash <pell@example.net>,
\twren@example.org
Keywords: beans
Subject: =?iso-8859-1?q?Caf=E9_rota?=
Date: Tue, 05 Mar 2024 14:30:00 +0530
KEYWORDS: peas
MIME-Version: 1.0
Content-Type: multipart/mixed; boundary="outer"

A preamble.
--outer \t
Content-Type: multipart/related; boundary=related

--related
Content-Type: multipart/alternative; boundary=either

--either
Content-Type: text/plain; charset=utf-8
Content-Transfer-Encoding: quoted-printable

The caf=C3=A9 opens at nine.
--either
Content-Type: text/html; charset=utf-8

<p>The <b>café</b> opens at nine.</p><img src="cid:logo@example.org" alt="Logo">
--either--
--related
Content-Type: image/png
Content-ID: <logo@example.org>
Content-Transfer-Encoding: base64

${base64(PNG)}
--related--
--outer
Content-Type: application/octet-stream
Content-Disposition: attachment; filename*=utf-8''pl%C3%A1n.bin
Content-Transfer-Encoding: base64

${base64(ALL_BYTES)}
--outer
Content-Type: message/rfc822

From: Wren Hale <wren@example.org>
Subject: Last week

The gate was open.
--outer--
An epilogue.
`);
