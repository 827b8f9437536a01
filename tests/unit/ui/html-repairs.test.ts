import { closeOpenElements } from '$lib/ui/html/open-elements.js';
import { symbolsOf } from '$lib/ui/html/symbol-fonts.js';
import { expect, test } from 'vitest';

test.each([
  ['<title/><p>a', '<title/></title><p>a'],
  ['<TITLE>Name</head><p>a', '<TITLE>Name</title></head><p>a'],
  ['<style>p { color: red }<p>a', '<style>p { color: red }</style><p>a'],
  ['<script src="a" /><p>a<script>b</script>', '<script src="a" /></script><p>a<script>b</script>'],
  ['<iframe/>a<textarea/>b', '<iframe/></iframe>a<textarea/></textarea>b'],
  ['<!-- note <p>a', '<!-- note --><p>a']
])('%s is closed', (html, closed) => {
  expect(closeOpenElements(html)).toBe(closed);
});

test.each([
  '<style/>p {}</style>',
  '<!-- <title> --><p>a',
  '<!--><p>a',
  '<style><!-- p {}</style><p>a',
  '<script>"<title/>"</script>',
  '<title-bar/>a',
  '<p title="<style> <!--">a</p>'
])('%s is left as it is', (html) => {
  expect(closeOpenElements(html)).toBe(html);
});

test.each([
  ['J K L', 'Wingdings', '☺ 😐 ☹'],
  ['\uf04a§Øèðþ(*', '"wingdings", serif', '☺▪➢➔⇨☑☎✉'],
  ['Ÿ', 'Wingdings', '•'],
  ['· a®³', 'Symbol', '• α→≥'],
  ['P', 'Wingdings 2', '✓'],
  ['J', 'Calibri, Wingdings', undefined],
  ['Left in the font of a bullet', 'Symbol', undefined]
])('%s in %s', (text, font, symbols) => {
  expect(symbolsOf(text, font)).toBe(symbols);
});
