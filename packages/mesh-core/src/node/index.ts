export { type FileContent, withSource, writeFile } from './files.js';
