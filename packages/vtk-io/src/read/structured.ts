import { CellEnds } from '../grid/cell-ends.js';
import type { Grid } from '../grid/grid.js';

/** For lattices of 0 to 3 dimensions: VTK's type of their cells, and its corners as steps along the axes, bit by bit. */
const LATTICE_CELLS = [
  [1, [0]],
  [3, [0, 1]],
  [9, [0, 1, 3, 2]],
  [12, [0, 1, 3, 2, 4, 5, 7, 6]],
] as const;

/** The points of a lattice, with x running fastest. */
export function pointsOfAxes([xs, ys, zs]: readonly Float64Array[]): Float64Array {
  const points = new Float64Array(3 * xs.length * ys.length * zs.length);
  let at = 0;
  for (const z of zs) for (const y of ys) for (const x of xs) [points[at++], points[at++], points[at++]] = [x, y, z];
  return points;
}

/** The cells of a lattice with these numbers of points along its axes. */
export function cellsOfLattice(sizes: readonly number[]): Pick<Grid, 'types' | 'ends' | 'connectivity'> {
  const strides = [1, sizes[0], sizes[0] * sizes[1]].filter((_, axis) => sizes[axis] > 1);
  const [type, corners] = LATTICE_CELLS[strides.length];
  const shifts = corners.map((corner) => strides.reduce((sum, stride, bit) => sum + ((corner >> bit) & 1) * stride, 0));
  const [nx, ny, nz] = sizes.map((size) => Math.max(size - 1, 1));
  const ends = new CellEnds().add(nx * ny * nz, shifts.length);
  const connectivity = new Int32Array(ends.total);
  for (let k = 0, at = 0; k < nz; k++)
    for (let j = 0; j < ny; j++)
      for (let i = 0; i < nx; i++)
        for (const shift of shifts) connectivity[at++] = i + sizes[0] * (j + sizes[1] * k) + shift;
  return { types: new Uint8Array(ends.length).fill(type), ends, connectivity };
}
