export { readGmsh, writeGmsh } from './files.js';
