export { type BoxOptions, generateBox } from './box.js';
export { type ByteSink, type ByteSource, collectBytes, sourceOfBytes } from './bytes.js';
export { EditableMesh, type OptimizeOptions } from './edit/editable-mesh.js';
export type { Handle } from './edit/handles.js';
export type { SetEditor, SetOptions } from './edit/set-editor.js';
export type { TagDefinition, TagEditor } from './edit/tag-editor.js';
export { MeshloomError, type Place, type Problem } from './errors.js';
export { linearPart } from './linear-part.js';
export { type Point, solidVolumes } from './measure.js';
export {
  type CellBlock,
  type Classification,
  countOf,
  type EntitySet,
  findTag,
  firstOf,
  type Mesh,
  type PolyhedronBlock,
  type Tag,
  type TagColumn,
  type TagValues,
  type VertexLists,
  withTag,
} from './mesh.js';
export { type Reordering, reorderForLocality } from './reorder.js';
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
} from './shapes.js';
export type { Group, Labels, Patch, PeriodicLink } from './labels.js';
