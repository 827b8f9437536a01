import { expect, test } from 'vitest';
import { readContacts } from '../../../src/lib/reading/vcard.js';
import { PNG } from '../../e2e/support/mail.js';

const card = (version: string, lines: string) =>
  `BEGIN:VCARD\nVERSION:${version}\n${lines}\nEND:VCARD\n`.replaceAll('\n', '\r\n');
const read = (text: string) => readContacts(Buffer.from(text, 'latin1'));
const one = (version: string, lines: string) => read(card(version, lines)).cards[0];
const facts = (version: string, lines: string) =>
  one(version, lines).facts.map(({ name, label, value }) => [name, label, value]);

test('version 2.1 has quoted-printable, a charset for each value, and bare types', () => {
  const lines = `N;CHARSET=windows-1251;ENCODING=QUOTED-PRINTABLE:=C8=E2=E0=ED=EE=E2;=CF=B8=F2=F0
ORG;CHARSET=ISO-8859-1:G\xe4rten;Saat
TITLE:Treasurer
TEL;WORK;FAX:0113 496 0000
NOTE;QUOTED-PRINTABLE:Keys: in C:\\new=0D=0A=
Time: noon`;
  expect(one('2.1', lines)).toMatchObject({
    name: 'Пётр Иванов',
    position: 'Treasurer · Gärten, Saat'
  });
  expect(facts('2.1', lines)).toEqual([
    ['Phone', 'work fax', '0113 496 0000'],
    ['Note', '', 'Keys: in C:\\new\nTime: noon']
  ]);
});

test('a byte of Shift_JIS that looks like a backslash escapes nothing', () => {
  expect(one('2.1', 'N;CHARSET=SHIFT_JIS:\x94\\;\x91\xbe\x98Y').name).toBe('太郎 能');
});

test('a value’s own charset wins, even where its bytes could be UTF-8', () => {
  expect(one('2.1', 'FN;CHARSET=gb2312;QUOTED-PRINTABLE:=C2=A1').name).toBe('隆');
});

test('version 3.0 has escapes, and Apple’s labels', () => {
  expect(
    facts(
      '3.0',
      `item1.EMAIL;type=INTERNET;type=pref:zoe@example.org
item1.X-ABLabel:_$!<Other>!$_
ADR;TYPE=HOME:;;1 Shed Lane\\; rear\\nGate 2;Leeds;;LS1 1AA;UK
ADR;TYPE=WORK:;;;;;;
BDAY;X-APPLE-OMIT-YEAR=1604:1604-03-05`
    )
  ).toEqual([
    ['Email', 'other', 'zoe@example.org'],
    ['Address', 'home', '1 Shed Lane; rear\nGate 2\nLeeds LS1 1AA\nUK'],
    ['Birthday', '', '5 March']
  ]);
});

test('version 4.0 has quoted parameters, addresses for numbers, and short dates', () => {
  expect(
    facts(
      '4.0',
      'TEL;VALUE=uri;X-A="b:c;work";TYPE="voice,cell":tel:+44-7700-900000\nBDAY:--0229\nANNIVERSARY:20090808T1430-0500'
    )
  ).toEqual([
    ['Phone', 'mobile', '+44-7700-900000'],
    ['Birthday', '', '29 February'],
    ['Anniversary', '', '8 August 2009']
  ]);
});

test('a fold may be inside a character, and keeps its blank only in version 2.1', () => {
  expect(one('3.0', 'FN:Zo\xc3\n \xab Marsh').name).toBe('Zoë Marsh');
  expect(one('2.1', 'FN:Pell\n Ash').name).toBe('Pell Ash');
});

const BASE64 = PNG.toString('base64');

test.each([
  ['2.1', `PHOTO;JPEG;BASE64:\n ${BASE64.slice(0, 40)}\n${BASE64.slice(40)}\n`],
  ['3.0', `PHOTO;ENCODING=b;TYPE=PNG:${BASE64.slice(0, 40)}\n ${BASE64.slice(40)}`],
  ['4.0', `PHOTO:data:image/png;base64,${BASE64}`]
])('the photo in a card of version %s is typed by its bytes', (version, line) => {
  const { photo, name } = one(version, `${line}\nFN:Zoe`);
  expect([photo.type, Buffer.from(photo.content), name]).toEqual(['image/png', PNG, 'Zoe']);
});

test.each([
  'PHOTO;VALUE=uri:https://far.invalid/me.png',
  `PHOTO:data:image/png;base64,${btoa('<svg xmlns="http://www.w3.org/2000/svg"/>')}`
])('a remote photo or a drawing is left out: %s', (line) => {
  expect(one('4.0', line).photo).toBeUndefined();
});

test('several cards are read, in spite of marks between them, an assistant and a missing end', () => {
  const { cards } = read(
    `\xef\xbb\xbf${card('2.1', 'AGENT:\nBEGIN:VCARD\nFN:Assistant\nEND:VCARD\nFN:One')}\r\n` +
      `\xef\xbb\xbf${card('3.0', 'ORG:Two')}begin:vcard\nfn:Three\nBEGIN:VCARD\nFN:Four`
  );
  expect(cards.map(({ name }) => name)).toEqual(['One', 'Two', 'Three', 'Four']);
});

test('cards past the limit are counted', () => {
  const { cards, count } = read(card('3.0', 'FN:A').repeat(2500));
  expect([cards.length, count]).toEqual([2000, 2500]);
});
