// Each driver takes `read FILE` or `write SOURCE FILE`, and prints its best time of three and the mesh's checksums.
import { rmSync } from 'node:fs';
import { readMeshb, writeMeshb } from '../../../packages/meshb-io/dist/node/index.js';

const [task, source, target] = process.argv.slice(2);
const repeats = Number(process.env.REPEATS ?? 3);
let content = task === 'write' ? readMeshb(source) : undefined;
let best = Infinity;
for (let k = 0; k < repeats; k++) {
  if (target) rmSync(target, { force: true });
  const start = performance.now();
  if (target) writeMeshb(target, content);
  else content = readMeshb(source);
  best = Math.min(best, (performance.now() - start) / 1000);
}
const { coordinates, cells, tags } = content.mesh;
const indices = cells.tet.vertices.reduce((sum, vertex, at) => sum + (vertex + 1) * ((at % 4) + 1), 0);
const arrays = [coordinates, cells.tet.vertices, ...Object.values(tags[0].columns).map(({ values }) => values)];
console.log(
  best,
  coordinates.reduce((a, b) => a + b),
  indices,
  arrays.reduce((sum, { byteLength }) => sum + byteLength, 0),
);
