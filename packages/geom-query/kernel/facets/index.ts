export { allocate, reset } from './arrays';
export { prepareContacts, visitMeetings } from './contacts';
export { traceCurves } from './curves';
export { findPositions, groupSides, numberEdges } from './edges';
export { arePlane, findDegenerate, findSlanted, measureFacets, useFacets } from './facets';
export { findHeirs, findUnmarked, groupItems, invert, mark, pickRows, shiftWithin } from './index-maps';
export { traceSkin, useEdges } from './skins';
export { isStarShaped, windingAround } from './windings';
