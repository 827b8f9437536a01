import { expose } from 'comlink';
import { packFiles } from './zip/pack.js';

expose({ packFiles });
