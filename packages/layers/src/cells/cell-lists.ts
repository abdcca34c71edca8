import { type CellShape, type PerShape, SHAPES } from '@meshloom/mesh-core';
import { lengthened } from '@meshloom/mesh-core/elements';
import { CELL_SHAPES } from '@meshloom/mesh-core/mesh';
import type { DerivedBlock } from '@meshloom/mesh-core/transfer';

/**
 * What a cell sweeps, by which of its corners move (1) and which stay (0). The digits count the corners before the
 * move, and then those after it.
 */
const PATTERNS: Readonly<Partial<Record<string, readonly [CellShape, string]>>> = {
  '1': ['edge', '01'],
  '11': ['quad', '0132'],
  '01': ['triangle', '013'],
  '10': ['triangle', '012'],
  '111': ['wedge', '012345'],
  '011': ['pyramid', '14520'],
  '101': ['pyramid', '25301'],
  '110': ['pyramid', '03412'],
  '100': ['tet', '0123'],
  '010': ['tet', '0124'],
  '001': ['tet', '0125'],
  '1111': ['hex', '01234567'],
  '0011': ['wedge', '037126'],
};

interface GrowingBlock {
  vertices: Int32Array;
  origins: Int32Array;
  count: number;
}

/** Gathers cells of all shapes, each with a number that tells where it comes from. */
export class CellLists {
  private readonly blocks: PerShape<GrowingBlock> = {};

  add(shape: CellShape, corners: readonly number[], origin: number): void {
    const block = (this.blocks[shape] ??= {
      vertices: new Int32Array(corners.length),
      origins: new Int32Array(1),
      count: 0,
    });
    if (block.count === block.origins.length)
      [block.vertices, block.origins] = [block.vertices, block.origins].map((old) => lengthened(old, 2 * old.length));
    for (let k = 0; k < corners.length; k++) block.vertices[block.count * corners.length + k] = corners[k];
    block.origins[block.count++] = origin;
  }

  /** Adds the cell between two places of a vertex, an edge, or a face that curls toward `above`. Gives its shape, if any. */
  addBetween(below: readonly number[], above: readonly number[], origin: number): CellShape | undefined {
    let moving = '';
    for (let k = 0; k < below.length; k++) moving += below[k] === above[k] ? '0' : '1';
    const pattern = PATTERNS[moving];
    if (!pattern) return undefined;
    const [[shape, digits], corners] = [pattern, [] as number[]];
    for (let k = 0; k < digits.length; k++) {
      const position = Number(digits[k]);
      corners.push(position < below.length ? below[position] : above[position - below.length]);
    }
    this.add(shape, corners, origin);
    return shape;
  }

  finish(): Partial<Record<CellShape, DerivedBlock>> {
    const blocks: Partial<Record<CellShape, DerivedBlock>> = {};
    for (const shape of CELL_SHAPES) {
      const { vertices, origins, count } = this.blocks[shape] ?? { count: 0 };
      if (!vertices || !origins) continue;
      blocks[shape] = { vertices: vertices.slice(0, count * SHAPES[shape].corners), origins: origins.slice(0, count) };
    }
    return blocks;
  }
}
