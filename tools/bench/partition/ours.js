// As metis-driver.c, with the same arguments and output.
import { readFileSync, writeFileSync } from 'node:fs';
import { partitionGraph } from '../../../packages/partition/dist/index.js';

const [path, parts, repeats, out] = process.argv.slice(2);
const integers = new Int32Array(new Uint8Array(readFileSync(path)).buffer);
const offsets = integers.subarray(1, integers[0] + 2);
const neighbours = integers.subarray(1 + offsets.length, 1 + offsets.length + offsets.at(-1));
const nodeWeights = new Float64Array(integers.subarray(-integers[0]));
const graph = { offsets, neighbours, nodeWeights, edgeWeights: new Int32Array(neighbours.length).fill(1) };

let nodeToPart;
for (let repeat = 0; repeat < Number(repeats); repeat++) {
  const start = performance.now();
  nodeToPart = partitionGraph(graph, Number(parts));
  console.log((performance.now() - start) / 1000);
}
writeFileSync(out, nodeToPart);
