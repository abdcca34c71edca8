export { compressBlock, CONTENT, LAST_COLUMN, OUTPUT, TEXT, transformText } from './bzip2/block';
