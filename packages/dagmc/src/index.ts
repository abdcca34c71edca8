export { addToGroup, meshOfModel, removeFromGroup } from '@meshloom/geom-query';
export { type JoinOptions, joinSurfaces } from './edit/join-surfaces.js';
export {
  type MirrorOptions,
  mirrorVolumes,
  type RepeatOptions,
  repeatVolumes,
  type RotateOptions,
  rotateVolumes,
  type VolumeChoice,
} from './edit/place-volumes.js';
export type { Axis, Plane } from './edit/placement.js';
export { setBoundary, setTemperature } from './edit/properties.js';
export { splitVolumes } from './edit/split-volumes.js';
export type { RepairChange, RepairChangeKind } from './repair/change-log.js';
export { type Repair, repairModel, type RepairOptions } from './repair/repair-model.js';
export { describesDagmcModel, meshOfGroups } from './make/mesh-of-groups.js';
export type { PictureOptions } from './slice/drawing.js';
export { type Slice, sliceModel, type SliceOverlap, type SliceRegion } from './slice/slice-model.js';
export { svgOfSlice } from './slice/svg.js';
export { csvBytesOfVoxels, csvOfVoxels, meshOfVoxels } from './voxels/output.js';
export type { VoxelGrid, VoxelMaterial, Voxels } from './voxels/voxels.js';
