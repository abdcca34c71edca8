import { accumulate, concatenate, groupItems, maxOf } from '@meshloom/mesh-core/internal';
import { type Graph, graphFromEdges } from '@meshloom/partition';
import { type DualPiece, FRONTIER_WIDTH } from './dual-piece.js';

/** The dual graph of all parts. Its nodes are the pieces' solids, piece after piece. */
export class WholeDual {
  readonly firstNodes: Int32Array;
  readonly weights: Float64Array;
  private readonly pairs: Int32Array;
  private readonly pairWeights: Int32Array;
  private readonly pairTerms: Float32Array;
  private builtGraph?: Graph;

  constructor(private readonly pieces: readonly DualPiece[]) {
    this.firstNodes = Int32Array.from([0, ...pieces.map(({ weights }) => weights.length)]);
    accumulate(this.firstNodes);
    this.weights = concatenate(pieces.map(({ weights }) => weights));
    const count = pieces.reduce(
      (sum, { pairWeights, frontier }) => sum + pairWeights.length + frontier.length / FRONTIER_WIDTH,
      0,
    );
    const [pairs, pairWeights, pairTerms] = [new Int32Array(2 * count), new Int32Array(count), new Float32Array(count)];
    const waiting = new Map<number, number>();
    let size = 0;
    pieces.forEach((piece, k) => {
      const first = this.firstNodes[k];
      for (let end = 0; end < piece.pairs.length; end++) pairs[2 * size + end] = first + piece.pairs[end];
      pairWeights.set(piece.pairWeights, size);
      pairTerms.set(piece.pairTerms, size);
      size += piece.pairWeights.length;
      for (let at = 0; at < piece.frontier.length; at += FRONTIER_WIDTH) {
        const [key, solid, weight, term] = piece.frontier.subarray(at, at + FRONTIER_WIDTH);
        const other = waiting.get(key);
        if (other === undefined) waiting.set(key, first + solid);
        else
          [pairs[2 * size], pairs[2 * size + 1], pairWeights[size], pairTerms[size++]] = [
            other,
            first + solid,
            weight,
            term,
          ];
      }
    });
    [this.pairs, this.pairWeights, this.pairTerms] = [pairs.subarray(0, 2 * size), pairWeights, pairTerms];
  }

  get graph(): Graph {
    return (this.builtGraph ??= graphFromEdges(this.weights, this.pairs, this.pairWeights));
  }

  get centres(): Float64Array {
    return concatenate(this.pieces.map(({ centres }) => centres));
  }

  /** Makes a function that tells how many vertices each part will have once each edge is split `fold`-fold. */
  vertexCounter(partCount: number, fold: number): (nodeToPart: Int32Array) => Float64Array {
    const { pieces, firstNodes, pairs, pairTerms } = this;
    const cornerCount = pieces.flatMap(({ blocks }) => blocks).reduce((sum, { vertices }) => sum + vertices.length, 0);
    const [cornerToId, cornerToNode] = [new Int32Array(cornerCount), new Int32Array(cornerCount)];
    let [corner, node] = [0, 0];
    for (const { blocks, ids } of pieces) {
      for (const { corners, vertices } of blocks) {
        for (let at = 0; at < vertices.length; node++) {
          for (let k = 0; k < corners; k++, corner++) {
            cornerToId[corner] = ids[vertices[at++]];
            cornerToNode[corner] = node;
          }
        }
      }
    }
    const { offsets, items: nodes } = groupItems(cornerToId, maxOf(cornerToId) + 1);
    for (let at = 0; at < nodes.length; at++) nodes[at] = cornerToNode[nodes[at]];
    return (nodeToPart) => {
      const [counts, lastSeen] = [new Float64Array(partCount), new Int32Array(partCount).fill(-1)];
      for (let id = 0; id + 1 < offsets.length; id++) {
        for (let at = offsets[id]; at < offsets[id + 1]; at++) {
          const part = nodeToPart[nodes[at]];
          if (lastSeen[part] !== id) counts[part] += fold;
          lastSeen[part] = id;
        }
      }
      if (fold === 1) return counts;
      pieces.forEach(({ cellTerms }, k) =>
        cellTerms.forEach((term, solid) => (counts[nodeToPart[firstNodes[k] + solid]] += term)),
      );
      for (let end = 0; end < pairs.length; end++) {
        if (nodeToPart[pairs[end]] !== nodeToPart[pairs[end ^ 1]])
          counts[nodeToPart[pairs[end]]] += pairTerms[end >> 1];
      }
      // The formula's last term, for a part in one piece and without holes.
      return counts.map((count) => Math.max(1, count - (fold - 1)));
    };
  }
}
