export { readDmg, writeDmg } from './files.js';
