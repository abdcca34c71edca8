export { readStl, writeStl } from './files.js';
