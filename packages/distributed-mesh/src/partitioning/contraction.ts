import { DisjointSets, groupItems, maxOf } from '@meshloom/mesh-core/arrays';
import { type DualPiece, type Edges, firstEdges } from './dual-piece.js';
import { innerPairCount } from './ghost-cells.js';

/** A piece's cells, merged into the nodes of a smaller graph. Each node is connected, and lies in one part. */
export interface Contraction {
  readonly cellToNode: Int32Array;
  readonly nodeToPart: Int32Array;
}

/** Merges neighbouring cells that have the same part and the same cluster. Without clusters, the part decides alone. */
export function contract(piece: DualPiece, cellToPart: Int32Array, cellToCluster?: Int32Array): Contraction {
  const { pairs, weights } = piece;
  const sets = new DisjointSets(weights.length);
  for (let at = 0, end = 2 * innerPairCount(piece); at < end; at += 2) {
    const a = pairs[at];
    const b = pairs[at + 1];
    if (cellToPart[a] === cellToPart[b] && cellToCluster?.[a] === cellToCluster?.[b]) sets.join(a, b);
  }
  const [cellToNode, nodeToPart] = [new Int32Array(weights.length), new Int32Array(weights.length)];
  let count = 0;
  for (let cell = 0; cell < weights.length; cell++) {
    const root = sets.rootOf(cell);
    if (root === cell) nodeToPart[count] = cellToPart[cell];
    cellToNode[cell] = root === cell ? count++ : cellToNode[root];
  }
  return { cellToNode, nodeToPart: nodeToPart.slice(0, count) };
}

/** The pairs whose ends lie in different nodes. They are few, so all further passes take these alone. */
export function pairsBetweenNodes(pairs: Int32Array, cellToNode: Int32Array): Int32Array {
  const chosen = new Int32Array(pairs.length / 2);
  let count = 0;
  for (let pair = 0; pair < chosen.length; pair++)
    if (cellToNode[pairs[2 * pair]] !== cellToNode[pairs[2 * pair + 1]]) chosen[count++] = pair;
  return chosen.subarray(0, count);
}

/** Renames the ends of the `chosen` edges, drops those with an end at -1, and sums parallel ones. Sorts by the lower end. */
export function mergeEdges(
  { pairs, pairWeights, pairTerms }: Edges,
  oldToNew: Int32Array,
  chosen = pairsBetweenNodes(pairs, oldToNew),
): Edges {
  const nodeCount = Math.max(0, maxOf(oldToNew) + 1);
  const [lowerEnds, higherEnds] = [new Int32Array(chosen.length), new Int32Array(chosen.length)];
  for (let edge = 0; edge < chosen.length; edge++) {
    const a = oldToNew[pairs[2 * chosen[edge]]];
    const b = oldToNew[pairs[2 * chosen[edge] + 1]];
    lowerEnds[edge] = Math.min(a, b);
    higherEnds[edge] = Math.max(a, b);
  }
  const { items } = groupItems(lowerEnds, nodeCount);
  const merged = {
    pairs: new Int32Array(2 * items.length),
    pairWeights: new Int32Array(items.length),
    pairTerms: new Float64Array(items.length),
  };
  const lastEdgeTo = new Int32Array(nodeCount).fill(-1);
  let size = 0;
  for (let at = 0; at < items.length; at++) {
    const edge = items[at];
    let target = lastEdgeTo[higherEnds[edge]];
    if (target < 0 || merged.pairs[2 * target] !== lowerEnds[edge]) {
      target = lastEdgeTo[higherEnds[edge]] = size++;
      merged.pairs[2 * target] = lowerEnds[edge];
      merged.pairs[2 * target + 1] = higherEnds[edge];
    }
    merged.pairWeights[target] += pairWeights[chosen[edge]];
    merged.pairTerms[target] += pairTerms[chosen[edge]];
  }
  return firstEdges(merged, size);
}

/** Sums rows of `width` values by node. Cells whose node is -1 are left out. */
export function sumByNode(
  values: ArrayLike<number>,
  cellToNode: Int32Array,
  nodeCount: number,
  width = 1,
): Float64Array {
  const sums = new Float64Array(nodeCount * width);
  for (let at = 0, cell = 0; at < values.length; at += width, cell++) {
    for (let k = 0; k < width && cellToNode[cell] >= 0; k++) sums[cellToNode[cell] * width + k] += values[at + k];
  }
  return sums;
}
