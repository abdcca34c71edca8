export { isBzip2, readBzip2 } from './read.js';
export { type Bzip2Blocks, Bzip2Stream, compressBzip2, writeBzip2 } from './write.js';
