export { readOpenPgpKeys, type OpenPgpKey } from './keys.js';
export { openPgp } from './message.js';
export { checkSignatures } from './verify.js';
