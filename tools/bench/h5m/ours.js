// Each driver takes `read FILE` or `write SOURCE FILE`, and prints the time of that one call and the mesh's checksums.
import { readH5m, writeH5m } from '../../../packages/h5m-io/dist/node/index.js';
import { findTag } from '../../../packages/mesh-core/dist/index.js';

const [task, source, target] = process.argv.slice(2);
let content = task === 'write' ? readH5m(source) : undefined;
const start = performance.now();
if (content) writeH5m(target, content);
else content = readH5m(source);
const seconds = (performance.now() - start) / 1000;

const { mesh } = content;
const sumOf = (values) => values.reduce((sum, value) => sum + value, 0);
const sumOfTag = (name) => sumOf(Object.values(findTag(mesh, name).columns).map(({ values }) => sumOf(values)));
const firstTet = mesh.coordinates.length / 3;
console.log(
  seconds,
  sumOf(mesh.coordinates),
  mesh.cells.tet.vertices.reduce((sum, vertex, at) => sum + vertex * ((at % 4) + 1), 0),
  sumOf(mesh.sets.map(({ members }) => sumOf(members) - members.length * firstTet)),
  ...['velocity', 'density', 'marker', 'MATERIAL_SET'].map(sumOfTag),
);
