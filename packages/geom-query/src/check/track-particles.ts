import { MeshloomError, type Point } from '@meshloom/mesh-core';
import { addTo } from '@meshloom/mesh-core/arrays';
import { dot, plus, pointAt, scaled } from '@meshloom/mesh-core/geometry';
import { counted } from '@meshloom/mesh-core/text';
import type { GeomQuery } from '../geom-query.js';
import type { Volume } from '../model/entities.js';
import { isGraveyard } from '../model/materials.js';
import { RayHistory } from '../queries/ray-history.js';
import { MOST_TREE_BYTES } from '../trees/arena.js';
import { mostBytesOfTree, triangleCountOf } from '../trees/build-tree.js';
import { centreOfFacet } from './facets.js';
import { type ModelProblem, type ModelWarning, whereAre } from './problem.js';
import type { OrientedSkin } from './shells.js';
import type { Survey } from './survey.js';

export interface Tracking {
  readonly particles: number;
  readonly lost: number;
  readonly problems: ModelProblem[];
  readonly warnings: ModelWarning[];
}

interface Particle {
  /** The last volume that it was in, other than the complement. */
  volume: Volume;
  point: Point;
  readonly direction: Point;
  readonly history: RayHistory;
}

/** Multiples of these irrational steps fill a cube evenly, and are the same on every machine. */
const STEPS = [Math.SQRT2, Math.sqrt(3), Math.sqrt(5), Math.sqrt(7)];
const SEED_STEP = Math.sqrt(13);

/** Flies particles in straight lines, as a transport code does. Small volumes start as many as large ones. */
export function trackParticles(survey: Survey, count: number, seed: number): Tracking {
  const { volumes, complement } = survey.model;
  const tooLarge = new Set(
    [...volumes, complement].filter(({ surfaces }) => mostBytesOfTree(triangleCountOf(surfaces)) > MOST_TREE_BYTES),
  );
  const sources = survey.skins.filter(
    ({ volume, triangles }) => triangles.length > 0 && !isGraveyard(volume) && !tooLarge.has(volume),
  );
  const losses = new Map<Volume, Point[]>();
  // A model without a graveyard is taken as a part of a larger one, which particles may leave.
  const mayLeave = !volumes.some(isGraveyard);
  let particles = 0;
  for (let serial = 1; serial <= count && sources.length > 0; serial++) {
    const [source, ...shares] = STEPS.map((step) => (((seed * SEED_STEP * step) % 1) + serial * step) % 1);
    const particle = launch(survey, sources[Math.floor(source * sources.length)], shares);
    if (!particle) continue;
    particles++;
    if (!arrives(survey.query, mayLeave, tooLarge, particle)) addTo(losses, particle.volume, particle.point);
  }
  const problems = [...losses].sort(([a], [b]) => a.index - b.index).map(describeLosses);
  const warnings = count > 0 ? Array.from(tooLarge, describeUntracked) : [];
  return { particles, lost: problems.reduce((sum, problem) => sum + problem.count, 0), problems, warnings };
}

function describeUntracked({ id, isComplement }: Volume): ModelWarning {
  const name = isComplement ? 'the space between the volumes' : `volume ${id}`;
  const message = `no particles were tracked through ${name}, which has too many triangles for a search tree`;
  return { kind: 'untracked-volume', volumes: isComplement ? [] : [id], surfaces: [], message };
}

function describeLosses([{ id }, points]: [Volume, Point[]]): ModelProblem {
  const message = `volume ${id} loses ${counted(points.length, 'particle')}`;
  return { kind: 'lost-particle', volumes: [id], surfaces: [], ...whereAre(points, (point) => point), message };
}

/** Starts at a triangle of the skin, and heads into the volume. None starts at a triangle without area. */
function launch({ facets }: Survey, skin: OrientedSkin, [pick, height, turn]: readonly number[]): Particle | undefined {
  const position = Math.floor(pick * skin.triangles.length);
  const triangle = skin.triangles[position];
  const [z, angle] = [2 * height - 1, 2 * Math.PI * turn];
  const radius = Math.sqrt(1 - z * z);
  const direction: Point = [radius * Math.cos(angle), radius * Math.sin(angle), z];
  const outwardness = skin.rightSenses[position] * dot(direction, pointAt(facets.normals, triangle));
  if (outwardness === 0) return undefined;
  const history = new RayHistory();
  history.add(triangle);
  const point = centreOfFacet(facets, triangle);
  return { volume: skin.volume, point, direction: scaled(direction, -Math.sign(outwardness)), history };
}

/** Moves a particle until its flight ends, and tells whether it ended where it may. */
function arrives(query: GeomQuery, mayLeave: boolean, tooLarge: ReadonlySet<Volume>, particle: Particle): boolean {
  const { direction, history } = particle;
  let { volume } = particle;
  try {
    // The history lets no triangle be crossed twice, so this ends.
    while (!isGraveyard(volume) && !tooLarge.has(volume)) {
      const hit = query.rayFire(volume, particle.point, direction, { history });
      if (!hit) return volume.isComplement && mayLeave;
      if (hit.surface.boundary) return true;
      particle.point = plus(particle.point, scaled(direction, hit.distance));
      volume = query.model.volumeAcross(hit.surface, volume);
      if (!volume.isComplement) particle.volume = volume;
    }
    return true;
  } catch (error) {
    // It met a surface whose senses are of no use.
    if (error instanceof MeshloomError) return false;
    throw error;
  }
}
