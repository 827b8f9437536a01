/** For the frame and for the app alike. The label is drawn by the style, so that it is neither copied nor found. */
export const FOLD_STYLE = `
details[data-fold] > summary { all: initial; display: block; box-sizing: border-box; width: fit-content; margin: 4px 0; padding: 4px 10px; border-radius: 12px; background: #8893a52e; color: inherit; font: 12px/16px system-ui, sans-serif; cursor: pointer; user-select: none; }
details[data-fold] > summary:focus-visible { outline: revert; }
details[data-fold] > summary::before { content: 'Show ' attr(data-label); }
details[data-fold][open] > summary::before { content: 'Hide ' attr(data-label); }`;

/** An empty fold. `label` completes "Show …". */
export function createFold(page: Document, label: string): HTMLDetailsElement {
  const fold = page.createElement('details');
  fold.dataset.fold = '';
  fold.appendChild(page.createElement('summary')).dataset.label = label;
  // The browser's find opens a fold that has a match. Where it cannot, nothing starts folded.
  fold.open = !('onbeforematch' in HTMLElement.prototype);
  return fold;
}

/** A browser leaves closed folds out of what is copied, so a selection opens those that it takes in. */
export function unfoldOnSelection(page: Document): () => void {
  const closed = (): HTMLDetailsElement[] => [
    ...page.querySelectorAll<HTMLDetailsElement>('details[data-fold]:not([open])')
  ];
  let isPointing = false;
  const unfoldSelected = (): void => {
    const selection = page.getSelection();
    if (!selection || selection.isCollapsed) return;
    for (const fold of closed()) if (selection.containsNode(fold)) fold.open = true;
  };
  const listeners: Record<string, (event: Event) => void> = {
    pointerdown: (event) => (isPointing = (event as PointerEvent).button === 0),
    pointerup: () => (isPointing = false),
    pointercancel: () => (isPointing = false),
    // "Select all" ends at the last text in sight, so a fold after that must open before it is measured.
    selectstart({ target }) {
      if (isPointing || (target !== page.body && target !== page.documentElement)) return;
      for (const fold of closed()) fold.open = true;
    },
    selectionchange() {
      if (!isPointing) unfoldSelected();
    },
    copy: unfoldSelected
  };
  const entries = Object.entries(listeners);
  for (const [name, listener] of entries) page.addEventListener(name, listener);
  return () => {
    for (const [name, listener] of entries) page.removeEventListener(name, listener);
  };
}
