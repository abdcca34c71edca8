// Tracks particles as a transport code does: from volume to volume with a history, scattering in flight, and
// reflecting at the outer wall. The model is three tori, one within the other.
import { GeomQuery, modelOfTriangles, RayHistory } from '../../../packages/geom-query/dist/index.js';
import { bumpyTorus, randomDirection, reflect, seededRandom } from './scene.js';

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

export function trackParticles(rayCount) {
  const [query, random] = [new GeomQuery(nestedTori()), seededRandom(8)];
  const totals = { rays: 0, collisions: 0, particles: 0, lost: 0 };
  const start = performance.now();
  for (; totals.rays < rayCount; totals.particles++) if (!survives(query, random, totals)) totals.lost++;
  const seconds = (performance.now() - start) / 1000;
  const figures = Object.entries(totals).map(([name, count]) => `${count.toLocaleString('en')} ${name}`);
  console.log(`\nTracking: ${figures.join(', ')}, in ${seconds.toFixed(0)} s`);
  if (totals.lost > 0) throw new Error('Particles were lost.');
}
