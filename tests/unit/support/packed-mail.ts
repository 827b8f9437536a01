import { findMail, type Limits } from 'mimescope';
import { join } from './binary';

export const part = (type: string, body: string, ...headers: string[]) =>
  [`Content-Type: ${type}`, ...headers, '', body].join('\n');

export const filePart = (type: string, content: Uint8Array, ...headers: string[]) =>
  part(
    type,
    Buffer.from(content).toString('base64'),
    'Content-Transfer-Encoding: base64',
    ...headers
  );

/** Enough of a picture for its signature to be told. */
export const GIF = 'GIF89a';

/** Written by the binhex of Debian's macutils: "Café plan.txt", with runs, run marks and a resource fork. */
export const BINHEX = `(This file must be converted; you knew that already.)

:$80KCSiJF'aKELjdH(3!9%9B9(4dH(3!!!!!!6B!!!!%$l"5Eh4KN!#3!*!!N!!
J2C$r2C!Y#Z"UCQpbDhVR:
`;

/** AppleSingle, or without a data fork the header of AppleDouble (RFC 1740). */
export function appleFile(name: string, data?: string) {
  const entries: [number, string][] = [
    [3, name],
    [2, 'resource fork']
  ];
  if (data !== undefined) entries.push([1, data]);
  const header = Buffer.alloc(26 + 12 * entries.length);
  header.writeUInt32BE(data === undefined ? 0x00051607 : 0x00051600);
  header.writeUInt16BE(entries.length, 24);
  let start = header.length;
  entries.forEach(([id, content], index) => {
    [id, start, content.length].forEach((value, at) =>
      header.writeUInt32BE(value, 26 + 12 * index + 4 * at)
    );
    start += content.length;
  });
  return join(header, ...entries.map(([, content]) => content));
}

/** The boundary holds the length of the parts, so nested ones differ. */
export function multipart(subtype: string, ...parts: string[]) {
  const boundary = `b${parts.join().length}.`;
  return part(
    `multipart/${subtype}; boundary="${boundary}"`,
    `${parts.map((inner) => `--${boundary}\n${inner}\n`).join('')}--${boundary}--\n`
  );
}

export function uuencoded(name: string, content: Uint8Array) {
  const character = (bits: number) => String.fromCharCode(bits & 63 ? 32 + (bits & 63) : 96);
  let text = `begin 644 ${name}\n`;
  for (let start = 0; start < content.length; start += 45) {
    const line = content.subarray(start, start + 45);
    text += character(line.length);
    for (let at = 0; at < line.length; at += 3) {
      const group = (line[at] << 16) | (line[at + 1] << 8) | line[at + 2];
      text += [18, 12, 6, 0].map((shift) => character(group >> shift)).join('');
    }
    text += '\n';
  }
  return `${text}\`\nend\n`;
}

const definite = (tag: number, ...content: (Uint8Array | string)[]) => {
  const body = join(...content);
  const length = body.length < 128 ? [body.length] : [0x82, body.length >> 8, body.length & 255];
  return join(Uint8Array.of(tag, ...length), body);
};
const open = (tag: number, ...content: (Uint8Array | string)[]) =>
  join(Uint8Array.of(tag, 0x80), ...content, '\0\0');
const pkcs7Type = (last: number) =>
  definite(6, '\x2a\x86\x48\x86\xf7\x0d\x01\x07', Uint8Array.of(last));

/** CMS signed data without signers. Streamed, it has open lengths and its content in pieces. */
export function signedData(content: string, { isStreamed = false } = {}) {
  const wrap = isStreamed ? open : definite;
  const octets = isStreamed
    ? open(0x24, definite(4, content.slice(0, 9)), definite(4, content.slice(9)))
    : definite(4, content);
  const digests = wrap(0x31, wrap(0x30, definite(6, '\x2b\x0e\x03\x02\x1a')));
  const signed = wrap(
    0x30,
    definite(2, '\x01'),
    digests,
    wrap(0x30, pkcs7Type(1), wrap(0xa0, octets)),
    definite(0x31)
  );
  return wrap(0x30, pkcs7Type(2), wrap(0xa0, signed));
}

export const envelopedData = () => definite(0x30, pkcs7Type(3), definite(0xa0, 'ciphertext'));

/** All that `findMail` yields, with each content as text. */
export async function found(
  file: Uint8Array | string | Blob,
  name = 'file',
  limits?: Partial<Limits>
) {
  const results: {
    kind: string;
    name: string;
    text?: string;
    conversion?: string;
    reason?: string;
    isIgnorable?: boolean;
  }[] = [];
  const blob = file instanceof Blob ? file : new Blob([Buffer.from(file)]);
  for await (const mail of findMail(blob, name, limits)) {
    if (mail.kind === 'refused') {
      results.push(mail);
    } else {
      const { content, ...labels } = mail;
      results.push({ ...labels, text: Buffer.from(await content.arrayBuffer()).toString() });
    }
  }
  return results;
}
