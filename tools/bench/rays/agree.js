// Asks MOAB and meshloom the same questions about models of ../shared, with histories, limits and overlaps.
// It leaves out those where docs/ray-queries.md states a difference.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { GeomQuery, modelOfMesh, RayHistory } from '../../../packages/geom-query/dist/index.js';
import { readH5m } from '../../../packages/h5m-io/dist/node/index.js';
import { randomDirection, reflect, seededRandom } from './scene.js';

const MODELS = [
  'dagmc/enclosed',
  'dagmc/no_overlap',
  'dagmc/no_overlap_imp',
  'dagmc/overlap',
  'dagmc/small_overlap',
  'dagmc/test_dagmc',
  'dagmc/test_geom',
  'inspector/nestedsphere',
  'inspector/twotouchingcuboids',
];
const OVERLAPS = [0, 0.1];
const PARTICLES = 1000;
const MOST_STEPS = 12;
const CROSSING_TO_CODE = { entering: 1, leaving: 0, tangent: -1 };

/** Our answer to each of the oracle's tasks: an integer, and up to three doubles. */
const TASKS = {
  overlap: (query, { length }) => query.configure({ overlapThickness: length }),
  reset: (_, { history }) => history.reset(),
  resetToLast: (_, { history }) => history.resetToLast(),
  rollBack: (_, { history }) => history.rollBack(),
  contain: (query, ray) => [Number(query.pointInVolume(ray.volume, ray.point, ray))],
  boundary: (query, ray) => [CROSSING_TO_CODE[query.testVolumeBoundary(ray.volume, ray.surface, ray)]],
  closest: (query, { volume, point }) => [0, query.closestToLocation(volume, point).distance],
  normal: (query, { surface, point, history }) => [0, ...query.normalAt(surface, point, history)],
  fire(query, { volume, point, direction, history, length, orientation }) {
    const hit = query.rayFire(volume, point, direction, { history, limit: length, orientation });
    return hit ? [hit.surface.id, hit.distance] : [];
  },
};

class Transcript {
  history = new RayHistory();
  questions = [];
  answers = [];

  constructor(model) {
    this.query = new GeomQuery(model);
  }

  ask(task, asked) {
    const { volume, surface = 0, history, orientation = 1, length = 0, point = [0, 0, 0], direction = point } = asked;
    const answer = TASKS[task](this.query, asked) ?? [];
    const volumeId = volume && !volume.isComplement ? volume.id : 0;
    this.questions.push(
      [task, volumeId, surface, history ? 1 : 0, orientation, length, ...point, ...direction].join(' '),
    );
    this.answers.push([this.history.size, ...answer]);
    return answer;
  }
}

function followParticle(transcript, start, random) {
  const { query, history } = transcript;
  let { volume, point, direction } = start;
  for (let step = 0; step < MOST_STEPS; step++) {
    const [surface, distance] = transcript.ask('fire', { volume, point, direction, history });
    if (!surface) return;
    if (random() < 0.2) {
      transcript.ask('rollBack', { history });
      continue;
    }
    point = point.map((value, axis) => value + distance * direction[axis]);
    const beyond = query.model.volumeAcross(surface, volume);
    const [, ...normal] = transcript.ask('normal', { surface, point, history });
    transcript.ask('boundary', { volume, surface, point, direction: randomDirection(random), history });
    const before = point.map((value, axis) => value - 1e-9 * direction[axis]);
    if (!beyond.isComplement && query.pointInBox(beyond, before))
      transcript.ask('contain', { volume: beyond, point, direction, history });
    if (distance > 1e-6 && random() < 0.3) {
      direction = reflect(direction, normal);
      transcript.ask('resetToLast', { history });
    } else volume = beyond;
  }
}

function question(model) {
  const [transcript, random] = [new Transcript(model), seededRandom(5)];
  for (const overlap of OVERLAPS) {
    transcript.ask('overlap', { length: overlap });
    for (let particle = 0; particle < PARTICLES; particle++) {
      const volume = model.volumes[particle % model.volumes.length];
      const { min, max } = model.boundsOf(volume);
      const point = min.map((low, axis) => low + (max[axis] - low) * random());
      const ray = { volume, point, direction: randomDirection(random) };
      transcript.ask('reset', { history: transcript.history });
      const [isInside] = transcript.ask('contain', ray);
      transcript.ask('closest', ray);
      transcript.ask('fire', { ...ray, orientation: -1 });
      if (isInside) transcript.ask('fire', { ...ray, length: (max[0] - min[0]) * random() });
      followParticle(transcript, { ...ray, volume: transcript.query.findVolume(point) }, random);
    }
  }
  return transcript;
}

/** Throws at any other difference than a particle that MOAB loses where volumes touch, and counts those. */
function countLosses({ questions, answers }, lines) {
  let [losses, isLost] = [0, false];
  for (const [position, ours] of answers.entries()) {
    const [asked, theirs] = [questions[position], lines[position].slice(2).split(' ').map(Number)];
    if (asked.startsWith('reset ')) isLost = false;
    const isSame = theirs.every((value, k) => Math.abs((ours[k] ?? 0) - value) <= 1e-9 * (1 + Math.abs(value)));
    if (isSame || isLost) continue;
    isLost = asked.startsWith('fire 0 ') && theirs[1] === 0 && ours[2] < 1e-12;
    if (!isLost) throw new Error(`To "${asked}" MOAB answers ${theirs}, and meshloom ${ours}.`);
    losses++;
  }
  return losses;
}

export function compareAnswers(oracle) {
  console.log();
  for (const name of MODELS) {
    const path = fileURLToPath(new URL(`../../../../shared/corpus/h5m/${name}.h5m`, import.meta.url));
    const transcript = question(modelOfMesh(readH5m(path).mesh));
    const input = transcript.questions.join('\n');
    const output = execFileSync(oracle, [path], { input, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 });
    const lines = output.split('\n').filter((line) => line.startsWith('= '));
    const losses = countLosses(transcript, lines);
    const exception = losses > 0 ? `; particles that MOAB loses: ${losses}` : '';
    console.log(`${name}: the same answers as MOAB to ${lines.length.toLocaleString('en')} calls${exception}`);
  }
}
