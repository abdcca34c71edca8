import { type CellShape, type Mesh, type PerShape, SHAPES } from '@meshloom/mesh-core';
import { concatenate, permuteCorners } from '@meshloom/mesh-core/arrays';
import { CELL_SHAPES } from '@meshloom/mesh-core/mesh';
import type { TextScanner } from '@meshloom/mesh-core/text';
import { CODES, WEDGE_ORDER } from './element-types.js';

/** The cells of one section, by shape. */
export type CellList = PerShape<Int32Array>;

/** The cells of one shape so far, and how to scan more of them. */
interface Run {
  readonly shape: CellShape;
  readonly corners: number;
  readonly key: number;
  readonly columns: string;
  readonly integers: Int32Array;
  count: number;
}

const SHAPE_BY_CODE = new Map(CELL_SHAPES.map((shape) => [CODES[shape], shape]));
/** A marker may list single vertices, which are no cells. */
const VERTEX_CODE = 1;

/** Reads lines of a code, the corners and perhaps an index. All must be of one `dimension`. */
export function readCells(scanner: TextScanner, count: number, dimension: number): CellList {
  const runs = new Map<number, Run>();
  for (let line = 0; line < count;) {
    const code = scanner.integer('the type of an element');
    if (code === VERTEX_CODE) {
      skipSurplus(scanner, 3, 'a vertex');
      line++;
      continue;
    }
    const run = runs.get(code) ?? startRun(shapeOf(scanner, code, dimension), code, count - line);
    runs.set(code, run);
    const { corners, columns, integers, count: first } = run;
    for (let k = 0; k < corners; k++) integers[first * corners + k] = scanner.integer('the index of a point');
    skipSurplus(scanner, 1, 'an element of this type');
    run.count = scanner.plainRows(columns, first + 1, first + count - line, run);
    line += run.count - first;
  }
  return Object.fromEntries(
    Array.from(runs.values(), ({ shape, corners, integers, count: own }) => [
      shape,
      own * corners < integers.length ? integers.slice(0, own * corners) : integers,
    ]),
  );
}

function startRun(shape: CellShape, key: number, most: number): Run {
  const { corners } = SHAPES[shape];
  // Pages that stay untouched cost no memory.
  return {
    shape,
    corners,
    key,
    columns: `k${'i'.repeat(corners)}?$`,
    integers: new Int32Array(most * corners),
    count: 0,
  };
}

function shapeOf(scanner: TextScanner, code: number, dimension: number): CellShape {
  const shape = SHAPE_BY_CODE.get(code);
  if (!shape)
    throw scanner.fault(
      `elements of type ${code} cannot be read`,
      'Check the count above. Only linear elements are read.',
    );
  if (SHAPES[shape].dimension !== dimension)
    throw scanner.fault(`a ${shape} stands where a ${dimension}-D element is due`, 'Check NDIME.');
  return shape;
}

/** A line may end in indices that say nothing. More numbers than `most` mean that it was misread. */
export function skipSurplus(scanner: TextScanner, most: number, what: string): void {
  for (let left = most; !scanner.isAtLineEnd(); left--) {
    if (left === 0)
      throw scanner.fault(`the line has more numbers than ${what} takes`, 'Check NDIME, and the lines before.');
    scanner.integer('an index');
  }
}

export function joinCells(lists: readonly CellList[]): Mesh['cells'] {
  const cells: Mesh['cells'] = {};
  for (const shape of CELL_SHAPES) {
    const pieces = lists.map((list) => list[shape]).filter((piece) => piece !== undefined);
    if (pieces.length === 0) continue;
    const vertices = concatenate(pieces);
    cells[shape] = { vertices: shape === 'wedge' ? permuteCorners(vertices, WEDGE_ORDER) : vertices };
  }
  return cells;
}
