export {
  convertMeshb,
  findSolution,
  readMeshb,
  withMeshb,
  writeMeshb,
  type WriteOptions,
  type Written,
} from './files.js';
