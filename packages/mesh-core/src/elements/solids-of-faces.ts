import { SHAPES, SOLID_SHAPES } from '../mesh/shapes.js';
import type { Faces } from './face-list.js';

export interface FoundSolids {
  /** For each cell, a position in `SOLID_SHAPES`, or `POLYHEDRON`, or `FACELESS`. */
  readonly cellToShape: Uint8Array;
  /** By that position: the corners of its cells, in their order. */
  readonly corners: readonly Int32Array[];
}

export const TET = 0;
const PYRAMID = 1;
export const POLYHEDRON = 4;
const FACELESS = 5;
/** A cell's faces are counted in one byte: 1 for a triangle and 8 for a quad. This stands for any more, or any other. */
const IRREGULAR = 255;
const TALLIES = SOLID_SHAPES.map((shape) =>
  SHAPES[shape].faces.reduce((sum, { length }) => sum + (length === 3 ? 1 : 8), 0),
);
const CORNERS = Uint8Array.from(SOLID_SHAPES, (shape) => SHAPES[shape].corners);
const BASES = Uint8Array.from(SOLID_SHAPES, (shape) => SHAPES[shape].faces[0].length);

/** Recognises pyramids, wedges and hexes in a few passes over the faces, without listing the faces of each cell. */
export function findSolids(faces: Faces, cellCount: number): FoundSolids {
  const tallies = new Uint8Array(cellCount);
  for (const cells of [faces.owners, faces.neighbours]) tallyFaces(tallies, faces.offsets, cells);
  const tallyToShape = new Uint8Array(256).fill(POLYHEDRON).fill(FACELESS, 0, 1);
  TALLIES.forEach((tally, shape) => (tallyToShape[tally] = shape === TET ? POLYHEDRON : shape));
  const cellToShape = tallies.map((tally) => tallyToShape[tally]);
  for (;;) {
    const found = new CornerFinder(faces, cellToShape);
    // A cell can have the faces of a shape and not be one. It is a polyhedron in the second round.
    if (found.isRegular) return { cellToShape, corners: found.split() };
  }
}

function tallyFaces(tallies: Uint8Array, offsets: Int32Array, cells: Int32Array): void {
  for (let face = 0; face < cells.length; face++) {
    const cell = cells[face];
    if (cell < 0) continue;
    const size = offsets[face + 1] - offsets[face];
    const tally = tallies[cell];
    tallies[cell] = size === 3 && (tally & 7) < 4 ? tally + 1 : size === 4 && tally < 48 ? tally + 8 : IRREGULAR;
  }
}

/** One face of a cell becomes its base. Each other corner is where an edge leads from the base. */
class CornerFinder {
  isRegular = true;
  private readonly ends = [0, 0, 0, 0];
  /** Where each cell's corners start in `corners`. */
  private readonly starts: Uint32Array;
  private readonly corners: Int32Array;

  constructor(
    private readonly faces: Faces,
    private readonly cellToShape: Uint8Array,
  ) {
    const starts = (this.starts = new Uint32Array(cellToShape.length));
    let total = 0;
    for (let shape = PYRAMID; shape < POLYHEDRON; this.ends[shape++] = total) {
      for (let cell = 0; cell < starts.length; cell++) {
        if (cellToShape[cell] !== shape) continue;
        starts[cell] = total;
        total += CORNERS[shape];
      }
    }
    this.corners = new Int32Array(total).fill(-1);
    this.setBases(faces.owners, -1);
    this.setBases(faces.neighbours, 1);
    for (const cells of [faces.owners, faces.neighbours]) this.setTops(cells);
    this.checkCorners();
  }

  split(): Int32Array[] {
    return this.ends.map((end, shape) => this.corners.subarray(this.ends[shape - 1] ?? 0, end));
  }

  /** A base curls into its cell, so an owner takes it backward. */
  private setBases(cells: Int32Array, step: number): void {
    const [{ offsets, vertices }, { cellToShape, starts, corners }] = [this.faces, this];
    for (let face = 0; face < cells.length; face++) {
      const cell = cells[face];
      if (cell < 0 || cellToShape[cell] >= POLYHEDRON) continue;
      const size = offsets[face + 1] - offsets[face];
      const start = starts[cell];
      if (corners[start] >= 0 || size !== BASES[cellToShape[cell]]) continue;
      const first = step > 0 ? offsets[face] : offsets[face + 1] - 1;
      for (let k = 0; k < size; k++) corners[start + k] = vertices[first + step * k];
    }
  }

  private setTops(cells: Int32Array): void {
    const [{ offsets, vertices }, { cellToShape, starts, corners }] = [this.faces, this];
    for (let face = 0; face < cells.length; face++) {
      const cell = cells[face];
      if (cell < 0 || cellToShape[cell] >= POLYHEDRON) continue;
      const start = starts[cell];
      const base = BASES[cellToShape[cell]];
      const hasTip = cellToShape[cell] === PYRAMID;
      let last = vertices[offsets[face + 1] - 1];
      let lastPlace = placeIn(corners, start, base, last);
      for (let at = offsets[face]; at < offsets[face + 1]; at++) {
        const vertex = vertices[at];
        const place = placeIn(corners, start, base, vertex);
        if (place < 0 !== lastPlace < 0) {
          const slot = start + base + (hasTip ? 0 : Math.max(place, lastPlace));
          const top = place < 0 ? vertex : last;
          if (corners[slot] < 0) corners[slot] = top;
          else if (corners[slot] !== top) this.giveUp(cell);
        }
        last = vertex;
        lastPlace = place;
      }
    }
  }

  private checkCorners(): void {
    const { cellToShape, starts, corners } = this;
    for (let cell = 0; cell < starts.length; cell++) {
      if (cellToShape[cell] >= POLYHEDRON) continue;
      const start = starts[cell];
      for (let k = CORNERS[cellToShape[cell]] - 1; k > 0; k--)
        if (corners[start + k] < 0 || placeIn(corners, start, k, corners[start + k]) >= 0) this.giveUp(cell);
    }
  }

  private giveUp(cell: number): void {
    this.cellToShape[cell] = POLYHEDRON;
    this.isRegular = false;
  }
}

function placeIn(corners: Int32Array, start: number, count: number, vertex: number): number {
  let place = -1;
  for (let k = 0; k < count; k++) if (corners[start + k] === vertex) place = k;
  return place;
}
