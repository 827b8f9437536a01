export const CHARSET_MENU: Readonly<Record<string, readonly string[]>> = {
  Unicode: ['utf-8', 'utf-16le', 'utf-16be', 'utf-7'],
  Western: ['windows-1252', 'iso-8859-15', 'macintosh', 'ibm850', 'ibm437'],
  'Central European': ['windows-1250', 'iso-8859-2', 'iso-8859-16', 'ibm852'],
  Cyrillic: ['windows-1251', 'koi8-r', 'koi8-u', 'iso-8859-5', 'ibm866', 'x-mac-cyrillic'],
  Baltic: ['windows-1257', 'iso-8859-13', 'iso-8859-4'],
  Greek: ['windows-1253', 'iso-8859-7'],
  Turkish: ['windows-1254'],
  Hebrew: ['windows-1255', 'iso-8859-8'],
  Arabic: ['windows-1256', 'iso-8859-6'],
  Thai: ['windows-874'],
  Vietnamese: ['windows-1258'],
  Japanese: ['shift_jis', 'euc-jp', 'iso-2022-jp'],
  Chinese: ['gb18030', 'big5', 'hz-gb-2312'],
  Korean: ['euc-kr', 'iso-2022-kr']
};
