// The package's main entry brings its whole grammar of CSS; its types do not cover the small entries.
declare module 'css-tree/tokenizer' {
  export { tokenTypes, tokenize } from 'css-tree';
}
declare module 'css-tree/utils' {
  export { ident, string, url } from 'css-tree';
}
