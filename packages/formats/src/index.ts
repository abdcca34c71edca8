export { convertFile } from './convert-file.js';
export { describeFile } from './describe-file.js';
export type { Conversion, ConvertOptions, FileDescription, FileOptions } from './format.js';
export { readMesh } from './read-mesh.js';
