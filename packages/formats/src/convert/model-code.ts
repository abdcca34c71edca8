// What a conversion needs for a DAGMC model. It takes longer to load than a small mesh takes to convert.
export { editModelFile } from '../dagmc/edit-model-file.js';
export { writeMesh } from '../write/write-mesh.js';
export { transformMesh } from './transform-mesh.js';
