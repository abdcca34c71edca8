import { entitiesOfBlocks, SIDE_SHAPES, sidesOfShape } from '../topology/adjacency.js';
import { groupItems, listAt, lowerBound, numberInto } from '../arrays/index-arrays.js';
import type { EntityTable } from '../topology/entity-table.js';
import { type Block, blocksOf, countOf, type Mesh } from '../mesh/mesh.js';
import { selectCells, shiftInto } from './select.js';
import { SOLID_SHAPES } from '../mesh/shapes.js';
import { type Derivation, deriveMesh } from '../transfer/derive-mesh.js';

/** Collects distinct numbers below a bound, at a cost that depends only on how many there are. */
class Distinct {
  private readonly isTaken: Uint8Array;
  private readonly taken: Int32Array;
  private count = 0;

  constructor(bound: number) {
    this.isTaken = new Uint8Array(bound);
    this.taken = new Int32Array(bound + 1);
  }

  /** Whether a number is new cannot be predicted, so it pays not to branch on it. */
  add(number: number): void {
    this.taken[this.count] = number;
    this.count += 1 - this.isTaken[number];
    this.isTaken[number] = 1;
  }

  /** The numbers in rising order. Starts afresh. */
  drain(): Int32Array {
    const numbers = this.taken.slice(0, this.count).sort();
    for (let k = 0; k < numbers.length; k++) this.isTaken[numbers[k]] = 0;
    this.count = 0;
    return numbers;
  }
}

/**
 * Yields one mesh for each group of solids, with the stored edges and faces that those solids touch.
 * Entities keep their order.
 */
export function* splitMesh(mesh: Mesh, solidToGroup: Int32Array, groupCount: number): Generator<Mesh, void> {
  const groups = groupItems(solidToGroup, groupCount);
  const vertexOldToNew = new Int32Array(countOf(mesh, 'vertex'));
  const usedVertices = new Distinct(vertexOldToNew.length);
  const blocks = blocksOf(mesh, SOLID_SHAPES);
  const stored = SIDE_SHAPES.filter((shape) => countOf(mesh, shape) > 0).map((shape) => {
    const { table } = entitiesOfBlocks(mesh, shape);
    return {
      shape,
      table,
      used: new Distinct(table.count),
      sides: blocks.map((block) => sidesOfShape(block.shape, shape)),
    };
  });
  for (let group = 0; group < groupCount; group++) {
    const solids = listAt(groups, group);
    const chosen = blocks.map((block, k) => {
      const { offset, count } = block;
      const indices = solids.slice(lowerBound(solids, offset), lowerBound(solids, offset + count));
      if (offset > 0) shiftInto(indices, indices, -offset);
      noteCorners(usedVertices, block, indices);
      for (const { table, used, sides } of stored) noteSides(used, block, indices, table, sides[k]);
      return indices;
    });
    const keptVertices = usedVertices.drain();
    numberInto(vertexOldToNew, keptVertices);
    const cells: Derivation['cells'] = {};
    for (const { shape, used } of stored) cells[shape] = selectCells(mesh, shape, used.drain(), vertexOldToNew);
    blocks.forEach(({ shape }, k) => (cells[shape] = selectCells(mesh, shape, chosen[k], vertexOldToNew)));
    yield deriveMesh(mesh, { keptVertices, cells });
  }
}

function noteCorners(used: Distinct, { vertices, corners }: Block, cells: Int32Array): void {
  for (let i = 0; i < cells.length; i++) for (let k = 0; k < corners; k++) used.add(vertices[cells[i] * corners + k]);
}

function noteSides(
  used: Distinct,
  { vertices, corners }: Block,
  cells: Int32Array,
  table: EntityTable,
  sides: readonly (readonly number[])[],
): void {
  for (let i = 0; i < cells.length; i++) {
    for (let k = 0; k < sides.length; k++) {
      const side = table.find(vertices, cells[i] * corners, sides[k]);
      if (side >= 0) used.add(side);
    }
  }
}
