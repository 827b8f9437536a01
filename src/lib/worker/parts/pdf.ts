import { expose } from 'comlink';
import { readPdfText } from './pdf/read.js';
import { characterMaps } from './pdf/character-maps.js';

expose({ readText: (bytes: Uint8Array) => readPdfText(bytes, characterMaps) });
