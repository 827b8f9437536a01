// Writes the roots that Mozilla trusts for email, from the built-in module of NSS. It needs modutil and certutil.
//   node src/cli/write-email-roots.js path/to/libnssckbi.so NSS-VERSION YYYY-MM-DD
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const TARGET = 'src/lib/crypto/smime/email-roots.ts';

const [library, version, date = ''] = process.argv.slice(2);
if (!/^\d{4}-\d\d-\d\d$/.test(date))
  throw new Error(
    'Give the path of libnssckbi.so, the version of NSS, and its date as YYYY-MM-DD.'
  );

const folder = mkdtempSync(join(tmpdir(), 'mimescope-roots-'));
const database = `sql:${folder}`;
/** @param {string[]} options */
const certutil = (...options) => execFileSync('certutil', ['-d', database, ...options]);

try {
  certutil('-N', '--empty-password');
  const module = ['-add', 'roots', '-libfile', resolve(library)];
  execFileSync('modutil', ['-force', '-dbdir', database, ...module]);
  // The three groups of trust flags are for TLS, email and code. "C" marks a trusted issuer.
  const rows = String(certutil('-L', '-h', 'all')).matchAll(/^(.+?) +\w*,\w*C\w*,\w* *$/gm);
  const roots = [...rows]
    .map(([, name]) => name)
    .sort()
    .map((name) => {
      const encoded = certutil('-L', '-n', name, '-r').toString('base64');
      return `  // ${name.replace(/^[^:]*:/, '')}\n  '${encoded}'`;
    });
  if (roots.length === 0) throw new Error(`${library} has no root that is trusted for email.`);
  writeFileSync(
    TARGET,
    `// Written by src/cli/write-email-roots.js from NSS ${version}. Do not edit.
// The list is Mozilla's, under the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/

export const EMAIL_ROOTS_DATE = '${date}';

/** Certificates in base64. */
export const EMAIL_ROOTS: readonly string[] = [
${roots.join(',\n')}
];
`
  );
  console.log(`${TARGET}: ${roots.length} roots`);
} finally {
  rmSync(folder, { recursive: true });
}
