/** The text nodes that have something to read, each with its element. */
export function* textsIn(root: Element): Generator<[Text, HTMLElement], void> {
  const walker = root.ownerDocument.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const text = walker.currentNode as Text;
    const parent = text.parentElement;
    if (parent && parent.localName !== 'style' && /\S/.test(text.data)) yield [text, parent];
  }
}
