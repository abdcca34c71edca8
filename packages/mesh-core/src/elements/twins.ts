import { MOST_SIDES } from '../arrays/batch-size.js';
import { sumOf } from '../arrays/index-arrays.js';
import { numberKernel, passInKernel } from '../arrays/number-kernel.js';
import type { ElementRun } from './element-list.js';

/** The kernel's quick test that no edge or face repeats a corner or another. False if it cannot tell. */
export function areSurelyDistinct(runs: readonly ElementRun[]): boolean {
  const total = sumOf(runs.map(({ count }) => count));
  const own = total > 0 && total <= MOST_SIDES ? numberKernel(8 * total) : undefined;
  if (!own) return false;
  own.forgetSides(total);
  return runs.every(({ nodes, width }) =>
    passInKernel(
      nodes,
      width,
      (kernel, at, count) =>
        kernel.shiftCorners(at, count, width, 0, 2 ** 31 - 1) && kernel.addNewSides(at, count, width),
    ),
  );
}

/** Finds edges or faces, of any number of corners, that have the same ones. Its memory follows their number alone. */
export class TwinFinder {
  /** Each slot holds an item plus one. */
  private readonly slots: Int32Array;
  private readonly hashes: Int32Array;

  constructor(
    count: number,
    private readonly cornersOf: (item: number) => ArrayLike<number>,
  ) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 1)));
    this.hashes = new Int32Array(count);
  }

  /** The first item that was added with the corners of `item`, which may be itself. They lie in `nodes` from `start` up to `end`. */
  add(item: number, nodes: ArrayLike<number>, start = 0, end = nodes.length): number {
    const { slots, hashes } = this;
    let hash = 0;
    for (let k = start; k < end; k++) {
      const mixed = Math.imul(nodes[k] + 1, 0x9e3779b1);
      hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)) | 0;
    }
    hashes[item] = hash;
    for (let slot = hash ^ (hash >>> 16); ; slot++) {
      const other = (slots[slot & (slots.length - 1)] ||= item + 1) - 1;
      if (other === item || (hashes[other] === hash && keyOf(this.cornersOf(other)) === keyOf(this.cornersOf(item))))
        return other;
    }
  }
}

const keyOf = (corners: ArrayLike<number>): string => Int32Array.from(corners).sort().join();
