export { type BoxOptions, generateBox } from './edit/box.js';
export { type ByteSink, type ByteSource, collectBytes, sourceOfBytes } from './arrays/bytes.js';
export { EditableMesh, type OptimizeOptions } from './edit/editable/editable-mesh.js';
export type { Handle } from './edit/editable/handles.js';
export type { SetEditor, SetOptions } from './edit/editable/set-editor.js';
export type { TagDefinition, TagEditor } from './edit/editable/tag-editor.js';
export { MeshloomError, type Place, type Problem } from './errors/errors.js';
export { linearPart } from './edit/linear-part.js';
export { cellSizes } from './geometry/cell-sizes.js';
export { solidVolumes } from './geometry/measure.js';
export { cellQualities } from './geometry/quality.js';
export type { Point } from './geometry/vectors.js';
export {
  type CellBlock,
  type Classification,
  countOf,
  type EntitySet,
  type ExtraNodes,
  type FieldKind,
  findTag,
  firstOf,
  type Mesh,
  type NodeOrder,
  type PolyhedronBlock,
  type Tag,
  type TagColumn,
  type TagValues,
  type VertexLists,
  withTag,
} from './mesh/mesh.js';
export { type Reordering, reorderForLocality } from './edit/reorder.js';
export {
  type CellShape,
  type EntityKind,
  type FaceShape,
  type PerKind,
  type PerShape,
  type PolyShape,
  type Shape,
  SHAPES,
  type ShapeTopology,
  type SolidShape,
} from './mesh/shapes.js';
export type { Group, Labels, Patch, PeriodicLink } from './mesh/labels.js';
export { type ValidatedMesh, validateMesh, type ValidateOptions } from './validation/validate-mesh.js';
export type { Capacity, FieldCapacity, GroupCapacity, GroupRank, NameRule } from './mesh/capacity.js';
export { kindOf } from './mesh/field-kinds.js';
export type {
  AdapterOptions,
  CellBatch,
  FileFacts,
  FileOptions,
  Format,
  FormatAdapter,
  FormatIdentity,
  MeshFile,
  ReadMeshOptions,
  WriteMeshOptions,
  WrittenFiles,
} from './mesh/format.js';
export { groupsOf, type GroupWithMembers, withGroups } from './mesh/groups.js';
export { inNodeOrder } from './mesh/node-order.js';
