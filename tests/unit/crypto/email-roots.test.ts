import { expect, test, vi } from 'vitest';
import { ENTITY, HEAD, KeyTools, describeWith, open } from '../support/key-tools.js';

const tools = new KeyTools();

describeWith(['openssl'], "Mozilla's email roots", () => {
  test('a chain to one of them needs no key from the user', async () => {
    tools.certifyIssuer('ca');
    tools.certify('ines');
    tools.certify('omar', { issuer: 'omar' });
    // No real root signs for a test, so the list gains one before its first use.
    vi.doMock('$lib/crypto/smime/email-roots.js', async (original) => {
      const list = await original();
      const added = btoa(tools.run('openssl x509 -in ca.pem -outform DER'));
      return { ...list, EMAIL_ROOTS: [...list.EMAIL_ROOTS, added] };
    });
    const signaturesOf = async (name) =>
      (await open(HEAD + tools.smimeSigned(ENTITY, name))).signatures;
    expect(await signaturesOf('ines')).toMatchObject([{ status: 'valid', isTrusted: true }]);
    expect(await signaturesOf('omar')).toMatchObject([{ status: 'valid', isTrusted: false }]);
  });
});
