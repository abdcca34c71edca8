import type { Mesh, Point } from '@meshloom/mesh-core';
import { sumOf } from '@meshloom/mesh-core/arrays';
import { areaVectorOf, dot, minus, norm, pointAt, rowOf, unit } from '@meshloom/mesh-core/geometry';
import { labelsOfMesh } from '@meshloom/mesh-core/mesh';
import { completeSizes } from '../layers/heights.js';
import type { WallChoice } from '../layers/wall.js';
import type { WedgeStack } from './find-stacks.js';

/** The walls that have stacks, each with the count, first height and growth that most of its area has. */
export function measureWalls(mesh: Mesh, stacks: readonly WedgeStack[]): WallChoice {
  const { groups, patches } = labelsOfMesh(mesh);
  const layered = new Set(stacks.map(({ patch }) => patch));
  const patchesOf = (id: number): number[] =>
    patches.flatMap((patch, position) => (patch.dimension === 2 && patch.groups.includes(id) ? position : []));
  // A small group is the likelier to have sizes of its own. A patch in no group of walls is a wall by itself.
  const candidates = groups
    .flatMap(({ dimension, id, name = String(id) }) => (dimension === 2 ? { id, name, own: patchesOf(id) } : []))
    .filter(({ own }) => own.every((patch) => layered.has(patch)))
    .sort((a, b) => a.own.length - b.own.length)
    .concat(
      [...layered].map((patch) => ({ id: patches[patch].tag, name: `face ${patches[patch].tag}`, own: [patch] })),
    );
  const walls = candidates.filter((wall) =>
    wall.own.some((patch) => candidates.find(({ own }) => own.includes(patch)) === wall),
  );
  const patchToGroup = Int32Array.from(patches, (_, patch) => walls.findIndex(({ own }) => own.includes(patch)));
  return {
    groups: walls.map(({ id, name }, group) => {
      const own = stacks.filter(({ patch }) => patchToGroup[patch] === group);
      return { id, name, ...completeSizes(measureSizes(mesh.coordinates, own), name) };
    }),
    patchToGroup,
    regions: new Set(stacks.map(({ region }) => region)),
  };
}

function measureSizes(
  xyz: Float64Array,
  stacks: readonly WedgeStack[],
): { first: number; growth: number; count: number } {
  const edgeOf = (levels: Int32Array, at: number): Point =>
    minus(pointAt(xyz, levels[at]), pointAt(xyz, levels[at - 3]));
  const areas = stacks.map(({ levels }) => areaVectorOf(xyz, rowOf(levels, 3, 0)));
  // A first vertex has a height above each triangle around its foot. Growth puts the asked one midway between the extremes.
  const heights = new Map<number, [least: number, most: number]>();
  stacks.forEach(({ levels }, stack) => {
    for (const at of [3, 4, 5]) {
      const height = Math.abs(dot(edgeOf(levels, at), unit(areas[stack])));
      const [least, most] = heights.get(levels[at]) ?? [height, height];
      heights.set(levels[at], [Math.min(least, height), Math.max(most, height)]);
    }
  });
  const measured = stacks.map(({ levels }, stack) => {
    const count = levels.length / 3 - 1;
    const ratio = norm(edgeOf(levels, 3 * count)) / norm(edgeOf(levels, 3));
    const growth = count === 1 ? 1 : Math.max(ratio ** (1 / (count - 1)), 1);
    return { area: norm(areas[stack]), first: sumOf(heights.get(levels[3]) ?? []) / 2, growth, count };
  });
  /** The value that a share of the area reaches. */
  const reachedOn = (share: number, size: 'first' | 'growth' | 'count'): number => {
    let rest = share * sumOf(areas.map(norm));
    return (measured.sort((a, b) => b[size] - a[size]).find(({ area }) => (rest -= area) <= 0) ?? measured[0])[size];
  };
  // A stack that lacks room loses growth first.
  return { first: reachedOn(0.5, 'first'), growth: reachedOn(0.25, 'growth'), count: reachedOn(0.5, 'count') };
}
