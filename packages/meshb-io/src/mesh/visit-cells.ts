import { type CellBatch, SHAPES } from '@meshloom/mesh-core';
import { lowerBound } from '@meshloom/mesh-core/arrays';
import { CELL_SHAPES } from '@meshloom/mesh-core/mesh';
import { nodeOrder } from '../elements.js';
import type { MeshbReader } from '../reader.js';
import { elementKeywordsOf } from './content.js';
import { readVertices } from './read-cells.js';

const BATCH_CELLS = 2 ** 12;
/** Their coordinates take 96 MiB. */
const MOST_HELD_VERTICES = 2 ** 22;
/** Vertices that are wanted, and nearer to each other than this, are read in one call. */
const SMALL_GAP = 1024;

/**
 * Shows all cells of fixed shapes, in batches and in bounded memory. The indices must have been checked. Of more than
 * `mostHeld` vertices, each run of cells reads those that it needs.
 */
export function visitCells(
  reader: MeshbReader,
  visit: (batch: CellBatch) => void,
  mostHeld = MOST_HELD_VERTICES,
): void {
  const vertexCount = reader.find('Vertices')?.lines ?? 0;
  let all: Float64Array | undefined;
  for (const element of CELL_SHAPES.toReversed().flatMap(elementKeywordsOf)) {
    const [keyword, ordering] = [reader.find(element.name), reader.find(`${element.name}Ordering`)];
    if (!keyword || vertexCount === 0) continue;
    const { shape, nodes } = element;
    const columns = nodeOrder(element, ordering && reader.read(ordering).integers).subarray(0, SHAPES[shape].corners);
    const step = vertexCount <= mostHeld ? BATCH_CELLS : Math.ceil(mostHeld / 2 / nodes);
    const corners = new Float64Array(3 * columns.length * BATCH_CELLS);
    for (let first = 0; first < keyword.lines; first += step) {
      const { integers } = reader.read(keyword, { first, count: Math.min(step, keyword.lines - first) });
      const xyz =
        vertexCount <= mostHeld ? (all ??= readVertices(reader).coordinates) : readNeeded(reader, integers, nodes);
      for (let start = 0; start < integers.length; start += BATCH_CELLS * (nodes + 1)) {
        const lines = integers.subarray(start, start + BATCH_CELLS * (nodes + 1));
        const references = gatherCorners(corners, lines, nodes, columns, xyz);
        visit({ shape, corners: corners.subarray(0, 3 * columns.length * references.length), references });
      }
    }
  }
}

/** Gives the references. */
function gatherCorners(
  target: Float64Array,
  lines: Int32Array,
  nodes: number,
  columns: Int32Array,
  xyz: Float64Array,
): Int32Array {
  const references = new Int32Array(lines.length / (nodes + 1));
  for (let cell = 0, start = 0, at = 0; cell < references.length; cell++, start += nodes + 1) {
    references[cell] = lines[start + nodes];
    for (let k = 0; k < columns.length; k++) {
      const from = 3 * (lines[start + columns[k]] - 1);
      target[at++] = xyz[from];
      target[at++] = xyz[from + 1];
      target[at++] = xyz[from + 2];
    }
  }
  return references;
}

/** `wanted` rise from 1. */
function readPoints(reader: MeshbReader, wanted: Int32Array): Float64Array {
  const count = wanted.length;
  const [xyz, { dimension }] = [new Float64Array(3 * count), reader.encoding];
  const lineOf = (point: number): number => wanted[point] - 1;
  for (let point = 0, end = 1; point < count; end++) {
    if (end < count && lineOf(end) - lineOf(end - 1) <= SMALL_GAP) continue;
    const range = { first: lineOf(point), count: lineOf(end - 1) + 1 - lineOf(point) };
    for (const { first, count: lines, reals } of reader.chunks('Vertices', range)) {
      for (; point < end && lineOf(point) < first + lines; point++)
        for (let axis = 0; axis < dimension; axis++)
          xyz[3 * point + axis] = reals[(lineOf(point) - first) * dimension + axis];
    }
  }
  return xyz;
}

/** Reads the vertices that some lines of cells name, and renumbers the lines to count among those. */
function readNeeded(reader: MeshbReader, lines: Int32Array, nodes: number): Float64Array {
  const isNode = (at: number): boolean => at % (nodes + 1) < nodes;
  const sorted = lines.map((index, at) => (isNode(at) ? index : lines[0])).sort();
  let count = 0;
  for (let at = 0; at < sorted.length; at++)
    if (at === 0 || sorted[at] !== sorted[count - 1]) sorted[count++] = sorted[at];
  const wanted = sorted.subarray(0, count);
  for (let at = 0; at < lines.length; at++) if (isNode(at)) lines[at] = lowerBound(wanted, lines[at]) + 1;
  return readPoints(reader, wanted);
}
