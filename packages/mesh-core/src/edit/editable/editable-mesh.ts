import { counted, MeshloomError } from '../../errors/errors.js';
import type { Point } from '../../geometry/vectors.js';
import type { Mesh } from '../../mesh/mesh.js';
import type { EntityKind, Shape } from '../../mesh/shapes.js';
import { checkCell } from './check-cell.js';
import { type Handle, Handles } from './handles.js';
import { SetEditor } from './set-editor.js';
import { TagEditor } from './tag-editor.js';

export interface OptimizeOptions {
  /** Also brings neighbours close together in memory. */
  readonly reorder?: boolean;
  /** Arrays to translate in place. The handle of a deleted entity becomes 0. */
  readonly handles?: readonly (Handle[] | Float64Array)[];
}

const EMPTY_MESH: Mesh = { coordinates: new Float64Array(0), cells: {}, tags: [], sets: [] };

/**
 * A mesh that can be changed entity by entity, after the ITAPS iMesh interface. It starts on the arrays of a `Mesh`, and
 * copies each before changing it. A call that throws has changed nothing.
 */
export class EditableMesh {
  readonly sets: SetEditor;
  readonly tags: TagEditor;
  private readonly handles: Handles;
  private isInOrder = false;

  constructor(mesh: Mesh = EMPTY_MESH) {
    this.handles = new Handles(mesh);
    [this.sets, this.tags] = [new SetEditor(this.handles), new TagEditor(this.handles)];
  }

  count(kind: EntityKind): number {
    return this.handles.draft.ids.liveCountOf(kind);
  }

  /** Skips what is deleted meanwhile, and does not visit what is created. */
  entities(kind: EntityKind): IterableIterator<Handle> {
    const { ids } = this.handles.draft;
    return this.handles.iterate(ids.slotsOf(kind), (index) => ids.idOf(kind, index));
  }

  /** The entity with this index in the starting or last optimized mesh, where created ones follow. 0 if there is none. */
  handleAt(kind: EntityKind, index: number): Handle {
    const { ids } = this.handles.draft;
    return Number.isInteger(index) && index >= 0 && index < ids.slotsOf(kind)
      ? this.handles.handleOf(ids.idOf(kind, index))
      : 0;
  }

  /** The reverse of `handleAt`. After `optimize`, it is the index in `toMesh()`. */
  indexOf(entity: Handle): number {
    return this.handles.draft.ids.indexOf(this.handles.idOf(entity));
  }

  kindOf(entity: Handle): EntityKind {
    return this.handles.draft.ids.kindOf(this.handles.idOf(entity));
  }

  isDeleted(entity: Handle): boolean {
    return !this.handles.draft.ids.isLive(this.handles.slotOf(entity));
  }

  createVertex(point: Readonly<Point>): Handle {
    const { ids, coordinates } = this.handles.draft;
    coordinates.append(checkPoint(point));
    this.isInOrder = false;
    return this.handles.handleOf(ids.create('vertex'));
  }

  pointOf(vertex: Handle): Point {
    const [{ values }, at] = [this.handles.draft.coordinates, 3 * this.vertexIndexOf(vertex)];
    return [values[at], values[at + 1], values[at + 2]];
  }

  moveVertex(vertex: Handle, point: Readonly<Point>): void {
    this.handles.draft.coordinates.write(3 * this.vertexIndexOf(vertex), checkPoint(point));
    this.isInOrder = false;
  }

  /** `parts` are the corners and then any further nodes, or the faces of a polyhedron. */
  createCell(shape: Exclude<Shape, 'vertex'>, parts: Iterable<Handle>): Handle {
    const { ids, cells, topology } = this.handles.draft;
    const partIds = Array.from(parts, (part) => this.handles.idOf(part));
    checkCell(
      shape,
      partIds.map((id) => ids.kindOf(id)),
    );
    const id = cells.create(shape, partIds);
    topology.noteCreated(id);
    this.isInOrder = false;
    return this.handles.handleOf(id);
  }

  /** As `createCell` takes them. */
  partsOf(cell: Handle): Handle[] {
    return this.handlesOf(this.handles.draft.cells.partsOf(this.meshIdOf(cell)));
  }

  /** Says where an entity lies on the geometric model. In a classified mesh, each created one needs this. */
  classify(entity: Handle, dimension: 0 | 1 | 2 | 3, modelTag: number): void {
    this.handles.draft.classified.set(this.meshIdOf(entity), [dimension, modelTag]);
  }

  /** A vertex, or a polyhedron's face, can go only after the cells that have it, or in one call with them. */
  delete(entities: Handle | Iterable<Handle>): void {
    const [{ ids, topology }, leaving] = [this.handles.draft, this.handles.idsOf(entities)];
    topology.requireUnused(leaving);
    for (const id of leaving) ids.delete(id);
  }

  /** The stored entities of another dimension that bound this one, or that it bounds. */
  adjacent(entity: Handle, dimension: 0 | 1 | 2 | 3): Handle[] {
    return this.handlesOf(this.handles.draft.topology.adjacent(this.meshIdOf(entity), dimension));
  }

  /** The cells of the same dimension that share a corner (0), an edge (1) or a face (2) with this one, stored or not. */
  neighbours(cell: Handle, bridge: 0 | 1 | 2): Handle[] {
    return this.handlesOf(this.handles.draft.topology.neighbours(this.meshIdOf(cell), bridge));
  }

  /** Closes the holes that deleting left, and frees memory. If handles changed, all older handles and iterators throw. */
  optimize({ reorder = false, handles = [] }: OptimizeOptions = {}): { handlesChanged: boolean } {
    const { draft } = this.handles;
    if (draft.ids.deletedCount === 0 && (!reorder || this.isInOrder)) {
      draft.trim();
      return { handlesChanged: false };
    }
    const kept = handles.map((list) =>
      Int32Array.from(list, (handle) => (handle === 0 ? -1 : this.handles.slotOf(handle))),
    );
    const { mesh, idToNumber, hasMoved } = draft.compact(reorder);
    this.isInOrder = reorder;
    if (!hasMoved) return { handlesChanged: false };
    this.handles.restart(mesh);
    kept.forEach((ids, k) => ids.forEach((id, at) => (handles[k][at] = this.handles.handleOf(idToNumber?.[id] ?? -1))));
    return { handlesChanged: true };
  }

  /** The mesh as it stands, which later edits leave alone. Handles stay valid. */
  toMesh(): Mesh {
    const { mesh } = this.handles.draft.compact(false);
    const unclassified = mesh.classification?.entityToModel.filter((position) => position < 0).length;
    if (!unclassified) return mesh;
    throw new MeshloomError({
      reason: `the mesh is classified, but for ${counted(unclassified, 'entity', 'entities')}`,
      remedy: 'Call `classify` on each one that you create.',
    });
  }

  private handlesOf(ids: readonly number[]): Handle[] {
    return ids.map((id) => this.handles.handleOf(id));
  }

  private meshIdOf(entity: Handle): number {
    if (this.kindOf(entity) === 'set')
      throw new MeshloomError({ reason: 'this handle names a set, not a vertex or a cell' });
    return this.handles.idOf(entity);
  }

  private vertexIndexOf(vertex: Handle): number {
    if (this.kindOf(vertex) !== 'vertex')
      throw new MeshloomError({ reason: `this handle names a ${this.kindOf(vertex)}, not a vertex` });
    return this.indexOf(vertex);
  }
}

function checkPoint(point: Readonly<Point>): Readonly<Point> {
  if (point.length === 3 && point.every(Number.isFinite)) return point;
  throw new MeshloomError({ reason: `a point has three finite coordinates, not (${point.join(', ')})` });
}
