export { inspectMeshFile, readValidMeshFile, validateMeshFile } from './read-valid.js';
export { readMesh, readMeshAsync, readMeshFile, type ReadMeshFile } from './read.js';
export { findFormat, formatOf, listFormats, prepareFormat, registerFormat } from './registry.js';
