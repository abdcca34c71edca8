import { EntityTable } from './entity-table.js';
import { accumulate, type Lists } from './index-arrays.js';
import { blocksOf, countOf, type Mesh } from './mesh.js';
import { CELL_SHAPES, type CellShape, type FaceShape, SHAPES, SOLID_SHAPES } from './shapes.js';

export type SideShape = 'edge' | FaceShape;
export const SIDE_SHAPES: readonly SideShape[] = ['edge', 'triangle', 'quad'];

/** Edges or faces of one shape. The stored ones come first, under their own indices. */
export interface DerivedEntities {
  readonly table: EntityTable;
  /** The entity number of the lowest stored cell that is, or holds, each of them. */
  readonly hosts: Int32Array;
}

/** The corner lists of a cell's edges, or of its faces of one shape. */
export function sidesOfShape(cell: CellShape, side: SideShape): readonly (readonly number[])[] {
  const { edges, faces } = SHAPES[cell];
  return side === 'edge' ? edges : faces.filter((face) => face.length === SHAPES[side].corners);
}

/** The edges, triangles or quads of the cells of `hostShapes`. */
export function entitiesOfBlocks(mesh: Mesh, shape: SideShape, hostShapes: readonly CellShape[]): DerivedEntities {
  const blocks = blocksOf(mesh, hostShapes);
  const capacity = blocks.reduce((sum, block) => sum + block.count * sidesOfShape(block.shape, shape).length, 0);
  const table = new EntityTable(SHAPES[shape].corners, capacity > 0 ? countOf(mesh, 'vertex') : 0, capacity);
  const hosts = new Int32Array(capacity);
  for (const { shape: hostShape, vertices, corners, count, first } of blocks) {
    const sides = sidesOfShape(hostShape, shape);
    for (let cell = 0; cell < count; cell++) {
      for (let side = 0; side < sides.length; side++) {
        const next = table.count;
        if (table.add(vertices, cell * corners, sides[side]) === next) hosts[next] = first + cell;
      }
    }
    if (hostShape === shape && table.count < count) throw new RangeError(`The mesh stores one ${shape} twice.`);
  }
  return { table, hosts: hosts.subarray(0, table.count) };
}

// Keyed by `cells`, which meshes share that differ only in tags or coordinates.
const cache = new WeakMap<Mesh['cells'], Partial<Record<SideShape, DerivedEntities>>>();

/** All edges, triangles or quads of a mesh. The result is cached. */
export function deriveEntities(mesh: Mesh, shape: SideShape): DerivedEntities {
  const derived = cache.get(mesh.cells) ?? {};
  cache.set(mesh.cells, derived);
  return (derived[shape] ??= entitiesOfBlocks(mesh, shape, CELL_SHAPES));
}

/** The solids on the two sides of faces. */
export interface FaceSides {
  /** Two solid numbers a face, -1 for none. */
  readonly solids: Int32Array;
  /** Which face of each of those solids it is. */
  readonly localFaces: Uint8Array;
  /** A face that has more than two solids, or -1. */
  readonly crowdedFace: number;
}

/** Finds the solids beside each face of `table`. */
export function findFaceSides(mesh: Mesh, table: EntityTable): FaceSides {
  const solids = new Int32Array(2 * table.count).fill(-1);
  const localFaces = new Uint8Array(2 * table.count);
  let crowdedFace = -1;
  for (const { shape, vertices, corners, count, offset } of table.count > 0 ? blocksOf(mesh, SOLID_SHAPES) : []) {
    const { faces } = SHAPES[shape];
    for (let cell = 0; cell < count; cell++) {
      for (let local = 0; local < faces.length; local++) {
        const face = faces[local].length === table.corners ? table.find(vertices, cell * corners, faces[local]) : -1;
        if (face < 0) continue;
        const side = 2 * face + (solids[2 * face] < 0 ? 0 : 1);
        if (solids[side] >= 0) crowdedFace = face;
        solids[side] = offset + cell;
        localFaces[side] = local;
      }
    }
  }
  return { solids, localFaces, crowdedFace };
}

/** For each vertex, the solid numbers of the solids around it. */
export function solidsAroundVertices(mesh: Mesh): Lists {
  const blocks = blocksOf(mesh, SOLID_SHAPES);
  const offsets = new Int32Array(countOf(mesh, 'vertex') + 1);
  for (const { vertices } of blocks) for (let i = 0; i < vertices.length; i++) offsets[vertices[i] + 1]++;
  accumulate(offsets);
  const items = new Int32Array(offsets[offsets.length - 1]);
  const next = offsets.slice();
  for (const { vertices, corners, count, offset } of blocks) {
    for (let cell = 0, at = 0; cell < count; cell++) {
      for (let k = 0; k < corners; k++) items[next[vertices[at++]]++] = offset + cell;
    }
  }
  return { offsets, items };
}
