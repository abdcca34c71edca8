export type {
  BatchClosestPoints,
  BatchContainment,
  BatchVolumes,
  PointBatch,
  RayBatch,
  RayBatchHits,
  VolumePointBatch,
} from './batches/batch-types.js';
export { GeomQuery } from './geom-query.js';
export type { Group, Surface, Volume } from './model/entities.js';
export type { FacetedModel } from './model/faceted-model.js';
export { hasGeometrySets, modelOfMesh } from './model/model-of-mesh.js';
export {
  modelOfTriangles,
  type TriangleGroup,
  type TriangleModel,
  type TriangleSurface,
} from './model/model-of-triangles.js';
export type { BoundaryCrossing, BoundaryRay, ClosestPoint, PointInVolumeOptions, RayHit } from './queries/answers.js';
export type { CallCounts, QuerySettings } from './queries/context.js';
export type { RayFireOptions } from './queries/fire.js';
export { RayHistory } from './queries/ray-history.js';
export type { TraversalStatistics } from './trees/search.js';
