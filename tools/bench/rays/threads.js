import { GeomQuery, modelOfTriangles } from '../../../packages/geom-query/dist/index.js';
import { QueryPool } from '../../../packages/geom-query/dist/node/index.js';
import { randomRays } from './scene.js';

const RAYS = 1_000_000;
const ROUNDS = 12;
const TARGET = 1.8;

/** A pool of two threads, beside the same batch on the calling thread. They take turns, and each keeps its best time. */
export async function compareThreads(scene) {
  const query = new GeomQuery(modelOfTriangles(scene));
  const pool = new QueryPool(query, { threads: 2 });
  const rays = { volumes: 1, ...randomRays(RAYS) };
  const runs = [query, pool].map((solver) => ({ solver, hits: undefined, seconds: Infinity }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const each of runs) {
      const start = performance.now();
      each.hits = await each.solver.fireRays(rays, each.hits);
      each.seconds = Math.min(each.seconds, (performance.now() - start) / 1000);
    }
  }
  await pool.close();
  const [one, two] = runs;
  if (one.hits.distances.some((distance, ray) => distance !== two.hits.distances[ray])) {
    throw new Error('Two threads give other answers than one.');
  }
  const speed = one.seconds / two.seconds;
  const rate = ({ seconds }) => Number((RAYS / seconds).toPrecision(3)).toLocaleString('en');
  console.log(
    `\n${query.model.triangleCount.toLocaleString('en')} triangles: one thread ${rate(one)}/s, two ${rate(two)}/s`,
  );
  console.log(`  ${speed.toFixed(2)} times one thread; target ${TARGET}: ${speed >= TARGET ? 'met' : 'MISSED'}`);
}
