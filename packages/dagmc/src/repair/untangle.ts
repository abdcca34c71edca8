// Vertices that are a little out of place may push slivers through their neighbours.
import { checkGeometry, type GeometryFaults, type ModelDraft } from '@meshloom/geom-query/models';
import { groupItems, listAt } from '@meshloom/mesh-core/arrays';
import { areaVectorOf, norm, radians } from '@meshloom/mesh-core/geometry';
import { cornersOf, gapBetween, triangleOfSide } from '../draft/triangles.js';
import { dropFlatTriangles } from './drop-triangles.js';
import type { RepairContext } from './repair-context.js';
import { unfoldSlivers, withNeighbours } from './unfold-slivers.js';

export interface Examined extends GeometryFaults {
  readonly draft: ModelDraft;
}

type Step = (examined: Examined, context: RepairContext) => ModelDraft;

/** From the least change to the most. */
const STEPS: readonly Step[] = [swapFolds(91), swapFolds(30), swapFolds(5), collapseSlivers];
/** Each try checks the whole model. */
const MOST_TRIES = 16;
/** The height of a sliver is at most this share of its length. */
const SLIVER = 0.2;

/**
 * Undoes self-intersections, and gives the faults that remain. The steps could also wear down a true edge, or bodies
 * that truly cross. So they stand only if they leave no self-intersection at all.
 */
export function untangle(draft: ModelDraft, context: RepairContext): Examined {
  const examine = (given: ModelDraft): Examined => ({ draft: given, ...checkGeometry(context.surveyOf(given)) });
  const [start, all] = [examine(draft), context.fork()];
  let best = start;
  for (let tries = 0, step = 0; tries < MOST_TRIES && step < STEPS.length && best.crossingCorners.length > 0;) {
    const trial = all.fork();
    const changed = STEPS[step](best, trial);
    const next = changed === best.draft ? best : examine(changed);
    tries += Number(next !== best);
    const helps = next.crossingCorners.length < best.crossingCorners.length && countOthers(next) <= countOthers(best);
    if (helps) all.adopt(trial);
    [best, step] = helps ? [next, 0] : [best, step + 1];
  }
  if (best.crossingCorners.length > 0) return start;
  context.adopt(all);
  return best;
}

const countOthers = ({ problems }: Examined): number =>
  problems.filter(({ kind }) => kind !== 'self-intersection').length;

function swapFolds(leastDegrees: number): Step {
  return ({ draft, crossingCorners }, context) => {
    const isCrossing = new Uint8Array(draft.coordinates.length / 3);
    for (const vertex of crossingCorners) isCrossing[vertex] = 1;
    return unfoldSlivers(draft, withNeighbours(draft, isCrossing), radians(leastDegrees), context);
  };
}

/** Welds the blunt corner of crossing slivers to a sharp one, the thinnest first. No vertex leaves its surfaces. */
function collapseSlivers({ draft, crossingCorners }: Examined, context: RepairContext): ModelDraft {
  const { coordinates, triangles, triangleToSurface } = draft;
  const vertexToSides = groupItems(triangles, coordinates.length / 3);
  const fanOf = (vertex: number): number[] => Array.from(listAt(vertexToSides, vertex), triangleOfSide);
  const ringOf = (vertex: number): Set<number> =>
    new Set(fanOf(vertex).flatMap((triangle) => [...cornersOf(draft, triangle)]));
  const mayCollapse = (vertex: number, target: number): boolean => {
    const onEdge = fanOf(vertex).filter((triangle) => cornersOf(draft, triangle).includes(target));
    const [surfaces, around] = [onEdge.map((triangle) => triangleToSurface[triangle]), ringOf(target)];
    return (
      context.moveOfWeld(draft, vertex, target) <= context.tolerance &&
      fanOf(vertex).every((triangle) => surfaces.includes(triangleToSurface[triangle])) &&
      // A further common neighbour would pinch the skin.
      [...ringOf(vertex)].filter((other) => around.has(other)).length === onEdge.length + 2
    );
  };
  const slivers = Array.from({ length: crossingCorners.length / 3 }, (_, k) => {
    const corners = crossingCorners.slice(3 * k, 3 * k + 3);
    const across = (vertex: number): number => {
      const [a, b = a] = corners.filter((other) => other !== vertex);
      return gapBetween(coordinates, a, b);
    };
    const [blunt, ...sharp] = corners.toSorted((a, b) => across(b) - across(a));
    return { blunt, sharp, thickness: (2 * norm(areaVectorOf(coordinates, corners))) / across(blunt) ** 2 };
  });
  const [vertexToTarget, taken] = [new Int32Array(coordinates.length / 3).fill(-1), new Set<number>()];
  for (const { blunt, sharp, thickness } of slivers.sort((a, b) => a.thickness - b.thickness)) {
    const target = sharp.find((other) => thickness <= SLIVER && mayCollapse(blunt, other));
    if (target === undefined || taken.has(blunt) || taken.has(target)) continue;
    vertexToTarget[blunt] = target;
    for (const vertex of [...ringOf(blunt), ...ringOf(target)]) taken.add(vertex);
  }
  return taken.size > 0 ? dropFlatTriangles(context.weld(draft, vertexToTarget), context) : draft;
}
