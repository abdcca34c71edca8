import { MeshloomError } from '../errors/errors.js';
import type { Labels } from './labels.js';
import {
  ALL_SHAPES,
  type CellShape,
  type EntityKind,
  type PerKind,
  type PerShape,
  type Shape,
  SHAPES,
  SOLID_SHAPES,
} from './shapes.js';

/**
 * A plain object of typed arrays. Operations return a new mesh and never change their argument.
 *
 * Vertices, cells and sets share one run of *entity numbers*: vertices, edges, triangles, quads, tets, pyramids, wedges,
 * hexes, polygons, polyhedra, knives, sets. An *index* counts within one of these kinds.
 * Edges and faces are stored only where they carry something of their own.
 */
export interface Mesh {
  /** x, y, z of each vertex. */
  readonly coordinates: Float64Array;
  /** 2 for a mesh in a plane, whose z is 0. Default 3. */
  readonly dimension?: 2 | 3;
  readonly cells: Partial<Record<CellShape | 'knife', CellBlock>> & {
    polygon?: VertexLists;
    polyhedron?: PolyhedronBlock;
  };
  readonly tags: readonly Tag[];
  readonly sets: readonly EntitySet[];
  readonly classification?: Classification;
  /** Named groups and periodic links. Read them with `groupsOf` or `labelsOfMesh`, which also serve a mesh without. */
  readonly labels?: Labels;
}

export interface CellBlock {
  /** The corners of each cell, in the order of `SHAPES`. */
  readonly vertices: Int32Array;
  /** Each cell's nodes beyond its corners, if some are of a higher order. */
  readonly extraNodes?: ExtraNodes;
}

export interface ExtraNodes extends VertexLists {
  /** Readers state it. Without it, `writeMesh` assumes the standard order, and a format's own writer that of its files. */
  readonly order?: NodeOrder;
}

/** How a format lists the nodes of a cell that follow its corners. */
export interface NodeOrder {
  /**
   * The layouts of quadratic cells. Each node is named by the corners that it lies between: `'01 12 20'` is a triangle
   * of 6 nodes. Of two layouts with as many nodes, the first counts.
   */
  readonly quadratic: PerShape<readonly string[]>;
  /** Names the order of cubic and higher cells. Those pass only between formats that have the same. */
  readonly higher?: string;
  /** The higher cells have nodes on their edges only. */
  readonly isIncomplete?: boolean;
}

/** List `k` runs from `vertices[offsets[k]]` up to `vertices[offsets[k + 1]]`. */
export interface VertexLists {
  readonly offsets: Int32Array;
  readonly vertices: Int32Array;
}

export interface PolyhedronBlock {
  /** Polyhedron `k` has the faces from `offsets[k]` up to `offsets[k + 1]`. */
  readonly offsets: Int32Array;
  /** Entity numbers of polygons, triangles or quads. */
  readonly faces: Int32Array;
  /** 1 for each face that curls inward as it is stored. Absent if that is not known. */
  readonly isReversed?: Uint8Array;
}

export type TagValues = Uint8Array | Int32Array | Float64Array;

/**
 * What the components of a field mean. In 2-D, those with z are absent.
 * - `vector`: x, y, z.
 * - `symmetric`: xx, xy, yy, xz, yz, zz.
 * - `tensor`: row by row.
 * - `columns`: numbers that have nothing to do with the axes.
 */
export type FieldKind = 'scalar' | 'vector' | 'symmetric' | 'tensor' | 'columns';

/** Named values on entities. A cell passes its value to the cells that it is split into. */
export interface Tag {
  readonly name: string;
  /** 1 if `isVariable`. */
  readonly components: number;
  readonly columns: PerKind<TagColumn>;
  /** Where it is absent, `kindOf` goes by the number of components. */
  readonly kind?: FieldKind;
  /**
   * What the values are, if not numbers.
   * - `handle`: entity numbers in an `Int32Array`, or -1 for none. They follow when entities are renumbered.
   * - `opaque`: text or other bytes, in a `Uint8Array`.
   * - `bits`: one byte for each entity, whose lowest `bits` count.
   */
  readonly type?: 'handle' | 'opaque' | 'bits';
  readonly bits?: number;
  /** How a file stores the numbers, for where no array tells: there are no values, or they are integers of 64 bits. */
  readonly numberType?: 'boolean' | 'integer' | 'long' | 'float';
  /** Each value is a list of its own length, and each column has `offsets`. */
  readonly isVariable?: boolean;
  /** What an entity without a value counts as. */
  readonly defaultValue?: TagValues;
  /** The value of the mesh as a whole. */
  readonly meshValue?: TagValues;
  /** How MOAB is to keep the tag in memory. */
  readonly storage?: 'sparse' | 'dense' | 'mesh';
  /**
   * What an entity gets that is born inside another of a higher dimension.
   * - `mean` (default): a vertex gets the mean of the vertices it lies between; integers only if those agree.
   * - `host`: the value of the lowest stored cell that it lies in.
   * - `none`: no value.
   */
  readonly spread?: 'mean' | 'host' | 'none';
}

export interface TagColumn {
  /** One row of `components` values for each entity of the shape. */
  readonly values: TagValues;
  /** 1 for each entity that has a value. Absent when all have one. */
  readonly present?: Uint8Array;
  /** Of a variable tag: entity `k` has the values from `offsets[k]` up to `offsets[k + 1]`. */
  readonly offsets?: Int32Array;
}

export interface EntitySet {
  /** Empty if it has none. */
  readonly name: string;
  /** Entity numbers, which may be those of sets. */
  readonly members: Int32Array;
  /** Positions in `Mesh.sets`. They are no members, and each direction is listed on its own. */
  readonly children?: Int32Array;
  readonly parents?: Int32Array;
  /** The members are a list, whose order counts and which may repeat them. */
  readonly isOrdered?: boolean;
  /** MOAB is to let the members know that they are in this set. */
  readonly isTracking?: boolean;
}

/** Where entities lie on a geometric model. An edge or face that is not stored lies where its lowest stored host does. */
export interface Classification {
  /** The dimension of each model entity. */
  readonly dimensions: Uint8Array;
  /** The tag of each model entity. */
  readonly tags: Int32Array;
  /** For each vertex and cell, by entity number, a position in `dimensions` and `tags`. */
  readonly entityToModel: Int32Array;
}

const NO_CELLS = new Int32Array(0);

/** The corners of all cells of a shape; empty if there are none, and for polyhedra. */
export function cellVertices(mesh: Pick<Mesh, 'cells'>, shape: Shape): Int32Array {
  return (shape !== 'vertex' && shape !== 'polyhedron' && mesh.cells[shape]?.vertices) || NO_CELLS;
}

/** How many entities of a shape are stored. */
export function countOf(mesh: Pick<Mesh, 'cells' | 'coordinates'>, shape: Shape): number {
  if (shape === 'polygon' || shape === 'polyhedron') return (mesh.cells[shape]?.offsets.length ?? 1) - 1;
  return shape === 'vertex' ? mesh.coordinates.length / 3 : cellVertices(mesh, shape).length / SHAPES[shape].corners;
}

/** The entity number of the first entity of a kind. */
export function firstOf(mesh: Pick<Mesh, 'cells' | 'coordinates'>, kind: EntityKind): number {
  let first = 0;
  for (let k = 0; k < ALL_SHAPES.length && ALL_SHAPES[k] !== kind; k++) first += countOf(mesh, ALL_SHAPES[k]);
  return first;
}

/** Of vertices and cells. */
export function entityCount(mesh: Pick<Mesh, 'cells' | 'coordinates'>): number {
  return ALL_SHAPES.reduce((sum, shape) => sum + countOf(mesh, shape), 0);
}

/** Of tets, pyramids, wedges and hexes. A *solid number* is an entity number less `firstOf(mesh, 'tet')`. */
export function solidCount(mesh: Mesh): number {
  return SOLID_SHAPES.reduce((sum, shape) => sum + countOf(mesh, shape), 0);
}

/** The stored cells of one shape. */
export interface Block<S extends Shape = Shape> {
  readonly shape: S;
  /** The corners of all cells. Empty for polyhedra. */
  readonly vertices: Int32Array;
  /** 0 for polygons and polyhedra. */
  readonly corners: number;
  readonly count: number;
  /** Entity number of the first cell. */
  readonly first: number;
  /** How many cells the blocks before this one in the list hold. */
  readonly offset: number;
}

/** The blocks of those `shapes` that have cells, with what a loop over them needs. */
export function blocksOf<S extends Shape>(mesh: Mesh, shapes: readonly S[]): Block<S>[] {
  const blocks: Block<S>[] = [];
  let offset = 0;
  for (const shape of shapes) {
    const count = countOf(mesh, shape);
    if (count === 0) continue;
    const { corners } = SHAPES[shape];
    blocks.push({ shape, vertices: cellVertices(mesh, shape), corners, count, first: firstOf(mesh, shape), offset });
    offset += count;
  }
  return blocks;
}

/** The blocks of edges, of faces or of solids, whatever their shapes. */
export function blocksOfDimension(mesh: Mesh, dimension: number): Block[] {
  return blocksOf(
    mesh,
    ALL_SHAPES.filter((shape) => SHAPES[shape].dimension === dimension),
  );
}

/** The cells of the highest dimension. Vertices are no cells. */
export function topBlocksOf(mesh: Mesh): Block[] {
  return [3, 2, 1].map((dimension) => blocksOfDimension(mesh, dimension)).find(({ length }) => length > 0) ?? [];
}

/** The block that holds the cell at `position`, counted over all of `blocks`. */
export function blockAt<S extends Shape>(blocks: readonly Block<S>[], position: number): Block<S> {
  let k = blocks.length - 1;
  while (blocks[k].offset > position) k--;
  return blocks[k];
}

export function isLinear({ cells }: Mesh): boolean {
  const { polygon, polyhedron, knife, ...fixed } = cells;
  return !polygon && !polyhedron && !knife && !Object.values(fixed).some((block) => block?.extraNodes);
}

/** Operations know linear cells of the usual shapes only, and must not drop others in silence. */
export function requireLinear(mesh: Mesh): void {
  if (isLinear(mesh)) return;
  throw new MeshloomError({
    reason: 'this works on linear cells only, and the mesh has polygons, polyhedra, knives or cells of a higher order',
    remedy: 'Take `linearPart` of it first.',
  });
}

/** Whether a tag holds the same count of plain numbers on each entity, as most formats need. */
export function holdsNumbers({ type, isVariable }: Tag): boolean {
  return (type === undefined || type === 'bits') && !isVariable;
}

export function findTag(mesh: Mesh, name: string): Tag | undefined {
  return mesh.tags.find((tag) => tag.name === name);
}

/** Adds a tag, in place of any other of that name. */
export function withTag(mesh: Mesh, tag: Tag): Mesh {
  return { ...mesh, tags: [...mesh.tags.filter(({ name }) => name !== tag.name), tag] };
}
