export const TEXT_FIELDS =
  'textarea, input:not([type=checkbox], [type=radio], [type=file]), [contenteditable]';

/** While one is, shortcuts and drops must leave the message behind it as the dialog found it. */
export function isDialogOpen(): boolean {
  return document.querySelector('dialog[open]') !== null;
}

/** Whether a key press is meant for a text field, and not for the app. */
export function isTyping({ target }: Event): boolean {
  return target instanceof HTMLElement && target.matches(TEXT_FIELDS);
}

/** The lower-case key of a shortcut with Ctrl or ⌘; undefined for any other press, and behind a dialog. */
export function commandKeyOf({ ctrlKey, metaKey, altKey, key }: KeyboardEvent): string | undefined {
  return (ctrlKey || metaKey) && !altKey && !isDialogOpen() ? key.toLowerCase() : undefined;
}
