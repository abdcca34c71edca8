import { chooseTolerance, type ModelDraft, type Survey } from '@meshloom/geom-query/models';
import { radians } from '@meshloom/mesh-core/geometry';
import { BoxTree } from '@meshloom/mesh-core/spatial';
import { imprintPlanes } from './imprint.js';
import { joinPatches } from './join-patches.js';
import { joinEqualTriangles } from './join-triangles.js';
import { withKernel } from './kernel.js';
import { findOpenings } from './open-edges.js';
import { OuterTriangles } from './outer-triangles.js';
import type { RepairContext } from './repair-context.js';
import { sealCracks } from './seal-cracks.js';

export interface JoinPlan {
  /** What must coincide: whole connected parts of surfaces; or else single triangles and smooth faces; or else any flat area too. */
  readonly extent: 'surfaces' | 'faces' | 'planes';
  /** Whether faces within the tolerance are joined even if there is a gap between them throughout. */
  readonly closesGaps?: boolean;
  /** Volumes with one value here are not joined to each other. */
  readonly volumeToPiece?: readonly number[];
}

const CREASE_COSINE = Math.cos(radians(40));

/** Gives volumes that touch a shared surface. A step that would leave a crack is taken back. */
export function joinVolumes(
  start: ModelDraft,
  { extent, closesGaps, volumeToPiece }: JoinPlan,
  context: RepairContext,
): ModelDraft {
  const survey = context.surveyOf(start);
  if (!mayTouch(survey, context.tolerance)) return start;
  let draft = start;
  let outer = new OuterTriangles(draft, volumeToPiece);
  const rounding = Math.min(context.tolerance, 4 * chooseTolerance(survey.model, survey.facets).largest);
  const gap = closesGaps ? context.tolerance : rounding;
  const attempt = (step: (trial: RepairContext) => ModelDraft, tolerance = context.tolerance): void => {
    const trial = context.fork(tolerance);
    const joined = step(trial);
    if (joined === draft) return;
    const sealed = sealCracks(joined, trial);
    if (sealed.openings.count > 0 && sealed.openings.count > findOpenings(draft).count) return;
    context.adopt(trial);
    draft = sealed.draft;
    outer = new OuterTriangles(draft, volumeToPiece);
  };
  if (extent === 'surfaces') attempt((trial) => joinPatches(outer, outer.findPatches(-Infinity), gap, trial));
  else {
    // Whole faces come first: two facetings of one face may have a few triangles in common.
    attempt((trial) => joinPatches(outer, outer.findPatches(CREASE_COSINE), gap, trial));
    attempt((trial) => joinEqualTriangles(outer, gap, trial));
  }
  if (extent === 'planes')
    attempt((trial) => imprintPlanes(outer, rounding, trial), Math.min(context.tolerance, 10 * rounding));
  return draft;
}

/** A surface of so few triangles may be a box around all others, and so gets a box for each triangle. */
const FEW_TRIANGLES = 48;

/** Triangles that are joined face each other far more squarely than this cosine. */
const FACING = -0.1;

/** Whether unshared surfaces of two volumes have boxes within the tolerance of each other, and normals that may oppose. */
function mayTouch({ model, facets }: Survey, tolerance: number): boolean {
  const runs = model.surfaces.flatMap(({ forward, reverse, firstTriangle, triangles }) => {
    if (!forward || !reverse || forward.isComplement === reverse.isComplement) return [];
    const count = triangles.length / 3;
    const [length, size] = count > FEW_TRIANGLES ? [1, count] : [count, 1];
    const [volume, sense] = reverse.isComplement ? [forward, 1] : [reverse, -1];
    return Array.from({ length }, (_, k) => ({
      volume,
      sense,
      start: firstTriangle + k,
      end: firstTriangle + k + size,
    }));
  });
  const table = new Int32Array(runs.flatMap(({ start, end, sense }) => [start, end, sense]));
  const [boxes, normals] = withKernel((kernel) =>
    kernel.boundRuns(facets.coordinates, facets.vertices, facets.normals, table, tolerance),
  );
  const leastCosine = (one: number, other: number): number => {
    let sum = 0;
    for (let a = 6 * one, b = 6 * other; a < 6 * one + 3; a++, b++) {
      const [low, high] = [normals[a], normals[a + 3]];
      sum += Math.min(low * normals[b], low * normals[b + 3], high * normals[b], high * normals[b + 3]);
    }
    return sum;
  };
  const tree = new BoxTree(boxes);
  let touches = false;
  tree.visitPairsWithin(tree.addNode(), (one, other) => {
    touches ||= runs[one].volume !== runs[other].volume && leastCosine(one, other) < FACING;
  });
  return touches;
}
