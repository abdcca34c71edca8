export { convertMeshb, readMeshb, withMeshb, writeMeshb, type WriteOptions, type Written } from './files.js';
