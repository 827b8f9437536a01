import { textOfHtml } from '$lib/html/text.js';
import { scanHtml } from '$lib/html/tokens.js';
import { expect, test } from 'vitest';

const linksIn = (html, dialect?) =>
  [...scanHtml(html, dialect)].flatMap((token) =>
    token.kind === 'open' ? (token.attributes.get('href')?.value ?? []) : []
  );
const wordsOf = (html) => textOfHtml(html).replace(/\s+/g, ' ').trim();

test.each([
  ['<A HREF=a href=b>', ['a']],
  ['<a title=">" href="x&colon;&Aogon;&copy=1">', ['x:Ą&copy=1']],
  ['<!--[if mso]><a href=a><![endif]--><!-- <a href=b> --><a href=c>', ['a', 'c']],
  ['<!--[if !mso]><!--><a href=a><!--<![endif]-->', ['a']],
  ['<![CDATA[ > <a href=a> ]]>', ['a']],
  ['<iframe><a href=a></iframe>', ['a']],
  ['<title><a href=a></title><a href=b>', ['b']],
  ['<style><a href=a>', []],
  ['<!-- <a href=a>', []],
  ['<a href="cut short', ['cut short']]
])('the links of %s', (html, links) => {
  expect(linksIn(html)).toEqual(links);
});

test.each(['<title/>', '<title>', '<style>', '<textarea>', '<!-- x>'])(
  'markup can be read on after %s is left open',
  (opener) => {
    expect(linksIn(`${opener}<a href=a>`, { recovers: true })).toEqual(['a']);
  }
);

test('tokens are the same wherever the input is sliced', () => {
  const html = '<a href="x&amp;y" b>t&euml;xt < u</a><!-- c --><style>p{}</style>';
  const tokensAfter = (length) => {
    const whole = `${'x'.repeat(length)}${html}`;
    return [...scanHtml(whole)]
      .slice(1)
      .map((token) => [
        token.kind,
        whole.slice(token.start, token.end),
        Array.from(token.attributes?.values() ?? [], ({ value, written }) => [value, written])
      ]);
  };
  expect(tokensAfter(1).slice(0, 4)).toEqual([
    [
      'open',
      'a',
      [
        ['x&y', 'href="x&amp;y"'],
        ['', 'b']
      ]
    ],
    ['text', 't&euml;xt < u', []],
    ['close', 'a', []],
    ['comment', ' c ', []]
  ]);
  for (let cut = 0; cut <= html.length; cut++)
    expect(tokensAfter(32_768 - cut)).toEqual(tokensAfter(1));
});

test.each([
  ['Zo<b>&euml;</b><p>Marsh', 'Zoë Marsh'],
  ['Zo<!-- x -->e', 'Zoe'],
  ['<img alt="a > b">c', 'c'],
  ['<title>a</title><style>p{}</style><script>x</script>b', 'a b'],
  ['a<!--[if mso]>b<![endif]-->', 'a'],
  ['1 < 2', '1 < 2'],
  ['a<style>b', 'a'],
  ['a</p b', 'a']
])('the text of %s', (html, words) => {
  expect(wordsOf(html)).toBe(words);
});
