// A file as the model that a command works on, for the packages of other commands.
export { readAsModel } from './dagmc/model-files.js';
export { type ModelledMesh, modelReading, readModelledMesh } from './volume/read-modelled-mesh.js';
export { checkMeshFile, type MeshFinding, type MeshReport } from './volume/check-mesh-file.js';
export { findFormat, prepareFormat } from '@meshloom/format-registry';
