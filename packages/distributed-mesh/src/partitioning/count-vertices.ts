import type { Lists } from '@meshloom/mesh-core/arrays';
import { partLoads } from '@meshloom/partition/steps';
import type { Edges } from './dual-piece.js';

/** The terms of `DualPiece`'s formula, on a graph of cells or of clusters. */
export interface VertexTerms extends Pick<Edges, 'pairs' | 'pairTerms'> {
  readonly fold: number;
  readonly nodeTerms: Float64Array;
  readonly nodesAroundVertices: Lists;
}

/** How many vertices each part will have once it is refined. */
export function countVertices(terms: VertexTerms, nodeToPart: Int32Array, partCount: number): Float64Array {
  const { fold, nodeTerms } = terms;
  const counts = countCoarseVertices(terms.nodesAroundVertices, nodeToPart, partCount).map((count) => fold * count);
  const ofNodes = partLoads(nodeTerms, nodeToPart, partCount);
  if (fold > 1) addCutTerms(counts, terms.pairs, terms.pairTerms, nodeToPart);
  // The formula's last term, for a part in one piece and without holes.
  return counts.map((own, part) => Math.max(1, own + ofNodes[part] - (fold - 1)));
}

function countCoarseVertices({ offsets, items }: Lists, nodeToPart: Int32Array, partCount: number): Float64Array {
  const [counts, lastSeen] = [new Float64Array(partCount), new Int32Array(partCount).fill(-1)];
  for (let vertex = 0, at = 0; vertex + 1 < offsets.length; vertex++) {
    for (let previous = -1, end = offsets[vertex + 1]; at < end; at++) {
      const part = nodeToPart[items[at]];
      if (part === previous) continue;
      if (lastSeen[part] !== vertex) counts[part]++;
      lastSeen[(previous = part)] = vertex;
    }
  }
  return counts;
}

function addCutTerms(counts: Float64Array, pairs: Int32Array, pairTerms: Float64Array, nodeToPart: Int32Array): void {
  for (let pair = 0; pair < pairTerms.length; pair++) {
    const part = nodeToPart[pairs[2 * pair]];
    const other = nodeToPart[pairs[2 * pair + 1]];
    if (part === other) continue;
    counts[part] += pairTerms[pair];
    counts[other] += pairTerms[pair];
  }
}
