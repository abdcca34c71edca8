import {
  type CellBlock,
  type CellShape,
  type Mesh,
  MeshloomError,
  type PerShape,
  type Shape,
  SHAPES,
} from '@meshloom/mesh-core';
import {
  type Element,
  facesOfCollapsed,
  hasCollapsedCell,
  solidOfFaces,
  standardSide,
} from '@meshloom/mesh-core/elements';
import { solidVolume } from '@meshloom/mesh-core/geometry';
import { CELL_SHAPES, withOrder } from '@meshloom/mesh-core/mesh';
import { counted } from '@meshloom/mesh-core/text';
import {
  CELL_TYPES,
  CORNER_TYPES,
  LAGRANGE_TO_QUADRATIC,
  POLY_LINE,
  POLY_VERTEX,
  POLYGON,
  POLYHEDRON,
  PRISM_SIDES,
  ROW_TYPES,
  STRIP,
  VERTEX,
  VTK_NODE_ORDER,
  WEDGE_MIRROR,
} from '../grid/cell-types.js';
import { facesOf, type Grid, pointsOf } from '../grid/grid.js';

/** Cells of the grid that follow one another and become one cell of the mesh each. */
export interface Run {
  readonly first: number;
  readonly count: number;
}

export interface SortedCells {
  /** Without the polyhedra. */
  readonly cells: Mesh['cells'];
  /** For each shape, the cells of the grid that it came from. */
  readonly origins: PerShape<Run[]>;
  /** The faces of each polyhedron. */
  readonly polyhedra: Int32Array[][];
  readonly extras: string[];
}

/** Cells of one shape and number of nodes. */
interface Piece extends Run {
  readonly nodes: Int32Array;
}

/** Of `vtkGhostType`: a copy of another piece's cell, or a hidden cell. */
const GHOST_BITS = 1 | 32;
const TYPE_BY_CODE = new Map(CELL_TYPES.map((type) => [type.code, type]));

/** Sorts the cells of a grid by shape. A run of cells of one type is not copied. */
export function sortCells(grid: Grid, file: string): SortedCells {
  const { types, ends, connectivity } = grid;
  const ghosts = grid.cellData.find(({ name }) => name === 'vtkGhostType')?.values;
  const [pieces, polyhedra, counts] = [{} as PerShape<Piece[]>, [] as Int32Array[][], { points: 0, reduced: 0 }];
  for (let first = 0, end = 0, endOfType = 0; first < types.length; first = end) {
    const start = first > 0 ? ends.at(first - 1) : 0;
    const [width, isGhost] = [ends.at(first) - start, Boolean(ghosts && ghosts[first] & GHOST_BITS)];
    if (first >= endOfType) endOfType = endOfEqual(types, first, ends.endOfRun(first));
    end = ghosts ? endOfEqual(ghosts, first, endOfType) : endOfType;
    if (isGhost) continue;
    const add = (shape: Shape, nodes: Int32Array, run: Run = { first, count: end - first }): void =>
      void (pieces[shape] ??= []).push({ ...run, nodes });
    const addEach = (shape: Shape, split: (points: Int32Array) => number[][]): void => {
      for (let cell = first; cell < end; cell++)
        for (const nodes of split(pointsOf(grid, cell))) add(shape, Int32Array.from(nodes), { first: cell, count: 1 });
    };
    const [code, all] = [types[first], connectivity.subarray(start, ends.at(end - 1))];
    const quadratic = TYPE_BY_CODE.get(LAGRANGE_TO_QUADRATIC[code]);
    const type = quadratic?.nodes === width ? quadratic : TYPE_BY_CODE.get(code);
    const byCorners = CELL_SHAPES.find((shape) => CORNER_TYPES[shape].includes(code));
    if (
      type?.nodes === width &&
      hasCollapsedCell({
        shape: type.shape,
        nodes: all,
        width,
        first,
        count: end - first,
        dimension: SHAPES[type.shape].dimension,
      })
    ) {
      for (let cell = first; cell < end; cell++) {
        const { shape, nodes, faces } = withoutRepeats({ shape: type.shape, nodes: pointsOf(grid, cell) });
        add(shape, Int32Array.from(nodes), { first: cell, count: 1 });
        if (faces) polyhedra.push(faces.map((face) => Int32Array.from(face)));
      }
    } else if (type?.nodes === width) add(type.shape, all);
    else if (code === POLYGON && width >= 3) add(width === 3 ? 'triangle' : width === 4 ? 'quad' : 'polygon', all);
    else if ((code === POLY_LINE || code === POLYGON) && width === 2) add('edge', all);
    else if (code === POLY_LINE)
      addEach('edge', (points) => Array.from(points.subarray(1), (point, k) => [points[k], point]));
    else if (code === STRIP) addEach('triangle', trianglesOfStrip);
    else if (ROW_TYPES[code]?.order.length === width)
      add(ROW_TYPES[code].shape, pick(all, width, ROW_TYPES[code].order));
    else if (byCorners && width >= SHAPES[byCorners].corners) {
      add(
        byCorners,
        pick(
          all,
          width,
          Array.from({ length: SHAPES[byCorners].corners }, (_, k) => k),
        ),
      );
      if (width > SHAPES[byCorners].corners) counts.reduced += end - first;
    } else if (code === POLYHEDRON) {
      add('polyhedron', all);
      for (let cell = first; cell < end; cell++) polyhedra.push(facesOf(pointsOf(grid, cell)) as Int32Array[]);
    } else if (width === 2 * PRISM_SIDES[code]) {
      add('polyhedron', all);
      for (let cell = first; cell < end; cell++) polyhedra.push(facesOfPrism(pointsOf(grid, cell)));
    } else if (code === VERTEX || code === POLY_VERTEX) counts.points += end - first;
    else if (code !== 0) {
      const reason = `cell ${first}, of VTK's type ${code} with ${counted(width, 'point')}, cannot be read`;
      throw new MeshloomError({ file, reason, remedy: 'Split such cells first: in ParaView, with Tetrahedralize.' });
    }
  }
  const cells: Mesh['cells'] = {};
  for (const shape of CELL_SHAPES) if (pieces[shape]) cells[shape] = joinFixed(shape, pieces[shape], grid.points);
  if (pieces.polygon) cells.polygon = listsOf(pieces.polygon, 0);
  const extras = [
    ...(counts.points > 0 ? [`${counted(counts.points, 'cell')} of single points`] : []),
    ...(counts.reduced > 0 ? [`the higher-order nodes of ${counted(counts.reduced, 'cell')}`] : []),
  ];
  return { cells, origins: pieces, polyhedra, extras };
}

/** The first position up to `end` whose value differs from that at `first`. */
function endOfEqual(values: ArrayLike<number>, first: number, end: number): number {
  const value = values[first];
  let at = first + 1;
  while (at < end && values[at] === value) at++;
  return at;
}

/** OpenFOAM and others write some cells as hexes or wedges that repeat a point. */
function withoutRepeats(element: Element): Element & { faces?: number[][] } {
  if (SHAPES[element.shape].dimension < 3) return standardSide(element) ?? element;
  const faces = facesOfCollapsed(element)?.map((face) => (element.shape === 'wedge' ? face.reverse() : face));
  if (!faces || faces.length < 4) return element;
  return solidOfFaces(faces) ?? { shape: 'polyhedron', nodes: [], faces };
}

function facesOfPrism(points: Int32Array): Int32Array[] {
  const sides = points.length / 2;
  const [base, top] = [points.slice(0, sides), points.slice(sides)];
  const walls = Array.from(base, (point, k) =>
    Int32Array.of(point, base[(k + 1) % sides], top[(k + 1) % sides], top[k]),
  );
  return [base.reverse(), top, ...walls];
}

function trianglesOfStrip(points: Int32Array): number[][] {
  const triangles = Array.from(points.subarray(2), (point, k) => [points[k + (k % 2)], points[k + 1 - (k % 2)], point]);
  return triangles.filter((corners) => new Set(corners).size === 3);
}

/** Some columns of rows of `width`. */
function pick(rows: Int32Array, width: number, columns: readonly number[]): Int32Array {
  const target = new Int32Array((rows.length / width) * columns.length);
  for (let start = 0, at = 0; start < rows.length; start += width)
    for (const column of columns) target[at++] = rows[start + column];
  return target;
}

function joinFixed(shape: CellShape, pieces: readonly Piece[], points: Float64Array): CellBlock {
  const { corners } = SHAPES[shape];
  if (shape === 'wedge') for (const { nodes, count } of pieces) turnWedges(nodes, nodes.length / count, points);
  const isLinear = pieces.every(({ nodes, count }) => nodes.length === count * corners);
  if (isLinear && pieces.length === 1) return { vertices: pieces[0].nodes };
  const vertices = new Int32Array(corners * pieces.reduce((sum, { count }) => sum + count, 0));
  let at = 0;
  for (const { nodes, count } of pieces) {
    if (isLinear) vertices.set(nodes, (at += nodes.length) - nodes.length);
    else
      for (let start = 0; start < nodes.length; start += nodes.length / count)
        for (let k = 0; k < corners; k++) vertices[at++] = nodes[start + k];
  }
  return isLinear ? { vertices } : { vertices, extraNodes: withOrder(listsOf(pieces, corners), VTK_NODE_ORDER) };
}

/** The nodes of each cell after the first `skipped`. */
function listsOf(pieces: readonly Piece[], skipped: number): { offsets: Int32Array; vertices: Int32Array } {
  const offsets = new Int32Array(pieces.reduce((sum, { count }) => sum + count, 1));
  const vertices = new Int32Array(pieces.reduce((sum, { nodes, count }) => sum + nodes.length - skipped * count, 0));
  let [cell, at] = [0, 0];
  for (const { nodes, count } of pieces) {
    for (let start = 0, width = nodes.length / count; start < nodes.length; start += width) {
      for (let k = skipped; k < width; k++) vertices[at++] = nodes[start + k];
      offsets[++cell] = at;
    }
  }
  return { offsets, vertices };
}

/** Programs disagree on which way VTK's wedge curls, so its volume decides. */
function turnWedges(nodes: Int32Array, width: number, points: Float64Array): void {
  for (let start = 0; start < nodes.length; start += width) {
    if (solidVolume(points, 'wedge', nodes, start) > 0) continue;
    for (let k = 0; k < width; k++) {
      const other = start + WEDGE_MIRROR[k];
      if (other > start + k) [nodes[start + k], nodes[other]] = [nodes[other], nodes[start + k]];
    }
  }
}
