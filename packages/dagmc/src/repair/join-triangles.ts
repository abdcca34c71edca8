import type { ModelDraft } from '@meshloom/geom-query/models';
import { dot, minus, pointAt } from '@meshloom/mesh-core/geometry';
import { cornersOf } from '../draft/triangles.js';
import { withDraft } from './kernel.js';
import { type OuterTriangles, shareTriangles } from './outer-triangles.js';
import type { RepairContext } from './repair-context.js';

/** Two triangles that face each other. */
interface Twins {
  readonly kept: number;
  readonly other: number;
  /** For each corner of `other`, that of `kept`. */
  readonly partners: readonly number[];
}

/**
 * Makes one shared triangle of two that face each other, if their corners are within the tolerance. Two surfaces stay
 * apart if all such corners have more than `widestGap` between them.
 */
export function joinEqualTriangles(outer: OuterTriangles, widestGap: number, context: RepairContext): ModelDraft {
  const { draft } = outer;
  const surfacesOf = ({ kept, other }: Twins): string =>
    `${draft.triangleToSurface[kept]} ${draft.triangleToSurface[other]}`;
  const touches = ({ kept, other, partners }: Twins): boolean =>
    cornersOf(draft, other).some(
      (vertex, k) =>
        dot(
          minus(pointAt(draft.coordinates, vertex), pointAt(draft.coordinates, partners[k])),
          outer.outwardOf(kept),
        ) <= widestGap,
    );
  const candidates = findTwins(outer, context.tolerance);
  const touching = new Set(candidates.filter(touches).map(surfacesOf));
  const twins = candidates.filter((pair) => touching.has(surfacesOf(pair)));
  if (twins.length === 0) return draft;

  const vertexToTarget = new Map<number, number>();
  const targetOf = (vertex: number): number => {
    while (vertexToTarget.has(vertex)) vertex = vertexToTarget.get(vertex) as number;
    return vertex;
  };
  for (const { other, partners } of twins) {
    context.log.note('shared-surface', draft, other);
    cornersOf(draft, other).forEach((vertex, k) => {
      const [one, another] = [targetOf(vertex), targetOf(partners[k])];
      if (one !== another) vertexToTarget.set(Math.max(one, another), Math.min(one, another));
    });
  }
  const welds = new Int32Array(draft.coordinates.length / 3).fill(-1);
  for (const vertex of vertexToTarget.keys()) {
    if (context.moveOfWeld(draft, vertex, targetOf(vertex)) <= context.tolerance) welds[vertex] = targetOf(vertex);
  }
  const keptToSurface = new Map(twins.map(({ kept, other }) => [kept, draft.triangleToSurface[other]]));
  return shareTriangles(
    context.weld(draft, welds, false),
    keptToSurface,
    twins.map(({ other }) => other),
  );
}

function findTwins(outer: OuterTriangles, tolerance: number): Twins[] {
  const { draft, surfaceToPiece } = outer;
  const [twins, isPaired] = [[] as Twins[], new Uint8Array(draft.triangleToSurface.length)];
  const pair = (kept: number, other: number, corners: number): void => {
    if (isPaired[kept] || isPaired[other] || dot(outer.outwardOf(kept), outer.outwardOf(other)) >= 0) return;
    isPaired[kept] = isPaired[other] = 1;
    twins.push({
      kept,
      other,
      partners: [0, 2, 4].map((shift) => draft.triangles[3 * kept + ((corners >> shift) & 3)]),
    });
  };
  withDraft(draft, (kernel) => kernel.visitTwins(surfaceToPiece, tolerance, pair));
  return twins.sort((a, b) => a.kept - b.kept);
}
