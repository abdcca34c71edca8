import { accumulate, type Lists } from '../arrays/index-arrays.js';
import { type Block, blocksOf, countOf, type Mesh } from '../mesh/mesh.js';
import { CELL_SHAPES, type CellShape, type FaceShape, SHAPES, SOLID_SHAPES } from '../mesh/shapes.js';
import { EntityTable } from './entity-table.js';
import type { FaceSides } from './face-sides.js';

type Corners = readonly (readonly number[])[];

export type SideShape = 'edge' | FaceShape;
export const SIDE_SHAPES: readonly SideShape[] = ['edge', 'triangle', 'quad'];

/** Edges or faces of one shape. The stored ones come first, under their own indices. */
export interface DerivedEntities {
  readonly table: EntityTable;
  /** The entity number of the lowest stored cell that is, or holds, each of them. */
  readonly hosts: Int32Array;
}

interface DerivedFaces extends DerivedEntities, FaceSides {
  /** Whether two solids list a face in one direction, and so lie on one side of it. */
  hasFold: boolean;
}
type Derived = Partial<Record<SideShape, DerivedEntities | DerivedFaces>>;

/** The corner lists of a cell's edges, or of its faces of one shape. */
export function sidesOfShape(cell: CellShape, side: SideShape): Corners {
  const { edges, faces } = SHAPES[cell];
  return side === 'edge' ? edges : faces.filter((face) => face.length === SHAPES[side].corners);
}

/** The stored entities of a shape, in a table and a list of hosts that have room for `room` more. */
export function startEntities(mesh: Mesh, shape: SideShape, room: number): DerivedEntities {
  const capacity = countOf(mesh, shape) + room;
  const table = new EntityTable(SHAPES[shape].corners, capacity > 0 ? countOf(mesh, 'vertex') : 0, capacity);
  const hosts = new Int32Array(capacity);
  for (const block of blocksOf(mesh, [shape])) addSides(table, hosts, block, sidesOfShape(shape, shape));
  if (table.count < countOf(mesh, shape)) throw new RangeError(`The mesh stores one ${shape} twice.`);
  return { table, hosts };
}

/** The stored edges, triangles or quads, and then those of the cells of `hostShapes`. */
export function entitiesOfBlocks(mesh: Mesh, shape: SideShape, hostShapes: readonly CellShape[] = []): DerivedEntities {
  const blocks = blocksOf(mesh, hostShapes).filter((block) => block.shape !== shape);
  const room = blocks.reduce((sum, block) => sum + block.count * sidesOfShape(block.shape, shape).length, 0);
  const { table, hosts } = startEntities(mesh, shape, room);
  for (const block of blocks) addSides(table, hosts, block, sidesOfShape(block.shape, shape));
  return { table, hosts: hosts.subarray(0, table.count) };
}

function addSides(
  table: EntityTable,
  hosts: Int32Array,
  { vertices, corners, count, first }: Block<CellShape>,
  sides: Corners,
): void {
  for (let cell = 0; cell < count; cell++) {
    for (let side = 0; side < sides.length; side++) {
      // The host is noted ahead, where it stays if the side turns out to be new.
      hosts[table.count] = first + cell;
      table.add(vertices, cell * corners, sides[side]);
    }
  }
}

// Keyed by `cells`, which meshes share that differ only in tags or coordinates. Entity numbers follow the vertex count.
const cache = new WeakMap<Mesh['cells'], Derived & { vertexCount: number }>();

function derivedOf(mesh: Mesh): Derived {
  const [known, vertexCount] = [cache.get(mesh.cells), countOf(mesh, 'vertex')];
  const derived = known?.vertexCount === vertexCount ? known : { vertexCount };
  cache.set(mesh.cells, derived);
  return derived;
}

/** All edges, triangles or quads of a mesh. The result is cached. */
export function deriveEntities(mesh: Mesh, shape: SideShape): DerivedEntities {
  return (derivedOf(mesh)[shape] ??= entitiesOfBlocks(mesh, shape, CELL_SHAPES));
}

/** As `deriveEntities`, with the solids beside each face. One pass finds both. */
export function deriveFaces(mesh: Mesh, shape: FaceShape): DerivedFaces {
  const derived = derivedOf(mesh);
  const known = derived[shape];
  if (known && 'solids' in known) return known;
  const blocks = blocksOf(mesh, SOLID_SHAPES);
  const room = blocks.reduce((sum, block) => sum + block.count * sidesOfShape(block.shape, shape).length, 0);
  const { table, hosts } = startEntities(mesh, shape, room);
  const solids = new Int32Array(2 * hosts.length).fill(-1, 0, 2 * table.count);
  const faces = { table, hosts, solids, localFaces: new Uint8Array(solids.length), crowdedFace: -1, hasFold: false };
  const curls = new Uint8Array(hosts.length);
  for (const block of blocks) addFaces(faces, curls, block);
  return (derived[shape] = {
    ...faces,
    hosts: hosts.subarray(0, table.count),
    solids: solids.subarray(0, 2 * table.count),
    localFaces: faces.localFaces.subarray(0, 2 * table.count),
  });
}

/** `curls` has 1 for each face that its latest solid lists from the lowest vertex toward the lower neighbour. */
function addFaces(found: DerivedFaces, curls: Uint8Array, block: Block<CellShape>): void {
  const [{ table, hosts, solids, localFaces }, { shape, vertices, corners, count, first, offset }] = [found, block];
  const { faces } = SHAPES[shape];
  const locals = [...faces.keys()].filter((local) => faces[local].length === table.corners);
  for (let cell = 0, start = 0; cell < count; cell++, start += corners) {
    for (let k = 0; k < locals.length; k++) {
      const own = faces[locals[k]];
      const a = vertices[start + own[0]];
      const b = vertices[start + own[1]];
      const c = vertices[start + own[2]];
      const d = own.length === 3 ? -1 : vertices[start + own[3]];
      const known = table.count;
      const face = d < 0 ? table.locateTriangle(a, b, c, true) : table.locateQuad(a, b, c, d, true);
      // The sign bits of differences compare without a branch.
      const curl =
        (d < 0 ? ~((a - b) ^ (b - c) ^ (c - a)) : (a - c) ^ (b - d) ^ (Math.min(a, c) - Math.min(b, d))) >>> 31;
      let side = 2 * face;
      if (face === known) {
        hosts[face] = first + cell;
        solids[side + 1] = -1;
      } else if (solids[side] >= 0) {
        if (solids[++side] >= 0) found.crowdedFace = face;
        if (curls[face] === curl) found.hasFold = true;
      }
      curls[face] = curl;
      solids[side] = offset + cell;
      localFaces[side] = locals[k];
    }
  }
}

/** For each vertex, the solid numbers of the solids around it. */
export function solidsAroundVertices(mesh: Mesh): Lists {
  const blocks = blocksOf(mesh, SOLID_SHAPES);
  const offsets = new Int32Array(countOf(mesh, 'vertex') + 1);
  for (const { vertices } of blocks) countUses(offsets.subarray(1), vertices);
  accumulate(offsets);
  const [items, next] = [new Int32Array(offsets[offsets.length - 1]), offsets.slice()];
  for (const block of blocks) listUsers(items, next, block);
  return { offsets, items };
}

function countUses(counts: Int32Array, vertices: Int32Array): void {
  for (let at = 0; at < vertices.length; at++) counts[vertices[at]]++;
}

function listUsers(items: Int32Array, next: Int32Array, { vertices, corners, count, offset }: Block<CellShape>): void {
  for (let cell = 0, at = 0; cell < count; cell++)
    for (let k = 0; k < corners; k++) items[next[vertices[at++]]++] = offset + cell;
}
