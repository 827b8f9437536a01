import JSZip from 'jszip';
import { execFileSync } from 'node:child_process';
import { expect, payloads, test } from './support/app.js';
import { ALL_BYTES, NESTED, PNG, entry, plain, withFiles } from './support/mail.js';

const DATE = 'Date: Fri, 01 Mar 2024 10:00:00 +0000\n';
const MAILBOX = [
  plain('Seeds', '>From the gate,\nFrom the shed.', DATE),
  withFiles('Tools', [['list.txt', 'text/plain', 'spade']]),
  plain('Harvest')
]
  .map(entry)
  .join('');

test.describe('1. opening', () => {
  test('one message opens at once, with no list, and downloads as the same bytes', async ({
    app
  }) => {
    await app.open({ 'rota.eml': NESTED });
    await expect(app.heading('Café rota')).toBeVisible();
    await expect(app.grid).toBeHidden();
    expect(await app.download()).toMatchObject({ name: 'rota.eml', text: NESTED });
  });

  test('dropped files give a list of sender, subject, date, size and attachment mark', async ({
    app
  }) => {
    await app.drop({ 'garden.mbox': MAILBOX, 'rota.eml': NESTED });
    await expect(app.status).toHaveText('4 messages');
    await expect(app.rows.first().getByRole('gridcell')).toHaveText([
      '',
      'Zoë Marsh',
      'Café rota',
      '5 Mar 2024, 09:00',
      '1.5 kB',
      '',
      'The café opens at nine.'
    ]);
    await expect(
      app.rows.filter({ has: app.page.getByRole('img', { name: 'Has attachments' }) })
    ).toHaveText([/Café rota/, /Tools/]);
    await expect(app.heading('Café rota')).toBeVisible();
    await app.rows.filter({ hasText: 'Harvest' }).click();
    await expect(app.heading('Harvest')).toBeVisible();
  });

  test('pasted source opens', async ({ app, page, context }) => {
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    await page.evaluate((text) => navigator.clipboard.writeText(text), plain('Pasted in'));
    await page.keyboard.press('ControlOrMeta+v');
    await expect(app.heading('Pasted in')).toBeVisible();
  });

  test('files that are not mail are named with the cause, and the others still open', async ({
    app
  }) => {
    await app.open({
      'empty.eml': '',
      'photo.eml': PNG,
      'good.eml': plain('Good'),
      'scan.pdf': '%PDF-1.7\n1 0 obj'
    });
    await expect(app.alert.getByRole('listitem')).toHaveText([
      /empty\.eml.*empty/,
      /photo\.eml.*(picture|photo|image)/,
      /scan\.pdf.*PDF/
    ]);
    await expect(app.heading('Good')).toBeVisible();
  });

  test('from another page, a file joins those that are open, and no edit or draft is lost', async ({
    app,
    page
  }) => {
    await app.open({ 'first.eml': plain('First') });
    await app.tab('Headers');
    await app.writeHeader('Set', 'Subject', 'Edited first');
    await app.goTo('Build');
    await app.field('Text').fill('Half a thought');
    await app.open({ 'second.eml': plain('Second') });
    await expect(app.rows).toHaveText([/Edited first/, /Second/]);
    await page.goBack();
    await expect(app.field('Text')).toHaveValue('Half a thought');
  });

  test('a single message with an envelope line keeps it, and its quoted lines', async ({ app }) => {
    const saved = entry(plain('Saved', '>From here.'));
    await app.open({ 'saved.eml': saved });
    expect((await app.download()).text).toBe(saved);
  });
});

test('2. a message shows its people, date, HTML, pictures, files and attached message', async ({
  app
}) => {
  await app.open({ 'rota.eml': NESTED });
  await expect(app.panel.getByRole('definition')).toHaveText([
    /Zoë Marsh\s+<zoe@example.org>/,
    /Pell Ash\s+<pell@example.net>,\s+wren@example.org/,
    /5 Mar 2024, 09:00\s+· 14:30 sender’s time \(UTC\+05:30\)/
  ]);
  await expect(app.frame.getByText('The café opens at nine.')).toBeVisible();
  await expect(app.frame.getByRole('img', { name: 'Logo' })).toHaveJSProperty('naturalWidth', 2);

  await app.button('Plain text').click();
  await expect(app.panel.getByText('The café opens at nine.')).toBeVisible();
  expect(await app.download(app.button('Download plán.bin'))).toMatchObject({
    name: 'plán.bin',
    bytes: ALL_BYTES
  });

  await app.button(/^Last week\.eml/).click();
  await expect(app.heading('Last week')).toBeVisible();
  await expect(app.panel).toContainText('The gate was open.');
  expect((await app.download(app.button('Download decoded'))).text).toBe(
    'From: Wren Hale <wren@example.org>\r\nSubject: Last week\r\n\r\nThe gate was open.'
  );
});

test.describe('3. the part tree', () => {
  test('works by keyboard', async ({ app, page }) => {
    await app.open({ 'rota.eml': NESTED });
    const chosen = page.getByRole('treeitem', { selected: true });
    await app.part('multipart/mixed').click();
    for (const [key, type, count] of [
      ['ArrowDown', 'multipart/related', 9],
      ['ArrowLeft', 'multipart/related', 5],
      ['ArrowDown', 'application/octet-stream', 5],
      ['ArrowUp', 'multipart/related', 5],
      ['ArrowRight', 'multipart/related', 9],
      ['ArrowRight', 'multipart/alternative', 9],
      ['End', 'Last week', 9],
      ['ArrowLeft', 'message/rfc822', 9],
      ['Home', 'multipart/mixed', 9]
    ] as const) {
      await page.keyboard.press(key);
      await expect(chosen).toContainText(type);
      await expect(app.part('')).toHaveCount(count);
    }
  });

  test('gives the content, headers, source and decoded bytes of a part', async ({ app, page }) => {
    await app.open({ 'rota.eml': NESTED });
    await app.part('plán.bin').click();
    await expect(page.getByRole('region', { name: 'Bytes in hex' })).toContainText('f0 f1 f2 f3');
    expect((await app.download(app.button('Download decoded'))).bytes).toEqual(ALL_BYTES);

    await app.tab('Headers');
    await expect(app.panel).toContainText('filename="plán.bin"');
    await app.button('Raw').click();
    await expect(app.panel).toContainText("filename*=utf-8''pl%C3%A1n.bin");

    await app.tab('Source');
    await expect(
      page.getByRole('region', { name: 'Source text' }).locator('.marked').first()
    ).toContainText('Content-Type: application/octet-stream');
  });

  test('damaged mail opens as far as it can and points at its defects', async ({ app }) => {
    const cut = NESTED.slice(0, NESTED.indexOf('AAECAwQF') + 9);
    await app.open({ 'cut.eml': cut });
    await expect(app.frame.getByText('opens at nine')).toBeVisible();
    const defects = app.panel.getByRole('list', { name: 'Defects' }).getByRole('listitem');
    await expect(defects).toHaveText([/closing boundary.*RFC 2046/s, /base64.*RFC 2045/s]);
    await app.part('plán.bin').click();
    await expect(defects).toHaveText([/base64/]);
    expect((await app.download()).text).toBe(cut);
  });
});

test.describe('4. editing headers', () => {
  test.beforeEach(async ({ app }) => {
    await app.open({ 'rota.eml': NESTED });
    await app.tab('Headers');
  });

  test('Set leaves one, in the place of the first', async ({ app }) => {
    await app.writeHeader('Set', 'Keywords', 'leeks');
    expect((await app.download()).text).toBe(
      NESTED.replace('beans', 'leeks').replace('KEYWORDS: peas\r\n', '')
    );
  });

  test('Add appends to a deep part, and Undo takes it back', async ({ app }) => {
    await app.part('text/html').click();
    await app.writeHeader('Add', 'X-Note', 'checked');
    expect((await app.download()).text).toBe(
      NESTED.replace('text/html; charset=utf-8\r\n', '$&X-Note: checked\r\n')
    );
    await app.button('Undo').click();
    expect((await app.download()).text).toBe(NESTED);
  });

  test('one occurrence or all can be removed', async ({ app }) => {
    await app.button('Remove KEYWORDS').click();
    expect((await app.download()).text).toBe(NESTED.replace('KEYWORDS: peas\r\n', ''));
    await app.button('Undo').click();
    await app.button('Remove all Keywords').click();
    expect((await app.download()).text).toBe(NESTED.replace(/Keywords: .*\r\n/gi, ''));
  });

  test('a double click removes one header, and not the one that moves up', async ({ app }) => {
    await app.button('Remove Subject').dblclick({ delay: 150 });
    expect((await app.download()).text).toBe(NESTED.replace(/Subject: =.*\r\n/, ''));
  });

  test('a value outside ASCII is encoded and folded', async ({ app }) => {
    const subject = '畑の水やり当番について 🌱 '.repeat(4).trim();
    await app.writeHeader('Set', 'Subject', subject);
    await expect(app.heading(subject)).toBeVisible();
    const [written] = /^Subject: .*\r\n(?: .*\r\n)+/m.exec((await app.download()).text);
    expect(written).toMatch(/^(?:[ -~]{1,76}\r\n)+$/);
  });

  test('a second Subject, a line break and an illegal name are refused, and nothing changes', async ({
    app
  }) => {
    await app.writeHeader('Add', 'subject', 'Another');
    await expect(app.alert).toContainText(/only once.*Use Set/);
    await app.writeHeader('Set', 'X-Note', 'one\nBcc: two@example.org');
    await expect(app.alert).toContainText('line break');
    await app.writeHeader('Add', 'X Note', 'one');
    await expect(app.alert).toContainText('cannot hold a space');
    expect((await app.download()).text).toBe(NESTED);
  });
});

const READ_WITH_PYTHON = `
import email, email.policy, json, sys
m = email.message_from_bytes(sys.stdin.buffer.read(), policy=email.policy.default)
# A name outside ASCII is repeated in encoded words for Outlook, which Python remarks on.
for_outlook = lambda p, v, d: v.name == 'Content-Type' and not p.get_filename('').isascii() and 'encoded' in str(d)
print(json.dumps({
  'defects': [str(d) for p in m.walk() for d in [*p.defects, *(d for v in p.values() for d in v.defects if not for_outlook(p, v, d))]],
  'headers': [m['From'], m['To'], m['Subject']],
  'text': m.get_body().get_content().replace('\\r\\n', '\\n'),
  'files': [[a.get_filename(), a.get_payload(decode=True).hex()] for a in m.iter_attachments()]}))`;

test('5. Python reads a built message without defects, and gets the same text, names and bytes', async ({
  app
}) => {
  const text = `Grüße 🌱\nFrom here on, a long line: ${'word '.repeat(300)}\n--\nend `;
  const picked = {
    'plán výsadby na příští jaro, "verze" 2; konečná podoba.bin': ALL_BYTES,
    'empty.txt': ''
  };
  const dropped = { 'mixed ends.txt': 'a\nb\r\nc\r', 'old.eml': plain('Old') };
  await app.goTo('Build');
  await app.field('From').fill('Zoë Marsh <zoe@example.org>');
  await app.field('To').fill('"Ash, Pell" <pell@example.net>, wren@example.org');
  await app.field('Subject').fill('Café rota');
  await app.field('Text').fill(text);
  await app.field('Attach files').setInputFiles(payloads(picked));
  await app.drop(dropped);
  await expect(app.page.getByText('old.eml').first()).toBeVisible();

  const { bytes } = await app.download();
  expect(
    JSON.parse(
      execFileSync('python3', ['-c', READ_WITH_PYTHON], { input: bytes, encoding: 'utf8' })
    )
  ).toEqual({
    defects: [],
    headers: [
      'Zoë Marsh <zoe@example.org>',
      '"Ash, Pell" <pell@example.net>, wren@example.org',
      'Café rota'
    ],
    text,
    files: Object.entries({ ...picked, ...dropped }).map(([name, content]) => [
      name,
      Buffer.from(content).toString('hex')
    ])
  });
});

test.describe('6. downloading', () => {
  test('a mailbox comes back byte for byte, and with an edit, changed only there', async ({
    app
  }) => {
    await app.open({ 'garden.mbox': MAILBOX });
    await expect(app.status).toHaveText('3 messages');
    expect(await app.download(app.button('Download mailbox'))).toMatchObject({
      name: 'garden.mbox',
      text: MAILBOX
    });

    await app.tab('Headers');
    await app.writeHeader('Set', 'Subject', 'Bulbs');
    await expect(app.rows.first()).toContainText(/Edited.*Bulbs/s);
    expect((await app.download(app.button('Download mailbox'))).text).toBe(
      MAILBOX.replace('Seeds', 'Bulbs')
    );
    expect(await app.download()).toMatchObject({
      name: 'Bulbs.eml',
      text: plain('Bulbs', 'From the gate,\nFrom the shed.', DATE)
    });
  });

  test('all attachments come as a ZIP, under safe and distinct names', async ({ app }) => {
    const names = ['../../etc/notes.txt', 'NOTES.txt', 'con.txt', 'photo\u202egnp.exe'];
    await app.open({
      'files.eml': withFiles(
        'Files',
        names.map((name, index) => [name, 'text/plain', `file ${index}`])
      )
    });
    const zip = await JSZip.loadAsync(
      (await app.download(app.button('Download all as ZIP'))).bytes,
      { checkCRC32: true }
    );
    const files = await Promise.all(
      Object.values(zip.files).map(async (file) => [file.name, await file.async('string')])
    );
    expect(files).toEqual([
      ['notes.txt', 'file 0'],
      ['NOTES (2).txt', 'file 1'],
      ['_con.txt', 'file 2'],
      ['photognp.exe', 'file 3']
    ]);
  });
});

test('if the worker dies, the page says so, and another has the files and the edits', async ({
  app,
  page
}) => {
  await app.open({ 'garden.mbox': MAILBOX });
  await app.tab('Headers');
  await app.writeHeader('Set', 'Subject', 'Bulbs');
  await expect(app.heading('Bulbs')).toBeVisible();
  for (const worker of page.workers()) expect(worker.url()).toMatch(/^blob:/);
  await page
    .workers()[0]
    .evaluate(() => void setTimeout(() => reportError(new Error('Stopped on purpose'))));
  await expect(app.alert).toContainText('Another was started, and has your files and edits.');
  expect((await app.download(app.button('Download mailbox'))).text).toBe(
    MAILBOX.replace('Seeds', 'Bulbs')
  );
});
