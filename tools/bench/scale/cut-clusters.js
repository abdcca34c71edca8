// What the first rank does alone for many large parts: it cuts a graph of 30 clusters for each. Prints the seconds.
import { graphFromEdges, partitionGraph } from '../../../packages/partition/dist/index.js';

const parts = Number(process.argv[2]);
const side = Math.round(Math.cbrt(30 * parts));
// In this lattice a node has 14 neighbours, about as many as a compact cluster.
const pairs = [];
for (let node = 0; node < side ** 3; node++) {
  const point = [node % side, Math.floor(node / side) % side, Math.floor(node / side ** 2)];
  for (let bits = 1; bits < 8; bits++) {
    const [x, y, z] = point.map((value, axis) => value + ((bits >> axis) & 1));
    if (Math.max(x, y, z) < side) pairs.push(node, x + side * (y + side * z));
  }
}
const start = process.cpuUsage().user;
partitionGraph(graphFromEdges(new Float64Array(side ** 3).fill(1), Int32Array.from(pairs)), parts);
console.log((process.cpuUsage().user - start) / 1e6);
