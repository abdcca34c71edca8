export { compressBlock, CONTENT, LAST_COLUMN, OUTPUT, TEXT, transformText } from './bzip2/block';
export {
  addSolids,
  addStored,
  batchModels,
  batchPatterns,
  batchRows,
  batchVertices,
  classify,
  FACES,
  isOnOneModel,
  modelPairs,
  noteUses,
  openSides,
  startBatch,
  TABLES,
} from './sides/index';
export { addFamilies, dropPlans, patterns } from './sides/families';
export { checksum } from './bzip2/checksum';
export { columnLength, position, readGroups, startBlock } from './bzip2/read-symbols';
export { linkRows, writeContent } from './bzip2/unsort';
