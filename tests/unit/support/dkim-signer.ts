import { createHash, generateKeyPairSync, sign } from 'node:crypto';

/** A DKIM signer on strings and Node's own crypto, which shares no code with the verifier. */
export function makeSigner(type: 'rsa' | 'ed25519' = 'rsa', modulusLength = 1024) {
  const { publicKey, privateKey } = generateKeyPairSync(type, { modulusLength });
  const spki = publicKey.export({ type: 'spki', format: 'der' });
  const record = `v=DKIM1; k=${type}; p=${(type === 'rsa' ? spki : spki.subarray(-32)).toString('base64')}`;

  function signed(
    mail,
    { c = 'relaxed/relaxed', h = 'from:to:subject', hash = 'sha256', l, more = '' } = {}
  ) {
    const [headerForm, bodyForm] = c.split('/');
    const split = mail.indexOf('\r\n\r\n');
    const fields = mail.slice(0, split).split(/\r\n(?![ \t])/);
    let body = mail.slice(split + 4);
    if (bodyForm === 'relaxed') body = body.replace(/[ \t]+/g, ' ').replace(/ (?=\r\n|$)/g, '');
    body = body.replace(/(\r\n)+$/, '');
    if (body || bodyForm !== 'relaxed') body += '\r\n';
    const canonical = (field) =>
      headerForm === 'simple'
        ? field
        : field
            .replace(/[ \t\r\n]+/g, ' ')
            .replace(/ $/, '')
            .replace(/^(.*?) ?: ?/, (_, name) => `${name.toLowerCase()}:`);
    const bh = createHash(hash).update(Buffer.from(body).subarray(0, l)).digest('base64');
    const own = `DKIM-Signature: v=1; a=${type}-${hash}; c=${c}; d=example.org; s=june;${more}\r\n\th=${h};${l === undefined ? '' : ` l=${l};`} bh=${bh};\r\n\tb=`;
    const chosen = h.split(':').flatMap((name) => {
      const at = fields.findLastIndex((field) => field.toLowerCase().startsWith(`${name}:`));
      return at < 0 ? [] : fields.splice(at, 1);
    });
    const data = Buffer.from([...chosen, own].map(canonical).join('\r\n'));
    const signature =
      type === 'rsa'
        ? sign(hash, data, privateKey)
        : sign(null, createHash(hash).update(data).digest(), privateKey);
    return `${own}${signature.toString('base64').replace(/.{60}/g, '$&\r\n ')}\r\n${mail}`;
  }
  return { signed, record, publicKey, keys: { 'june._domainkey.example.org': record } };
}
