export { isBzip2, readBzip2 } from './read.js';
export { type BlockQueue, compressBlock, writeBzip2 } from './write.js';
