import { expose } from 'comlink';
import { lookUpHosts } from '../../analysis/host-facts.js';

expose({ lookUpHosts });
