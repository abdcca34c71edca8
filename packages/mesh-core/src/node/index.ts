export { prepareToRead, readAt, readBytes, readText, withFileErrors, withSource } from './files.js';
export {
  copyAccess,
  type FileContent,
  followLinks,
  moveFile,
  writeFile,
  writeFiles,
  writeStagedFile,
} from './write-files.js';
export { withUnpackedSource } from './gzip.js';
export { reserveBlocks } from './libc.js';
