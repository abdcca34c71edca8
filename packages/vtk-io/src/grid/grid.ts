import type { TagValues } from '@meshloom/mesh-core';
import type { CellEnds } from './cell-ends.js';

export interface DataArray {
  readonly name: string;
  readonly components: number;
  readonly values: TagValues;
  /** The names of the components, where the file gives them. */
  readonly componentNames?: readonly string[];
}

/** A VTK unstructured grid, as every kind of VTK file gives it. */
export interface Grid {
  readonly points: Float64Array;
  readonly types: Uint8Array;
  /** Where each cell's points end in `connectivity`. */
  readonly ends: CellEnds;
  /** For a polyhedron: its number of faces, and then for each face the number of its points and those points. */
  readonly connectivity: Int32Array;
  readonly pointData: readonly DataArray[];
  readonly cellData: readonly DataArray[];
  readonly fieldData: readonly DataArray[];
  /** What the file holds beside all that. */
  readonly extras?: readonly string[];
}

/** The points of one cell. */
export const pointsOf = (
  { ends, connectivity }: { readonly ends: CellEnds | Int32Array; readonly connectivity: Int32Array },
  cell: number,
): Int32Array => connectivity.subarray(cell > 0 ? ends.at(cell - 1) : 0, ends.at(cell));

/** The faces in the list of a polyhedron, or nothing if its counts do not fit. */
export function facesOf(list: Int32Array): Int32Array[] | undefined {
  const faces: Int32Array[] = [];
  let at = 1;
  for (; at < list.length && list[at] >= 3; at += list[at] + 1) faces.push(list.subarray(at + 1, at + 1 + list[at]));
  return at === list.length && faces.length === list[0] && faces.length > 0 ? faces : undefined;
}

/** VTK's order of a symmetric tensor. */
export const SYMMETRIC_COMPONENTS: readonly string[] = ['xx', 'yy', 'zz', 'xy', 'yz', 'xz'];
