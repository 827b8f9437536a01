import JSZip from 'jszip';
import { expect, test } from './support/app.js';
import { PNG, entry, html, plain, withFiles } from './support/mail.js';
import { NO_PDF_READER, pagesOf, pictureWidthsOf, shareOf } from './support/pdf.js';

test.skip(Boolean(NO_PDF_READER), String(NO_PDF_READER));

const dated = (day: number, message: string) =>
  entry(`Date: ${day} Mar 2024 10:00:00 +0000\n${message}`);
const UTF8 = 'Content-Type: text/plain; charset=utf-8\n';
const isRed = ([red, green]) => red - green > 150;
const isDark = ([red]) => red < 200;

test('one PDF has every line once and from old to new, and no style reaches the next mail', async ({
  app
}) => {
  const lines = Array.from({ length: 300 }, (_, index) => `Line ${index}.`);
  const SCRIPTS = [
    'Grüße aus Köln',
    'Привет, мир',
    '市民会館で',
    'שלום עולם',
    'مرحبا بالعالم',
    'नमस्ते 😀'
  ];
  await app.open({
    'box.mbox':
      dated(3, plain('Scripts', SCRIPTS.join('\n'), UTF8)) +
      dated(
        1,
        html(
          '<style>BODY, article, .page { background: #f00 } h1, svg { display: none }</style><p style="height: 400px">Loud\x01</p>'
        )
      ) +
      dated(2, html('<table width="1500"><tr><td>Leftmost<td align="right">Rightmost</table>')) +
      dated(4, plain('Long', lines.join('\n')))
  });
  const { name, bytes } = await app.exportAs('One PDF file');
  const [loud, wide, scripts, ...long] = pagesOf(bytes);
  expect(name).toBe('box.pdf');
  expect([loud, wide]).toEqual([
    expect.stringMatching(/^Markup From Orla Venn.* Loud.? 1$/),
    expect.stringMatching(/Leftmost Rightmost 2$/)
  ]);
  for (const words of SCRIPTS) expect(scripts).toContain(words);
  expect(long.join(' ').match(/Line \d+\./g)).toEqual(lines);
  expect(shareOf(bytes, 1, isRed)).toBeGreaterThan(0.25);
  expect([2, 3].map((page) => shareOf(bytes, page, isRed))).toEqual([0, 0]);
  // Those of a long message are painted from several pictures.
  for (const page of long.keys()) expect(shareOf(bytes, 4 + page, isDark)).toBeGreaterThan(0.001);
});

test('results become a ZIP of PDF files, with their attachments and a manifest', async ({
  app,
  page
}) => {
  await app.open({
    'box.mbox':
      dated(2, withFiles('Lease plan', [['plan.png', 'image/png', PNG]])) +
      dated(1, plain('Lease', 'Signed.')) +
      dated(3, plain('Seeds'))
  });
  await page.getByRole('searchbox').fill('lease');
  await expect(page.getByText('2 results')).toBeVisible();
  const { name, bytes } = await app.exportAs('ZIP of PDF files', 'attachments beside', 'manifest');
  const zip = await JSZip.loadAsync(bytes, { checkCRC32: true });
  expect([name, Object.keys(zip.files).sort()]).toEqual([
    'box-lease-pdf.zip',
    [
      '2024-03-01 100000 Lease.pdf',
      '2024-03-02 100000 Lease plan attachments/plan.png',
      '2024-03-02 100000 Lease plan.pdf',
      'manifest.csv'
    ]
  ]);
  const pdf = await zip.file(/plan\.pdf/)[0].async('nodebuffer');
  expect(pagesOf(pdf)).toEqual([expect.stringMatching(/^Lease plan .*See the files\..*plan\.png/)]);
});

test('a PDF export can be cancelled, and then makes no file', async ({ app, page }) => {
  await app.open({ 'box.mbox': entry(plain('Long', 'A line.\n'.repeat(3000))).repeat(40) });
  await app.button('Export…').click();
  await page.getByRole('radio', { name: 'One PDF file' }).check();
  await app.button('Export').click();
  const result = page.getByRole('region', { name: 'Export result' });
  await result.getByRole('button', { name: 'Cancel' }).click();
  await expect(result).toContainText(/0 messages written, 0 skipped.*cancelled.*No file/s);
});

test('many messages can be printed as one job in real type, each on its own page', async ({
  app,
  page
}) => {
  await app.open({ 'box.mbox': dated(2, plain('Second')) + dated(1, html('<p>First')) });
  await page.evaluate(() => (window.print = () => undefined));
  await app.button('Export…').click();
  await page.getByRole('radio', { name: 'One PDF file' }).check();
  await app.button('Print…').click();
  await expect(page.locator('.printed-page')).toBeAttached();
  const pdf = await page.pdf();
  expect(pagesOf(pdf)).toEqual([expect.stringMatching(/First$/), expect.stringMatching(/^Second/)]);
  expect(pictureWidthsOf(pdf)).toEqual([]);
});

test('a mailbox is split by year', async ({ app }) => {
  const old = entry(plain('Old', 'x', 'Date: 1 Mar 2019 10:00 +0000\n'));
  await app.open({ 'box.mbox': old + dated(1, plain('New')) });
  await app.button('Export…').click();
  await app.field('Split').selectOption('year');
  const zip = await JSZip.loadAsync((await app.download(app.button('Export'))).bytes);
  expect(Object.keys(zip.files)).toEqual(['2019.mbox', '2024.mbox']);
  expect(await zip.file('2019.mbox').async('string')).toBe(old);
});
