import type { NoTextReason } from '../../formats/documents/document-text.js';

/** Each fits one file as well as a group of them. */
export const NO_TEXT_REASONS: Record<NoTextReason, string> = {
  media: 'Picture, sound or film',
  unsupported: 'A kind of file that is not read, such as ZIP or Excel 97',
  empty: 'No text inside, as in a scan',
  password: 'Locked with a password',
  damaged: 'Damaged',
  'too-large': 'Too large',
  'too-slow': 'Took too long to read',
  'no-room': 'No room left in memory for more text'
};
