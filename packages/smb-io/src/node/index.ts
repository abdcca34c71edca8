export { type Bzip2Blocks, Bzip2Stream, compressBzip2 } from './bzip2/index.js';
export { listSmbParts, readSmb, smbPartPath, writeSmb } from './files.js';
