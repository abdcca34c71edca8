export { countSides, type SideCounts } from '../list-sides.js';
export { type BlockQueue, compressBlock } from './bzip2/index.js';
export { listSmbParts, readSmb, smbPartPath, writeSmb, type WriteSmbOptions } from './files.js';
