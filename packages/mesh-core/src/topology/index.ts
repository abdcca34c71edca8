export {
  type DerivedEntities,
  deriveEntities,
  deriveFaces,
  entitiesOfBlocks,
  SIDE_SHAPES,
  type SideShape,
  sidesOfShape,
  solidsAroundVertices,
  startEntities,
} from './adjacency.js';
export { EntityTable, OWN_CORNERS } from './entity-table.js';
export { cellsTouching, type FaceSides, findFaceSides } from './face-sides.js';
export { type NamedTriangles, partitionTriangles } from './partition-triangles.js';
export { closeUpPairs, mastersOfLinks } from './periodic-masters.js';

export { markSkinVertices } from './skin-vertices.js';
