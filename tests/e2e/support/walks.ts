import { expect, type App } from './app.js';
import { NESTED, PNG, entry, plain, withFiles } from './mail.js';

type Look = (name: string) => Promise<void>;

const FEES = Array.from({ length: 201 }, (_, row) => `"Ash; Pell";${row},50\n`).join('');
const CARD = `BEGIN:VCARD
VERSION:4.0
FN:Zoë <b>Marsh</b>
TEL;TYPE=cell:+44 7700 900000
PHOTO:data:image/png;base64,${PNG.toString('base64')}
END:VCARD`;

export const ALBUM = withFiles('Open day', [
  ['gate.png', 'application/octet-stream', PNG],
  ['shed.dat', 'image/jpeg', PNG],
  ['torn.png', 'image/png', PNG.subarray(0, 20)],
  ['scan.tiff', 'image/tiff', 'II*\0'],
  ['plan.svg', 'image/svg+xml', '<svg xmlns="http://www.w3.org/2000/svg"/>'],
  ['fees.csv', 'text/csv', `Name;Fee\n${FEES}`],
  ['zoe.vcf', 'text/vcard', CARD]
]);

async function lookAtDialog(app: App, look: Look, item: string, name: string) {
  await app.button('More actions').click();
  await app.button(item).click();
  await look(name);
  await app.page.keyboard.press('Escape');
}

/** Ways through the app that together pass every screen, and call `look` on each. */
export const WALKS: Record<string, (app: App, look: Look) => Promise<void>> = {
  async 'one message'(app, look) {
    await look('empty');
    await app.button('Paste source…').click();
    await look('paste');
    await app.page.keyboard.press('Escape');
    await app.page.keyboard.press('?');
    await expect(app.heading('Keyboard shortcuts')).toBeVisible();
    await look('shortcuts');
    await app.page.keyboard.press('Escape');
    await app.open({ 'photo.png': PNG, 'rota.eml': NESTED });
    await look('refused');
    await app.button('Dismiss').click();
    await app.tab('Headers');
    await app.writeHeader('Set', 'Subject', 'Café rota für März');
    await look('headers');
    await app.tab('Changes');
    await look('changes');
    await app.button('Edit parts').click();
    await look('part-tools');
    await app.button('Edit subject…').click();
    await look('subject');
    await app.page.keyboard.press('Escape');
    await lookAtDialog(app, look, 'Download with options…', 'download');
    await lookAtDialog(app, look, 'Redact for sharing…', 'redact');
    await lookAtDialog(app, look, 'Apply a recipe…', 'recipe');
  },
  async 'a suspicious message'(app, look) {
    await app.button(/^Phishing/).click();
    await look('phishing');
    await app.frame.getByRole('link').first().click();
    await look('link');
    await app.page.keyboard.press('Escape');
    await app.tab('Inspect');
    await look('inspect');
    await app.tab('Source');
    await look('source');
    for (const view of ['Structure', 'Decoding']) {
      await app.button(view).click();
      await look(view.toLowerCase());
    }
  },
  async 'attached files'(app, look) {
    await app.open({ 'album.eml': ALBUM });
    await look('attachments');
    await app.button(/^gate\.png/).click();
    await look('photo');
    await app.page.keyboard.press('Escape');
    await app.button(/^fees\.csv/).click();
    await look('table');
    await app.button('Back to the message').click();
    await app.button(/^zoe\.vcf/).click();
    await look('card');
  },
  async 'a mailbox'(app, look) {
    await app.button(/^Mailbox/).click();
    await app.button('Threads').click();
    await look('mailbox');
    await app.button('Export…').click();
    await look('export');
    await app.download(app.button('Export'));
    await look('exported');
  },
  async 'working through a mailbox'(app, look) {
    const reply = (headers: string) => entry(plain('Re: Open day', 'Yes.\n\n> Shall we?', headers));
    const labelled = reply('X-Gmail-Labels: Garden/Beds\nList-Id: <plots.example.org>\n');
    await app.open({
      'all.mbox': entry(ALBUM) + labelled + labelled + reply('X-Mozilla-Status: 0008\n')
    });
    await app.rows.last().getByRole('checkbox').check();
    await look('places');
    for (const item of ['Remove duplicates…', 'Remove attachments…', 'Redact…']) {
      await app.cleanUp(item);
      await look(item.toLowerCase().replace(/\W/g, ''));
      await app.page.keyboard.press('Escape');
    }
    await app.button('Overview').click();
    await expect(app.heading('Duplicates')).toBeVisible();
    await look('overview');
    await app.button('Close the overview').click();
    await app.rows.first().click();
    await app.tab('Conversation');
    await look('conversation');
  },
  async 'building and learning'(app, look) {
    await app.goTo('Build');
    await app.field('From').fill('Zoë Marsh <zoe@example.org>');
    await app.field('To').fill('pell@');
    await app.field('Text').fill('Grüße aus dem Garten');
    await app.drop({ 'plan.png': PNG });
    await look('build');
    await app.goTo('Learn');
    await look('learn');
  }
};
