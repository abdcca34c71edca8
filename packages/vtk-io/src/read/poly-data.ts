import { concatenate } from '@meshloom/mesh-core/arrays';
import { CellEnds } from '../grid/cell-ends.js';
import { POLY_LINE, POLY_VERTEX, POLYGON, STRIP } from '../grid/cell-types.js';
import type { Grid } from '../grid/grid.js';

export type CellLists = Pick<Grid, 'ends' | 'connectivity'>;

export const NO_CELLS: CellLists = { ends: new CellEnds(), connectivity: new Int32Array(0) };

/** The cells of polygonal data, from its vertices, lines, polygons and strips. Its cell data has them in that order. */
export function cellsOfPolyData(kinds: readonly CellLists[]): CellLists & Pick<Grid, 'types'> {
  const codes = [POLY_VERTEX, POLY_LINE, POLYGON, STRIP];
  return {
    ...joinLists(kinds),
    types: concatenate(kinds.map(({ ends }, k) => new Uint8Array(ends.length).fill(codes[k]))),
  };
}

export function joinLists(lists: readonly CellLists[]): CellLists {
  return {
    ends: lists.reduce((all, { ends }) => all.addAll(ends), new CellEnds()),
    connectivity: concatenate(lists.map(({ connectivity }) => connectivity)),
  };
}
