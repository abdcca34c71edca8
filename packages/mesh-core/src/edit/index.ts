export { BOX_ENTITIES, type BoxEntity } from './box.js';
export { joinMeshes, withoutTwins } from './join.js';
export { extractSurface, selectCells, sortStored, storeEdgesOfFaces, storeSkin } from './select.js';
export { splitMesh } from './split.js';
export { keepUsedVertices } from './used-vertices.js';
