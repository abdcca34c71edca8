import { GeomQuery, modelOfTriangles } from '@meshloom/geom-query';
import type { ModelDraft } from '@meshloom/geom-query/models';
import { gather } from '@meshloom/mesh-core/arrays';
import { type Bounds, dot, minus, pointAt } from '@meshloom/mesh-core/geometry';
import { BoxTree } from '@meshloom/mesh-core/spatial';
import { centreOfTriangle } from '../draft/triangles.js';
import { type OuterTriangles, type Patches, shareTriangles } from './outer-triangles.js';
import type { RepairContext } from './repair-context.js';

/** How two patches lie to each other. */
interface Fit {
  readonly farthest: number;
  /** The least distance in front of the other patch: 0 where they touch, and negative where their volumes overlap. */
  readonly narrowest: number;
}

/**
 * Keeps the finer of two patches that are within the tolerance of each other throughout, however each is faceted. Two
 * that are more than `widestGap` apart everywhere stay. This leaves cracks along the border of the dropped patch.
 */
export function joinPatches(
  outer: OuterTriangles,
  { patches, bounds }: Patches,
  widestGap: number,
  context: RepairContext,
): ModelDraft {
  const { draft } = outer;
  const pairs = findAlikeBoxes(bounds, context.tolerance).filter(([one, other]) =>
    outer.mayJoin(patches[one][0], patches[other][0]),
  );
  if (pairs.length === 0) return draft;
  const surfaces = [...new Set(pairs.flat())].map((patch) => ({
    id: patch + 1,
    triangles: gather(draft.triangles, patches[patch], 3),
  }));
  const query = new GeomQuery(modelOfTriangles({ coordinates: draft.coordinates, surfaces }));
  const fitOf = (patch: number, other: number): Fit | undefined => {
    let [farthest, narrowest, facing] = [0, Infinity, 0];
    for (const triangle of patches[patch]) {
      const corners = [0, 1, 2].map((k) => pointAt(draft.coordinates, draft.triangles[3 * triangle + k]));
      for (const point of [centreOfTriangle(draft, triangle), ...corners]) {
        const near = query.closestOnSurface(other + 1, point);
        if (!near || near.distance > context.tolerance) return undefined;
        const outward = outer.outwardOf(patches[other][near.triangle - near.surface.firstTriangle]);
        farthest = Math.max(farthest, near.distance);
        narrowest = Math.min(narrowest, dot(minus(point, near.point), outward));
        facing += dot(outward, outer.outwardOf(triangle));
      }
    }
    return facing < -2 * patches[patch].length ? { farthest, narrowest } : undefined;
  };
  const [keptToSurface, dropped, joined] = [new Map<number, number>(), [] as number[], new Set<number>()];
  for (const pair of pairs) {
    const [kept, other] = pair.toSorted((a, b) => patches[b].length - patches[a].length || a - b);
    const there = joined.has(kept) || joined.has(other) ? undefined : fitOf(other, kept);
    const back = there && fitOf(kept, other);
    if (!there || !back || Math.min(there.narrowest, back.narrowest) > widestGap) continue;
    joined.add(kept).add(other);
    for (const triangle of patches[kept]) keptToSurface.set(triangle, draft.triangleToSurface[patches[other][0]]);
    for (const triangle of patches[other]) {
      dropped.push(triangle);
      context.log.note('shared-surface', draft, triangle, Math.max(there.farthest, back.farthest));
    }
  }
  return dropped.length > 0 ? shareTriangles(draft, keptToSurface, dropped) : draft;
}

function findAlikeBoxes(all: readonly Bounds[], tolerance: number): [number, number][] {
  const corners = all.flatMap(({ min }) => [...min, ...min.map((value) => value + tolerance)]);
  const [tree, pairs] = [new BoxTree(Float64Array.from(corners)), [] as [number, number][]];
  tree.visitPairsWithin(tree.addNode(), (one, other) => {
    if (minus(all[one].max, all[other].max).every((difference) => Math.abs(difference) <= tolerance))
      pairs.push([one, other]);
  });
  return pairs;
}
