// The commands on DAGMC models load only these, since a small model takes less time than the rest would to load.
export { checkModelFile } from './model-files.js';
export { repairModelFile } from './repair-model-file.js';
export { type SliceFileOptions, sliceModelFile } from './slice-model-file.js';
export { voxelizeModelFile } from './voxelize-model-file.js';
