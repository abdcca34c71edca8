export { type FileContent, readBytes, readText, withFileErrors, withSource, writeFile, writeFiles } from './files.js';
