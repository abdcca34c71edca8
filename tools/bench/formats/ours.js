// `ours.js FILE [COPY]` times reading FILE, or else writing it as COPY. It also prints the number of tets, the sum of x
// over their corners, and the growth of the peak memory while reading and writing, as a multiple of the mesh's arrays.
import { prepareFormat, readMesh } from '../../../packages/format-registry/dist/index.js';

const [file, copy] = process.argv.slice(2);
await prepareFormat(file, 'read');
const before = process.memoryUsage.rss();
let start = performance.now();
const mesh = readMesh(file);
if (copy) {
  const { writeMesh } = await import('../../../packages/formats/dist/index.js');
  await prepareFormat(copy, 'write');
  start = performance.now();
  writeMesh(copy, mesh, { binary: copy.endsWith('binary.vtk') });
}
const [seconds, peak] = [(performance.now() - start) / 1000, 1024 * process.resourceUsage().maxRSS];

const { coordinates, cells, labels } = mesh;
const arrays = [coordinates, labels?.entityToPatch, ...Object.values(cells).map(({ vertices }) => vertices)];
const memory = (peak - before) / arrays.reduce((sum, array) => sum + (array?.byteLength ?? 0), 0);
const corners = cells.tet.vertices;
let sum = 0;
for (let at = 0; at < corners.length; at++) sum += coordinates[3 * corners[at]];
console.log(JSON.stringify({ seconds, memory, tets: corners.length / 4, sum }));
