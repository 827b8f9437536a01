import { expose } from 'comlink';
import { readOfficeText } from '../../formats/documents/office.js';

expose({ readText: readOfficeText });
