// Checks of a graph that comes from outside. The rest of the kernel trusts what has passed them.
import { Graph } from './graph';

/** src/kernel.ts has the message of each. */
export enum Fault {
  None,
  Offsets,
  Neighbour,
  Loop,
  OneWay,
  EdgeWeight,
  NodeWeight,
}

const MOST_EDGE_WEIGHT: i64 = 1 << 29;

/** Also brings the weights into the form that the kernel needs. */
export function inspect(graph: Graph, edgeCount: i32): Fault {
  const offsets = graph.offsets;
  if (offsets[0] !== 0 || graph.edgeCount !== edgeCount) return Fault.Offsets;
  for (let node = 0; node < graph.nodeCount; node++) {
    if (offsets[node + 1] < offsets[node]) return Fault.Offsets;
    if (!(graph.nodeWeights[node] >= 0 && graph.nodeWeights[node] < Infinity)) return Fault.NodeWeight;
  }
  return inspectEdges(graph);
}

function inspectEdges(graph: Graph): Fault {
  const neighbours = graph.neighbours;
  const weights = graph.edgeWeights;
  const mask = graph.weightMask;
  const count: u32 = graph.nodeCount;
  // Each edge adds a term that its way back cancels.
  let checksum: i64 = 0;
  let total: i64 = 0;

  for (let node = 0, at = 0; node < graph.nodeCount; node++) {
    for (const end = graph.offsets[node + 1]; at < end; at++) {
      const other = neighbours[at];
      const weight = weights[at & mask];
      if ((other as u32) >= count) return Fault.Neighbour;
      if (other === node) return Fault.Loop;
      if (weight < 0) return Fault.EdgeWeight;
      checksum += ((node - other) as i64) * ((node ^ other) + 1) * ((weight as i64) + node + other);
      total += weight;
    }
  }
  if (checksum !== 0) return Fault.OneWay;
  if (mask === 0) weights[0] = 1;
  else if (total > MOST_EDGE_WEIGHT) {
    const scale = (MOST_EDGE_WEIGHT as f64) / (total as f64);
    for (let at = 0; at < graph.edgeCount; at++) weights[at] = ceil(scale * weights[at]) as i32;
  }
  return Fault.None;
}

/** The greatest number that divides all node weights, or 0 if they are no whole numbers and differ. */
export function grainOf(graph: Graph): f64 {
  let grain: f64 = 0;
  let last: f64 = 0;
  for (let node = 0; node < graph.nodeCount; node++) {
    let weight = graph.nodeWeights[node];
    if (weight === last || weight === 0) continue;
    if (grain > 0 && (floor(weight) !== weight || floor(grain) !== grain)) return 0;
    last = weight;
    while (weight > 0 && grain !== 1) {
      const rest = grain % weight;
      grain = weight;
      weight = rest;
    }
  }
  return grain;
}
