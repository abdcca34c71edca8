export { convertFile } from './convert-file.js';
export { describeFile } from './describe-file.js';
export type { Conversion, ConvertOptions, FileDescription, FileOptions } from './format.js';
export { readMesh } from './read-mesh.js';
export { type ModelledMesh, readModelledMesh } from './read-modelled-mesh.js';
export { partitionFile, type PartitionFileOptions, type PartitionReport } from './partition-file.js';
