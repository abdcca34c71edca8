import { Ints, minusOnes } from './arrays';
import { Graph } from './graph';

/** Nodes whose rows are fetched together, so that their cache misses overlap. */
const BATCH = 128;

/**
 * Copies a graph in breadth-first order, in which neighbours lie close in memory. A mesher's order often has no
 * locality, and this is then the only pass that suffers from it.
 */
@unmanaged
export class Reordering {
  private oldToNew: Ints;
  private size: i32 = 0;

  constructor(
    private source: Graph,
    private target: Graph,
    private newToOld: Ints,
  ) {
    this.oldToNew = minusOnes(source.nodeCount);
  }

  run(): void {
    const count = this.source.nodeCount;
    const target = this.target;
    target.weightMask = this.source.weightMask;
    target.edgeWeights[0] = this.source.edgeWeights[0];
    for (let head = 0, seed = 0; head < count;) {
      if (head === this.size) {
        while (this.oldToNew[seed] >= 0) seed++;
        this.place(seed, this.size++);
      }
      const end = min(this.size, head + BATCH);
      this.copyNodes(head, end);
      this.copyRows(this.source.neighbours, target.neighbours, head, end);
      if (target.weightMask) this.copyRows(this.source.edgeWeights, target.edgeWeights, head, end);
      this.numberNeighbours(target.offsets[head], target.offsets[end]);
      head = end;
    }
  }

  private place(old: i32, index: i32): void {
    this.oldToNew[old] = index;
    this.newToOld[index] = old;
  }

  private copyNodes(first: i32, end: i32): void {
    const starts = this.source.offsets;
    const offsets = this.target.offsets;
    for (let node = first, size = offsets[first]; node < end; node++) {
      const old = this.newToOld[node];
      size += starts[old + 1] - starts[old];
      offsets[node + 1] = size;
      this.target.nodeWeights[node] = this.source.nodeWeights[old];
    }
  }

  /** Four values at a time, so that every row of a tet takes one step. The next row overwrites the surplus. */
  private copyRows(from: Ints, to: Ints, first: i32, end: i32): void {
    const starts = this.source.offsets;
    const offsets = this.target.offsets;
    for (let node = first; node < end; node++) {
      const row = changetype<usize>(from.from(starts[this.newToOld[node]]));
      const copy = changetype<usize>(to.from(offsets[node]));
      for (let at = 0, bytes = 4 * (offsets[node + 1] - offsets[node]); at < bytes; at += 16)
        v128.store(copy + at, v128.load(row + at));
    }
  }

  private numberNeighbours(first: i32, end: i32): void {
    const neighbours = this.target.neighbours;
    const oldToNew = this.oldToNew;
    const newToOld = this.newToOld;
    let size = this.size;
    // Loads that depend on nothing overlap. Those below then find their values in the cache.
    let signs = 0;
    for (let at = first; at < end; at++) signs |= oldToNew[neighbours[at]];
    for (let at = first; at < end; at++) {
      const old = neighbours[at];
      const isNew = (oldToNew[old] & signs) >>> 31;
      const index = select(size, oldToNew[old], isNew);
      oldToNew[old] = index;
      newToOld[index] = old;
      neighbours[at] = index;
      size += isNew;
    }
    this.size = size;
  }
}
