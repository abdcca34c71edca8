export { compressBlock, CONTENT, LAST_COLUMN, OUTPUT, TEXT, transformText } from './bzip2/block';
export {
  addSolids,
  addStored,
  batchModels,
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
