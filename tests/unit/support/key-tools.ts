import { openProtected, parse, readKeys, type Key } from 'mimescope';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe } from 'vitest';
import { bytes, latin1 } from './bytes.js';

export const TEXT = 'The rota for March is ready.\r\nBring gloves.\r\n';
export const ENTITY = `Content-Type: text/plain\r\n\r\n${TEXT}`;
export const HEAD = 'From: ines@example.org\r\nSubject: Rota\r\n';

/** A group of tests that says in its name which program it was skipped for. */
export function describeWith(programs: string[], name: string, tests: () => void) {
  const missing = programs.filter((program) => spawnSync(program, ['--help']).error);
  if (missing.length === 0) describe(name, tests);
  else describe.skip(`${name} (skipped: ${missing.join(' and ')} not installed)`, tests);
}

export const open = (mail: string, keys: Key[] = []) => openProtected(parse(bytes(mail)), { keys });
export const base64 = (data: string) => btoa(data).replace(/.{1,64}/g, '$&\r\n');

export const multipart = (type: string, parts: string[], boundary = 'b') =>
  `Content-Type: multipart/${type}; boundary=${boundary}\r\n\r\n` +
  `${parts.map((part) => `--${boundary}\r\n${part}\r\n`).join('')}--${boundary}--\r\n`;

export const smimePart = (der: string, subtype = 'mime') =>
  `Content-Type: application/pkcs7-${subtype}\r\nContent-Transfer-Encoding: base64\r\n\r\n${base64(der)}`;

export function withByteChanged(data: string, at: number, mask = 1) {
  const changed = bytes(data);
  changed[at < 0 ? data.length + at : at] ^= mask;
  return latin1(changed);
}

/** A folder in which openssl, gpg and NSS make keys and mail. Data is text with a character for each byte. */
export class KeyTools {
  #folder: string | undefined;
  #serial = 0x1000;
  #boundaries = 0;

  constructor() {
    afterAll(() => {
      if (this.#folder === undefined) return;
      spawnSync('gpgconf', ['--homedir', this.#folder, '--kill', 'gpg-agent']);
      rmSync(this.#folder, { recursive: true, force: true });
    });
  }

  get folder() {
    return (this.#folder ??= mkdtempSync(join(tmpdir(), 'mimescope-keys-')));
  }

  /** The command is cut at its spaces; `more` is for arguments that have one or are empty. */
  run(command: string, input: string | Uint8Array = '', ...more: string[]) {
    const [program, ...options] = command.trim().split(/ +/);
    const output = execFileSync(program, [...options, ...more], {
      cwd: this.folder,
      env: { ...process.env, GNUPGHOME: this.folder },
      input: typeof input === 'string' ? bytes(input) : input,
      stdio: 'pipe'
    });
    return latin1(output);
  }

  gpg(options: string, input: string | Uint8Array = '', ...more: string[]) {
    const quiet = '--batch --yes --pinentry-mode loopback --trust-model always --passphrase=';
    return this.run(`gpg ${quiet} ${options}`, input, ...more);
  }

  read(name: string) {
    return latin1(readFileSync(join(this.folder, name)));
  }

  write(name: string, data: string) {
    writeFileSync(join(this.folder, name), bytes(data));
  }

  keys(...names: string[]) {
    return readKeys(bytes(names.map((name) => this.read(name)).join('')));
  }

  /** Makes name.key and name.pem, for name@example.org. */
  certify(
    name: string,
    { key = 'ec -pkeyopt ec_paramgen_curve:P-256', issuer = 'ca', extensions = '', days = 30 } = {}
  ) {
    const request = this.run(
      `openssl req -new -newkey ${key} -nodes -keyout ${name}.key -subj /CN=${name}`
    );
    this.write('extensions', `subjectAltName=email:${name}@example.org\n${extensions}\n`);
    const signer =
      issuer === name ? `-signkey ${name}.key` : `-CA ${issuer}.pem -CAkey ${issuer}.key`;
    this.run(
      `openssl x509 -req ${signer} -set_serial ${this.#serial++} -days ${days} -extfile extensions -out ${name}.pem`,
      request
    );
  }

  certifyIssuer(name: string, issuer = name, more = '') {
    this.certify(name, { issuer, extensions: `basicConstraints=critical,CA:TRUE${more}` });
  }

  cmsSign(content: string, name: string, options = '') {
    return this.run(
      `openssl cms -sign -binary -outform DER -signer ${name}.pem -inkey ${name}.key ${options}`,
      content
    );
  }

  cmsEncrypt(content: string, name: string, options = '-aes256') {
    return this.run(
      `openssl cms -encrypt -binary -outform DER -recip ${name}.pem ${options}`,
      content
    );
  }

  #signed(entity: string, signature: string) {
    return multipart('signed', [entity, signature], `signed-${this.#boundaries++}-x`);
  }

  smimeSigned(entity: string, name: string, options = '') {
    return this.#signed(entity, smimePart(this.cmsSign(entity, name, options), 'signature'));
  }

  pgpSigned(entity: string, name: string, options = '') {
    const signature = this.gpg(`-u ${name}@example.org -a ${options} --detach-sign`, entity);
    return this.#signed(entity, `Content-Type: application/pgp-signature\r\n\r\n${signature}`);
  }
}
