import { type ByteSink, type CellShape, countOf, groupsOf, type Mesh, type PerShape } from '@meshloom/mesh-core';
import { lowerBound, permuteCorners, sumOf } from '@meshloom/mesh-core/arrays';
import { type Block, blocksOfDimension } from '@meshloom/mesh-core/mesh';
import { TextPrinter } from '@meshloom/mesh-core/text';
import { CODES, WEDGE_ORDER } from './element-types.js';

/** SU2 has the faces of its markers curl into the volume. */
const INWARD: PerShape<readonly number[]> = { edge: [0, 1], triangle: [0, 2, 1], quad: [0, 3, 2, 1] };

/** Writes a mesh whose outer faces, or edges in 2-D, are all in named groups. */
export function encodeSu2(mesh: Mesh, sink: ByteSink): void {
  const [printer, { coordinates, dimension = 3 }] = [new TextPrinter(sink), mesh];
  const [cells, sides] = [dimension, dimension - 1].map((own) => blocksOfDimension(mesh, own) as Block<CellShape>[]);
  printer.text(`NDIME= ${dimension}\nNELEM= ${sumOf(cells.map(({ count }) => count))}\n`);
  for (const { shape, vertices, corners } of cells)
    printer.integerRows(shape === 'wedge' ? permuteCorners(vertices, WEDGE_ORDER) : vertices, corners, 0, CODES[shape]);
  printer.text(`NPOIN= ${countOf(mesh, 'vertex')}\n`);
  for (let at = 0; at < coordinates.length; at += 3) {
    for (let axis = 0; axis < dimension; axis++) printer.real(coordinates[at + axis]);
    printer.endLine();
  }
  const markers = groupsOf(mesh).filter((group) => group.dimension === dimension - 1);
  printer.text(`NMARK= ${markers.length}\n`);
  for (const { name, members } of markers) {
    printer.text(`MARKER_TAG= ${name}\nMARKER_ELEMS= ${members.length}\n`);
    for (const block of sides) {
      const own = members.subarray(lowerBound(members, block.first), lowerBound(members, block.first + block.count));
      for (const entity of own) printCell(printer, block, entity - block.first, INWARD[block.shape] as number[]);
    }
  }
  printer.flush();
}

function printCell(
  printer: TextPrinter,
  { shape, vertices, corners }: Block<CellShape>,
  index: number,
  order: readonly number[],
): void {
  printer.integer(CODES[shape]);
  for (let k = 0; k < corners; k++) printer.integer(vertices[index * corners + order[k]]);
  printer.endLine();
}
