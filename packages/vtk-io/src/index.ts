export { encodeVtu, printPvtu, type VtuLayout, type VtuOptions } from './xml-files.js';
