import { concatenate, endOfProgression } from '@meshloom/mesh-core/arrays';
import { POLY_LINE, POLY_VERTEX, POLYGON, STRIP } from '../grid/cell-types.js';
import type { Grid } from '../grid/grid.js';

export type CellLists = Pick<Grid, 'ends' | 'connectivity'>;

export const NO_CELLS: CellLists = { ends: new Int32Array(0), connectivity: new Int32Array(0) };

/** The cells of polygonal data, from its vertices, lines, polygons and strips. Its cell data has them in that order. */
export function cellsOfPolyData(kinds: readonly CellLists[]): CellLists & Pick<Grid, 'types'> {
  const codes = [POLY_VERTEX, POLY_LINE, POLYGON, STRIP];
  return {
    ...joinLists(kinds),
    types: concatenate(kinds.map(({ ends }, k) => new Uint8Array(ends.length).fill(codes[k]))),
  };
}

export function joinLists(lists: readonly CellLists[]): CellLists {
  let end = 0;
  const shifted = lists.map(({ ends, connectivity }) => {
    const start = end;
    end += connectivity.length;
    return start === 0 ? ends : ends.map((own) => own + start);
  });
  return { ends: concatenate(shifted), connectivity: concatenate(lists.map(({ connectivity }) => connectivity)) };
}

/** The position of the first offset that is below the one before it, or below 0. -1 if there is none. */
export function findFall(offsets: Int32Array): number {
  for (let at = 0; at < offsets.length;) {
    const step = offsets[at] - (at > 0 ? offsets[at - 1] : 0);
    if (step < 0) return at;
    at = endOfProgression(offsets, at, step);
  }
  return -1;
}
