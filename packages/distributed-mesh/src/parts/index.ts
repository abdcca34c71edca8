export { excessDistance } from './copy-distance.js';
export { findInterfaces, isShared } from './interfaces.js';
export { type InterfaceLists, linkPart, listInterfaceEntities, PeerLists } from './link-part.js';
export {
  ID_TAG,
  INTERFACE_TAG,
  interfaceRowsOf,
  isPrivateTag,
  modelEntitiesOf,
  PERIODIC_COMPONENTS,
  PERIODIC_TAG,
  PRIVATE_PREFIX,
  withIds,
  withoutTags,
} from './part.js';
export { type PartInterfaces, type RowLists, rowsLike, shareRows } from './share-rows.js';
export { findWholeEdges, type RefinablePart, type RefinementPlan } from './whole-edges.js';
