import { sequence } from '@meshloom/mesh-core/internal';
import type { Graph } from './graph.js';
import type { Random } from './random.js';

export interface Coarsening {
  readonly coarse: Graph;
  readonly fineToCoarse: Int32Array;
}

const SHUFFLE_WINDOW = 1024;

/** Merges pairs of neighbours, none heavier together than `heaviest`, and with `nodeToPart` only within parts. */
export function coarsen(graph: Graph, heaviest: number, random: Random, nodeToPart?: Int32Array): Coarsening {
  return contract(graph, matchNodes(graph, heaviest, random, nodeToPart));
}

/** Prefers heavy edges to light nodes, which keeps coarse nodes compact and of one size. */
function matchNodes(graph: Graph, heaviest: number, random: Random, nodeToPart?: Int32Array): Int32Array {
  const { offsets, neighbours, edgeWeights, nodeWeights } = graph;
  const mates = new Int32Array(nodeWeights.length).fill(-1);
  const order = random.shuffle(sequence(mates.length), SHUFFLE_WINDOW);
  for (let i = 0; i < order.length; i++) {
    const node = order[i];
    if (mates[node] >= 0) continue;
    let mate = node;
    let bestRating = -1;
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      const other = neighbours[at];
      if (mates[other] >= 0 || nodeWeights[node] + nodeWeights[other] > heaviest) continue;
      if (nodeToPart && nodeToPart[other] !== nodeToPart[node]) continue;
      const rating = (edgeWeights[at] * edgeWeights[at]) / nodeWeights[other];
      if (rating <= bestRating) continue;
      bestRating = rating;
      mate = other;
    }
    mates[node] = mate;
    mates[mate] = node;
  }
  return mates;
}

function contract(fine: Graph, mates: Int32Array): Coarsening {
  const fineToCoarse = new Int32Array(mates.length);
  let count = 0;
  for (let node = 0; node < mates.length; node++)
    fineToCoarse[node] = mates[node] >= node ? count++ : fineToCoarse[mates[node]];
  const [offsets, nodeWeights] = [new Int32Array(count + 1), new Float64Array(count)];
  const [neighbours, edgeWeights] = [new Int32Array(fine.neighbours.length), new Int32Array(fine.neighbours.length)];
  const lastSeenAt = new Int32Array(count).fill(-1);
  let size = 0;
  for (let node = 0; node < mates.length; node++) {
    if (mates[node] < node) continue;
    const [own, start] = [fineToCoarse[node], size];
    for (let member = node; ; member = mates[node]) {
      nodeWeights[own] += fine.nodeWeights[member];
      for (let at = fine.offsets[member], end = fine.offsets[member + 1]; at < end; at++) {
        const other = fineToCoarse[fine.neighbours[at]];
        if (other === own) continue;
        if (lastSeenAt[other] < start) neighbours[(lastSeenAt[other] = size++)] = other;
        edgeWeights[lastSeenAt[other]] += fine.edgeWeights[at];
      }
      if (member === mates[node]) break;
    }
    offsets[own + 1] = size;
  }
  return {
    coarse: {
      offsets,
      nodeWeights,
      neighbours: neighbours.subarray(0, size),
      edgeWeights: edgeWeights.subarray(0, size),
    },
    fineToCoarse,
  };
}
