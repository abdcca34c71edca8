import { markIndices } from '../arrays/index-arrays.js';
import { type Block, blocksOf, countOf, firstOf, type Mesh } from '../mesh/mesh.js';
import { type Shape, SHAPES, SOLID_SHAPES } from '../mesh/shapes.js';
import type { EntityTable } from './entity-table.js';

const CELLS_AT_ONCE = 1024;

/** The solids on the two sides of faces. */
export interface FaceSides {
  /** Two solid numbers a face, -1 for none. */
  readonly solids: Int32Array;
  /** Which face of each of those solids it is. */
  readonly localFaces: Uint8Array;
  /** A face that has more than two solids, or -1. */
  crowdedFace: number;
}

/** Finds the solids beside each face of `table`, among those of `shapes`. */
export function findFaceSides(mesh: Mesh, table: EntityTable, shapes: readonly Shape[] = SOLID_SHAPES): FaceSides {
  const sides = {
    solids: new Int32Array(2 * table.count).fill(-1),
    localFaces: new Uint8Array(2 * table.count),
    crowdedFace: -1,
  };
  // A table of boundary faces touches few vertices, and a face on other vertices need not be looked up.
  const isTouched = markIndices(countOf(mesh, 'vertex'), [table.vertices]);
  for (const block of table.count > 0 ? blocksOf(mesh, shapes) : []) {
    const offset = block.first - firstOf(mesh, 'tet');
    noteSides(sides, table, { ...block, offset }, cellsTouching(block, isTouched, table.corners));
  }
  return sides;
}

/** The cells with at least `least` marked corners. */
export function cellsTouching({ vertices, corners, count }: Block, isMarked: Uint8Array, least: number): Int32Array {
  const cells = new Int32Array(count);
  let size = 0;
  // A small function that is called often is compiled sooner than one long loop.
  for (let cell = 0; corners > 0 && cell < count; cell += CELLS_AT_ONCE)
    size = addTouching(cells, size, vertices, corners, cell, Math.min(cell + CELLS_AT_ONCE, count), isMarked, least);
  return cells.subarray(0, size);
}

function addTouching(
  cells: Int32Array,
  size: number,
  vertices: Int32Array,
  corners: number,
  first: number,
  end: number,
  isMarked: Uint8Array,
  least: number,
): number {
  for (let cell = first, at = first * corners; cell < end; cell++, at += corners) {
    let marked = isMarked[vertices[at]] + isMarked[vertices[at + 1]];
    // Two corners often rule a tet out.
    if (marked + corners - 2 < least) continue;
    if (corners === 4) marked += isMarked[vertices[at + 2]] + isMarked[vertices[at + 3]];
    else for (let k = 2; k < corners; k++) marked += isMarked[vertices[at + k]];
    if (marked >= least) cells[size++] = cell;
  }
  return size;
}

function noteSides(
  sides: FaceSides,
  table: EntityTable,
  { shape, vertices, corners, offset }: Block,
  cells: Int32Array,
): void {
  const { solids, localFaces } = sides;
  const { faces } = SHAPES[shape];
  for (let i = 0; i < cells.length; i++) {
    for (let local = 0; local < faces.length; local++) {
      const face = faces[local].length === table.corners ? table.find(vertices, cells[i] * corners, faces[local]) : -1;
      if (face < 0) continue;
      const side = 2 * face + (solids[2 * face] < 0 ? 0 : 1);
      if (solids[side] >= 0) sides.crowdedFace = face;
      solids[side] = offset + cells[i];
      localFaces[side] = local;
    }
  }
}
