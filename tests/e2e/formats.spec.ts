import { mkdir, writeFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { charsetCases } from '../fixtures/charset-cases.js';
import { writeZip } from '../unit/support/archives.js';
import { writeMsg } from '../unit/support/msg.js';
import { writeTnef } from '../unit/support/tnef.js';
import { expect, test } from './support/app.js';
import { NESTED, PNG, entry, html, plain, withFiles } from './support/mail.js';

test('the charset cases read the same in the browser as in Node', async ({ app }) => {
  test.slow();
  await app.open(Object.fromEntries(charsetCases.map(({ mail }, index) => [`${index}.eml`, mail])));
  await expect(app.status).toHaveText(`${charsetCases.length} messages`);
  await app.grid.focus();
  for (const [index, { name, subject, text }] of charsetCases.entries()) {
    await expect(app.page.getByText(`${index}.eml`, { exact: true })).toBeVisible();
    await expect(app.page.getByRole('heading', { level: 1 }), name).toHaveText(
      subject || '(no subject)'
    );
    await expect(app.panel, name).toContainText(text);
    await app.page.keyboard.press('ArrowDown');
  }
});

test('a guessed charset is said to be one, and another can be chosen without changing the mail', async ({
  app
}) => {
  const mail = Buffer.from(plain('Guess', 'Un caf\xe9 cr\xe8me'), 'latin1');
  await app.open({ 'guess.eml': mail });
  await expect(app.panel).toContainText(/Charset guessed.*Un café crème/s);
  await app.field('Charset').selectOption('windows-1251');
  await expect(app.panel).toContainText('Un cafй crиme');
  expect((await app.download()).bytes).toEqual(mail);
});

test('a date with two readings is shown as written, with the reason', async ({ app }) => {
  await app.open({ 'date.eml': plain('When', 'Soon.', 'Date: 01/02/2024 10:00 +0000\n') });
  await expect(app.panel.getByRole('definition').last()).toHaveText(
    /^01\/02\/2024 10:00 \+0000.*1 February or 2 January/
  );
});

test('converted files say so, and archives open by their content', async ({ app }) => {
  await app.open({
    'note.msg': writeMsg({ subject: 'From Outlook', text: 'Written in Outlook.' }),
    'wide.txt': Buffer.from(`\ufeff${plain('Wide')}`, 'utf16le'),
    'box.gz': gzipSync(entry(plain('Zipped one')) + entry(plain('Zipped two'))),
    'mail.zip': writeZip([
      { name: 'a/one.eml', content: plain('In a ZIP') },
      { name: 'a/.DS_Store', content: '\0\0\0\x01Bud1' }
    ]),
    'archive.pst': Buffer.concat([Buffer.from('!BDN\0\0\0\0SM'), Buffer.alloc(600)])
  });
  await expect(app.rows).toHaveText([
    /Zipped one/,
    /Zipped two/,
    /From Outlook/,
    /Wide/,
    /In a ZIP/
  ]);
  await app.rows.nth(2).click();
  await expect(app.page.getByText(/Converted from an Outlook/)).toBeVisible();
  await expect(app.panel).toContainText('Written in Outlook.');
  await expect(app.alert.getByRole('listitem')).toHaveText([
    /archive\.pst.*Outlook data file is damaged/
  ]);
});

test('a Maildir opens as one mailbox, without its housekeeping files', async ({
  app
}, testInfo) => {
  const folder = testInfo.outputPath('Maildir');
  for (const name of ['cur', 'new']) {
    await mkdir(`${folder}/${name}`, { recursive: true });
    await writeFile(`${folder}/${name}/17000.${name}.host`, plain(`In ${name}`));
  }
  await writeFile(`${folder}/dovecot-uidlist`, '3 V1 N2\n');
  await app.field('Open a folder').setInputFiles(folder);
  await expect(app.rows).toHaveText([/In cur/, /In new/]);
  await expect(app.alert).toHaveCount(0);
});

test('winmail.dat shows the files inside', async ({ app }) => {
  const tnef = writeTnef({
    attachments: [{ filename: 'minutes.txt', data: Buffer.from('Carried.') }]
  });
  await app.open({
    'tnef.eml': withFiles('Minutes', [['winmail.dat', 'application/ms-tnef', tnef]])
  });
  await app.button(/^minutes\.txt/).click();
  await expect(app.panel).toContainText('Carried.');
  expect(await app.download(app.button('Download decoded'))).toMatchObject({
    name: 'minutes.txt',
    text: 'Carried.'
  });
});

const multipart = (type: string, ...parts: string[]) =>
  plain(
    'Special',
    `${parts.map((part) => `--b\n${part}\n`).join('')}--b--`,
    `Content-Type: multipart/${type}; boundary=b\n`
  );

for (const [kind, mail, shown] of [
  [
    'a delivery report',
    multipart(
      'report',
      'Content-Type: message/delivery-status\n\nReporting-MTA: dns; mx.example.net\n\nFinal-Recipient: rfc822; gone@example.net\nAction: failed\nStatus: 5.1.1'
    ),
    /Delivery failed.*gone@example.net.*5\.1\.1/s
  ],
  [
    'an invitation',
    multipart(
      'alternative',
      'Content-Type: text/calendar; method=REQUEST\n\nBEGIN:VCALENDAR\nMETHOD:REQUEST\nBEGIN:VEVENT\nSUMMARY:Seed swap\nDTSTART:20240305T140000Z\nLOCATION:The shed\nEND:VEVENT\nEND:VCALENDAR'
    ),
    /Invitation: Seed swap.*5 March 2024.*The shed/s
  ],
  [
    'encrypted mail',
    multipart(
      'encrypted; protocol="application/pgp-encrypted"',
      'Content-Type: application/pgp-encrypted\n\nVersion: 1',
      'Content-Type: application/octet-stream\n\n-----BEGIN PGP MESSAGE-----'
    ),
    /encrypted with PGP/
  ],
  [
    'signed mail',
    multipart(
      'signed; protocol="application/pgp-signature"',
      '\nThe signed words.',
      'Content-Type: application/pgp-signature\n\nx'
    ),
    /Signed with PGP.*The signed words/s
  ],
  [
    'a digest',
    multipart('digest', `\n${plain('First', 'One.')}`, `\n${plain('Second', 'Two.')}`),
    /First.*One\..*Second.*Two\./s
  ]
] as const) {
  test(`${kind} is readable`, async ({ app }) => {
    await app.open({ 'special.eml': mail });
    await expect(app.panel).toContainText(shown);
  });
}

test('pictures are found by Content-Location, and the mail stays on white in dark mode', async ({
  app,
  page
}) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await app.open({
    'page.mht': multipart(
      'related',
      'Content-Type: text/html\nContent-Location: https://example.org/news/page.html\n\n<p>Words</p><img src="../logo.png">',
      `Content-Type: image/png\nContent-Location: https://example.org/logo.png\nContent-Transfer-Encoding: base64\n\n${PNG.toString('base64')}`
    )
  });
  await expect(app.frame.locator('img')).toHaveJSProperty('naturalWidth', 2);
  await expect(app.frame.getByText('Words')).toHaveCSS('color', 'rgb(27, 32, 41)');
  await expect(page.locator('iframe')).toHaveCSS('background-color', 'rgb(255, 255, 255)');
});

test('the frame is as tall as its mail, and mail sized by its viewport does not grow without end', async ({
  app,
  page
}) => {
  await app.open({
    'tall.eml': html('<div style="height: 3000px">Tall</div>'),
    'loop.eml': html('<div style="min-height: 100vh">Loop</div><p>After</p>')
  });
  const height = async () => (await page.locator('iframe').boundingBox()).height;
  await expect.poll(height).toBe(3016);
  await app.rows.last().click();
  await expect(app.frame.getByText('After')).toBeAttached();
  await page.waitForTimeout(1000);
  expect(await height()).toBeLessThan(1000);
});

test('pictures, sound, text and PDF have previews, and no blob can run script', async ({
  app,
  page
}) => {
  const wav = Buffer.concat([
    Buffer.from(
      '524946462c00000057415645666d74201000000001000100401f0000401f0000010008006461746108000000',
      'hex'
    ),
    Buffer.alloc(8, 128)
  ]);
  await page.evaluate(() => {
    const create = URL.createObjectURL;
    globalThis.blobTypes = [];
    URL.createObjectURL = (blob) => (globalThis.blobTypes.push(blob.type), create(blob));
  });
  await app.open({
    'files.eml': withFiles('Files', [
      ['photo.dat', 'application/octet-stream', PNG],
      [
        'drawing.svg',
        'image/svg+xml',
        '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>'
      ],
      ['sound.wav', 'audio/wav', wav],
      ['page.html', 'text/html', '<script>alert(1)</script><p>Safe</p>'],
      ['fake.pdf', 'application/pdf', '<script>alert(1)</script>'],
      ['real.pdf', 'application/pdf', '%PDF-1.4\n']
    ])
  });
  await app.part('photo.dat').click();
  await expect(app.panel.getByRole('img')).toHaveJSProperty('naturalWidth', 2);
  await app.part('drawing.svg').click();
  await expect(app.panel.getByRole('img')).toHaveJSProperty('naturalWidth', 7);
  await app.download(app.button('Download decoded'));
  await app.part('sound.wav').click();
  await expect(page.locator('audio')).toHaveJSProperty('duration', 0.001);
  await app.part('page.html').click();
  await expect(app.frame.getByText('Safe')).toBeVisible();
  await app.download(app.button('Download decoded'));
  await app.part('fake.pdf').click();
  await expect(app.panel).toContainText('<script>alert(1)</script>');
  await app.part('real.pdf').click();
  await expect(page.getByTitle('PDF preview').or(page.getByText('no PDF viewer'))).toBeVisible();
  expect(await page.evaluate(() => globalThis.blobTypes)).not.toContainEqual(
    expect.stringMatching(/html|svg|xml/)
  );
});

test('the browser’s own Print shows the message alone, and leaves the panes as they were', async ({
  app,
  page
}) => {
  await app.open({ 'rota.eml': NESTED, 'other.eml': plain('Other') });
  await expect(app.frame.getByText('opens at nine')).toBeVisible();
  const frame = await page.locator('iframe').elementHandle();
  await page.pdf();
  expect(await frame.evaluate((element) => element.isConnected)).toBe(true);
  await page.emulateMedia({ media: 'print' });
  await expect(app.grid).toBeHidden();
  await page.emulateMedia({ media: 'screen' });
  await expect(app.frame.getByText('opens at nine')).toBeVisible();
});

test('in a mailbox, only the message past a limit is refused, and it can still be downloaded', async ({
  app
}) => {
  const deep = plain(
    'Deep',
    `${'Content-Type: message/rfc822\n\n'.repeat(300)}end`,
    'Content-Type: message/rfc822\n'
  );
  const mailbox = entry(deep) + entry(plain('Fine'));
  await app.open({ 'box.mbox': mailbox });
  await expect(app.status).toHaveText('2 messages');
  await expect(app.alert).toContainText('256 levels');
  expect((await app.download()).text).toBe(deep);
  expect((await app.download(app.button('Download mailbox'))).text).toBe(mailbox);
  await app.rows.last().click();
  await expect(app.panel).toContainText('Hello.');
});
