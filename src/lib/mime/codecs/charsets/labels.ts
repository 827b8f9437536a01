import { normalizeEncoding } from '@exodus/bytes/encoding-browser.js';
import { DOS_CODE_PAGES } from './dos-code-pages.js';

/** Labels that mailers use and the Encoding Standard lacks or refuses, without their punctuation. */
const SPELLINGS: Record<string, string> = {
  'us-ascii': 'ascii usascii us 646 iso646us ansix341968 ansix341986 csascii cp367 ibm367 cp20127',
  'iso-8859-1': 'iso88591 iso885911987 latin1 latin l1 88591 cp819 ibm819 isoir100 csisolatin1',
  'utf-7': 'utf7 csutf7 xutf7 unicode11utf7 unicode20utf7 csunicode11utf7 xunicode20utf7 cp65000',
  'utf-8': 'utf8 xutf8 csutf8 utf8mb3 utf8mb4 utf8bom utf8sig cp65001',
  'utf-16': 'utf16 unicode ucs2 iso10646ucs2',
  'utf-16le': 'utf16le ucs2le cp1200',
  'utf-16be': 'utf16be ucs2be cp1201',
  'utf-32': 'utf32 ucs4 iso10646ucs4',
  'utf-32le': 'utf32le cp12000',
  'utf-32be': 'utf32be cp12001',
  shift_jis:
    'cp932 cp943 cp943c xsjis mskanji windows31j shiftjis sjiswin xmscp932 shiftjisx0213 shiftjis2004',
  'euc-jp': 'eucjp xeucjp eucjis2004 eucjisx0213 eucjpms eucjpwin ujis cp51932 cp20932',
  'iso-2022-jp':
    'iso2022jp iso2022jp1 iso2022jp2 iso2022jp3 iso2022jp2004 csiso2022jp2 iso2022jpms jis cp50220 cp50221 cp50222',
  gb2312: 'gb2312 gb231280 gb23121980 euccn xeuccn cngb cp20936 cp51936',
  gbk: 'cp936 xgbk',
  gb18030: 'gb18030 gb180302000 cp54936',
  'hz-gb-2312': 'hz hzgb2312 cp52936',
  big5: 'big5 cp950 big5tw xbig5 xxbig5 cnbig5 big5eten chinesebig5',
  'big5-hkscs': 'big5hkscs cp951',
  'euc-kr': 'euckr xeuckr cp51949',
  'ks_c_5601-1987': 'ksc56011987 ksc56011989 ksc56011992 ksc5601 ksx1001 cp949 uhc',
  'iso-2022-kr': 'iso2022kr csiso2022kr cp50225',
  'windows-874': 'cp874 tis620 tis6202533',
  'koi8-r': 'koi8r cp20866 cp878',
  'koi8-u': 'koi8u koi8ru cp21866',
  macintosh: 'macroman xmacroman cp10000',
  'x-mac-cyrillic': 'maccyrillic cp10007',
  ibm437: 'cspc8codepage437',
  ibm850: 'cspc850multilingual',
  'iso-8859-2': 'latin2',
  'iso-8859-3': 'latin3',
  'iso-8859-4': 'latin4',
  'iso-8859-8': 'iso88598e',
  'iso-8859-8-i': 'iso88598i cp38598',
  'iso-8859-9': 'latin5 iso88599',
  'iso-8859-10': 'latin6',
  'iso-8859-13': 'latin7',
  'iso-8859-14': 'latin8',
  'iso-8859-15': 'latin9 latin0',
  'iso-8859-16': 'latin10'
};

const nameByLetters = new Map<string, string>(
  Object.entries(SPELLINGS).flatMap(([name, spellings]) =>
    spellings.split(' ').map((spelling): [string, string] => [spelling, name])
  )
);

/** Charsets that are read as the superset that mailers really mean by them. */
const SUPERSETS: Partial<Record<string, string>> = {
  'us-ascii': 'windows-1252',
  'iso-8859-1': 'windows-1252',
  'iso-8859-9': 'windows-1254',
  'iso-8859-11': 'windows-874',
  gb2312: 'gb18030',
  gbk: 'gb18030',
  'big5-hkscs': 'big5',
  'ks_c_5601-1987': 'euc-kr'
};

const lettersOf = (label: string): string => label.toLowerCase().replace(/[^a-z0-9]/g, '');

function standardName(label: string): string | undefined {
  const name = normalizeEncoding(label);
  return name === null || name === 'replacement' || name === 'x-user-defined' ? undefined : name;
}

function codePageName(page: number): string | undefined {
  if (page > 28590 && page <= 28606) return charsetName(`iso-8859-${page - 28590}`);
  if (DOS_CODE_PAGES[`ibm${page}`]) return `ibm${page}`;
  return nameByLetters.get(`cp${page}`) ?? standardName(`cp${page}`);
}

function findName(label: string): string | undefined {
  // "3D" is left over where a header or a meta tag was quoted-printable encoded twice.
  const letters = lettersOf(label).replace(/^(?:charset)?(?:3d)?/, '');
  const known = nameByLetters.get(letters);
  if (known) return known;
  const iso = /^(?:iso)?8859(\d{1,2})(?:19\d\d|200\d|windows\w*)?$/.exec(letters);
  if (iso) {
    const name = `iso-8859-${iso[1]}`;
    return standardName(name) && name;
  }
  const page = /^x?(?:cp|ibm|csibm|dos|oem|ms|win|windows|ansi)?(\d{3,5})$/.exec(letters);
  return page ? codePageName(Number(page[1])) : (standardName(label) ?? standardName(letters));
}

/** A mailbox repeats a few labels without end; hostile mail must not make the memo grow so. */
const MAX_REMEMBERED = 500;
const LONGEST_LABEL = 100;
const remembered = new Map<string, string | undefined>();

/** The preferred name for a charset label however it is spelled, or undefined for an unknown one. */
export function charsetName(label: string): string | undefined {
  const known = remembered.get(label);
  if (known !== undefined || remembered.has(label) || label.length > LONGEST_LABEL) return known;
  if (remembered.size >= MAX_REMEMBERED) remembered.clear();
  // Some writers add a language or a list, as in "utf-8*en" and "utf-8,iso-8859-1".
  const name = findName(label) ?? findName(label.trim().split(/[\s,;*]/, 1)[0]);
  remembered.set(label, name);
  return name;
}

export function supersetOf(name: string): string {
  return SUPERSETS[name] ?? name;
}

/** Makes `alias` one more label for a charset that is known already. */
export function addAlias(alias: string, name: string): void {
  nameByLetters.set(lettersOf(alias), name);
  remembered.clear();
}
