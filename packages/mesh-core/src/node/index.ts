export { readBytes, readText, withFileErrors, writeFile } from './files.js';
