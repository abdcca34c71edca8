import { type CellBlock, type CellShape, type Mesh, type PerShape, SHAPES } from '@meshloom/mesh-core';
import { accumulate, concatenate, preferHugePages, readLabelledRows, sumOf } from '@meshloom/mesh-core/arrays';
import { checkCoordinates, outOfRange } from '../check-indices.js';
import { nodeOrder } from '../elements.js';
import type { Keyword } from '../keyword.js';
import { Polyhedra } from '../polyhedra.js';
import type { MeshbReader } from '../reader.js';
import { elementKeywordsOf } from './content.js';

const VERTICES_AT_ONCE = 2 ** 14;

export function readVertices(reader: MeshbReader): { coordinates: Float64Array; references: Int32Array } {
  const keyword = reader.find('Vertices');
  const total = keyword?.lines ?? 0;
  const [coordinates, references] = [preferHugePages(new Float64Array(3 * total)), new Int32Array(total)];
  const axes = reader.encoding.dimension;
  if (!keyword) return { coordinates, references };
  // Even no lines are read once, which checks what follows them.
  for (let first = 0; first === 0 || first < total; first += VERTICES_AT_ONCE) {
    const end = Math.min(first + VERTICES_AT_ONCE, total);
    const part = coordinates.subarray(3 * first, 3 * end);
    const reals = axes === 3 ? part : new Float64Array(2 * (end - first));
    reader.readInto(keyword, first, end - first, references.subarray(first, end), reals);
    checkCoordinates(reader, keyword, first, reals);
    for (let at = 0; axes < 3 && at < reals.length; at++) part[at + (at >> 1)] = reals[at];
  }
  return { coordinates, references };
}

/** The cells of all orders of one shape, the lowest order first. */
export function readCells(
  reader: MeshbReader,
  shape: CellShape,
  vertexCount: number,
): { block: CellBlock; references: Int32Array } {
  const { corners } = SHAPES[shape];
  const runs = elementKeywordsOf(shape).flatMap((element) => {
    const keyword = reader.find(element.name);
    return keyword ? [{ element, keyword }] : [];
  });
  const count = sumOf(runs.map(({ keyword }) => keyword.lines));
  const extraCount = sumOf(runs.map(({ element, keyword }) => keyword.lines * (element.nodes - corners)));
  const [allVertices, allReferences] = [count * corners, count].map((size) => preferHugePages(new Int32Array(size)));
  const extras = new Int32Array(extraCount);
  const offsets = new Int32Array(extraCount > 0 ? count + 1 : 0);
  let [cell, extraAt] = [0, 0];
  for (const { element, keyword } of runs) {
    const ordering = reader.find(`${element.name}Ordering`);
    const order = nodeOrder(element, ordering && reader.read(ordering).integers);
    const [width, extraWidth] = [element.nodes + 1, element.nodes - corners];
    offsets.fill(extraWidth, cell + 1, cell + 1 + keyword.lines);
    const end = cell + keyword.lines;
    const read = (rows: Int32Array, first: number): void => reader.readInto(keyword, first, rows.length / width, rows);
    const [ownVertices, ownReferences] = [
      allVertices.subarray(cell * corners, end * corners),
      allReferences.subarray(cell, end),
    ];
    if (
      extraWidth === 0 &&
      order.every((column, k) => column === k) &&
      readLabelledRows(ownVertices, ownReferences, read, vertexCount)
    ) {
      cell = end;
      continue;
    }
    for (const { first, count: lines, integers } of reader.chunks(keyword)) {
      let signs = 0;
      order.forEach((column, k) => {
        const [target, stride] =
          k < corners
            ? [allVertices.subarray(cell * corners + k), corners]
            : [extras.subarray(extraAt + k - corners), extraWidth];
        signs |= copyIndices(target, stride, integers.subarray(column), width, lines, vertexCount);
      });
      copyColumn(allReferences.subarray(cell), integers.subarray(element.nodes), width, lines);
      if (signs < 0) throw findStray(reader, keyword, first, integers, vertexCount);
      [cell, extraAt] = [cell + lines, extraAt + lines * extraWidth];
    }
  }
  accumulate(offsets);
  const extraNodes = extraCount > 0 && { extraNodes: { offsets, vertices: extras } };
  return { block: { vertices: allVertices, ...extraNodes }, references: allReferences };
}

/** Copies a column of indices, less one. The result is negative if one is out of range. */
function copyIndices(
  target: Int32Array,
  stride: number,
  source: Int32Array,
  width: number,
  count: number,
  bound: number,
): number {
  let signs = 0;
  for (let line = 0, from = 0, to = 0; line < count; line++, from += width, to += stride) {
    const index = source[from];
    signs |= index | (target[to] = (index - 1) | 0) | (bound - index);
  }
  return signs;
}

function copyColumn(target: Int32Array, source: Int32Array, width: number, count: number): void {
  for (let line = 0, from = 0; line < count; line++, from += width) target[line] = source[from];
}

function findStray(
  reader: MeshbReader,
  keyword: Keyword,
  first: number,
  integers: Int32Array,
  vertexCount: number,
): Error {
  const width = keyword.columns.length;
  const at = integers.findIndex((index, at) => at % width < width - 1 && (index < 1 || index > vertexCount));
  return outOfRange(reader, keyword, first + Math.floor(at / width), integers[at], 'Vertices', vertexCount);
}

/** `firstPolygon` is the entity number that the first polygon will have. */
export function readPolyCells(
  reader: MeshbReader,
  firstPolygon: number,
): { cells: Mesh['cells']; references: PerShape<Int32Array>; boundaryCount: number } {
  const lists = new Polyhedra(reader);
  const [boundary, inner, polyhedra] = [
    lists.read('boundaryPolygons'),
    lists.read('innerPolygons'),
    lists.read('polyhedra'),
  ];
  const boundaryCount = boundary.references.length;
  const items = concatenate([boundary.items, inner.items]);
  if (items.length === 0) return { cells: {}, references: {}, boundaryCount };
  if (!reader.find('Vertices')) {
    throw outOfRange(
      reader,
      reader.find(boundaryCount > 0 ? 'BoundaryPolygonVertices' : 'InnerPolygonVertices') as Keyword,
      0,
      items[0],
      'Vertices',
      0,
    );
  }
  const offsets = concatenate([
    boundary.offsets,
    inner.offsets.subarray(1).map((offset) => offset + boundary.items.length),
  ]);
  const cells: Mesh['cells'] = { polygon: { offsets, vertices: items.map((vertex) => vertex - 1) } };
  const references: PerShape<Int32Array> = { polygon: concatenate([boundary.references, inner.references]) };
  if (polyhedra.references.length > 0) {
    const faces = polyhedra.items.map((face) => firstPolygon + boundaryCount + Math.abs(face) - 1);
    cells.polyhedron = {
      offsets: polyhedra.offsets,
      faces,
      isReversed: Uint8Array.from(polyhedra.items, (face) => Number(face < 0)),
    };
    references.polyhedron = polyhedra.references;
  }
  return { cells, references, boundaryCount };
}
