export { convertFile } from './convert-file.js';
export { describeFile } from './describe-file.js';
export type { Conversion, ConvertOptions, FileDescription, FileOptions, GeometryDescription } from './format.js';
export { readMesh } from './read-mesh.js';
export { type ModelledMesh, readModelledMesh } from './read-modelled-mesh.js';
export { checkModelFile, readFacetedModel } from './model-files.js';
export { type AnswerTable, fireRaysOfFile, locatePointsOfFile } from './query-files.js';
export { editModelFile, type IdRange, type ModelEdit } from './edit-model-file.js';
export { partitionFile, type PartitionFileOptions, type PartitionReport } from './partition-file.js';
