// Tracks particles as a transport code does: from volume to volume with a history, scattering in flight, and
// reflecting at the outer wall. The model is three tori, one within the other.
import { once } from 'node:events';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { GeomQuery, modelOfTriangles, RayHistory } from '../../../packages/geom-query/dist/index.js';
import { bumpyTorus, randomDirection, reflect, seededRandom } from './scene.js';

/** One thread for each. They lie half the generator's period apart, so no flight repeats. */
const SEEDS = [8, 2147483647 - 8];

const GRID = 100;
const SIZES = [0.4, 0.7, 1];
const RAYS_OF_PARTICLE = 200;
const MEAN_FREE_PATH = 2;

/** Of the flights that begin at a collision, the share that is aimed exactly at a vertex, and as many at an edge. */
const AIMED = 0.02;

/** Volume k lies within surface k, and outside the one before. */
function nestedTori() {
  const shells = SIZES.map((size) => bumpyTorus(GRID, size));
  return modelOfTriangles({
    coordinates: shells.flatMap(({ coordinates }) => [...coordinates]),
    surfaces: shells.map(({ triangles }, k) => ({
      id: k + 1,
      triangles: triangles.map((vertex) => vertex + k * GRID ** 2),
      forward: k + 1,
      reverse: k + 1 < SIZES.length ? k + 2 : 0,
    })),
  });
}

function scatter({ model }, point, random) {
  const choice = random();
  if (choice >= 2 * AIMED) return randomDirection(random);
  const [a, b] = model.cornersOf(Math.floor(random() * model.triangleCount));
  const toTarget = point.map((value, axis) => (choice < AIMED ? a[axis] : (a[axis] + b[axis]) / 2) - value);
  const length = Math.hypot(...toTarget);
  return toTarget.map((value) => value / length);
}

/** Tells whether every ray found a surface, and every collision lay in the volume that the particle was tracked into. */
function survives(query, random, totals) {
  const [history, point] = [new RayHistory(), [3, 0, 0]];
  let [volume, direction] = [query.model.volume(1), randomDirection(random)];
  for (let ray = 0; ray < RAYS_OF_PARTICLE; ray++) {
    const hit = query.rayFire(volume, point, direction, { history });
    totals.rays++;
    if (!hit) return false;
    const toCollision = -MEAN_FREE_PATH * Math.log(random());
    for (let axis = 0; axis < 3; axis++) point[axis] += Math.min(toCollision, hit.distance) * direction[axis];
    if (toCollision < hit.distance) {
      totals.collisions++;
      if (!query.pointInVolume(volume, point)) return false;
      direction = scatter(query, point, random);
      history.reset();
      continue;
    }
    const beyond = query.model.volumeAcross(hit.surface, volume);
    if (beyond.isComplement) {
      direction = reflect(direction, query.normalAt(hit.surface, point, history));
      history.resetToLast();
    } else volume = beyond;
  }
  return true;
}

function track({ seed, rayCount }) {
  const [query, random] = [new GeomQuery(nestedTori()), seededRandom(seed)];
  const totals = { rays: 0, collisions: 0, particles: 0, lost: 0 };
  for (; totals.rays < rayCount; totals.particles++) if (!survives(query, random, totals)) totals.lost++;
  return totals;
}

export async function trackParticles(rayCount) {
  const start = performance.now();
  const workerFor = (seed) =>
    new Worker(new URL(import.meta.url), { workerData: { seed, rayCount: rayCount / SEEDS.length } });
  const shares = await Promise.all(SEEDS.map(async (seed) => (await once(workerFor(seed), 'message'))[0]));
  const seconds = (performance.now() - start) / 1000;
  const sumOf = (name) => shares.reduce((sum, totals) => sum + totals[name], 0);
  const figures = Object.keys(shares[0]).map((name) => `${sumOf(name).toLocaleString('en')} ${name}`);
  console.log(`\nTracking: ${figures.join(', ')}, in ${seconds.toFixed(0)} s`);
  if (sumOf('lost') > 0) throw new Error('Particles were lost.');
}

parentPort?.postMessage(track(workerData));
