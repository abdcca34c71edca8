import { graphFromEdges } from '../src/index.js';

export function grid(nx, ny, weightAt = () => 1) {
  const points = Array.from({ length: nx * ny }, (_, node) => [node % nx, Math.floor(node / nx), 0]);
  const pairs = points.flatMap(([x, y], node) => [
    ...(x + 1 < nx ? [node, node + 1] : []),
    ...(y + 1 < ny ? [node, node + nx] : []),
  ]);
  return { points, pairs, graph: graphFromEdges(Float64Array.from(points, weightAt), Int32Array.from(pairs)) };
}

export function loadsOf(weights, nodeToPart, partCount) {
  const loads = Array(partCount).fill(0);
  nodeToPart.forEach((part, node) => (loads[part] += weights[node]));
  return loads;
}

/** The connected pieces of all parts together. */
export function countPieces({ offsets, neighbours }, nodeToPart) {
  const unseen = new Set(nodeToPart.keys());
  let count = 0;
  for (const seed of unseen) {
    count++;
    unseen.delete(seed);
    for (const stack = [seed]; stack.length > 0;) {
      const node = stack.pop();
      for (const other of neighbours.subarray(offsets[node], offsets[node + 1]))
        if (nodeToPart[other] === nodeToPart[node] && unseen.delete(other)) stack.push(other);
    }
  }
  return count;
}

export const countMoves = (before, after) => before.filter((part, node) => part !== after[node]).length;

const NODE_WEIGHTS = [
  () => 1,
  () => 0,
  () => 0.1,
  (random) => [1, 1, 3, 6][Math.floor(4 * random())],
  (random) => Math.floor(2 * random()),
  (random) => random(),
  (random) => 10 ** (12 * random() - 6),
  (random) => (random() < 0.02 ? 1000 : 1),
];
const EDGE_WEIGHTS = [() => 1, () => 0, (random) => 3 * random(), (random) => 2 ** (31 * random()), () => 2 ** 31 - 1];
/** The other end of an edge from `node`: anywhere, nearby, at a hub, or within a small component. */
const EDGE_ENDS = [
  (random, node, count) => random() * count,
  (random, node, count) => (node + 1 + 4 * random()) % count,
  (random, node, count) => Math.min(3, count) * random(),
  (random, node, count) => Math.min(count - 1, node - (node % 23) + 23 * random()),
];

/** A graph of any kind: with isolated nodes, hubs, repeated edges, and weights that are zero or far apart. */
export function randomGraph(random, count, degree) {
  const [nodeWeight, edgeWeight, end] = [NODE_WEIGHTS, EDGE_WEIGHTS, EDGE_ENDS].map(
    (kinds) => kinds[Math.floor(kinds.length * random())],
  );
  const pairs = Array.from({ length: degree * count }, () => Math.floor(random() * count)).flatMap((node) => [
    node,
    end(random, node, count),
  ]);
  return graphFromEdges(
    Float64Array.from({ length: count }, () => nodeWeight(random)),
    Int32Array.from(pairs),
    Int32Array.from({ length: degree * count }, () => edgeWeight(random)),
  );
}
