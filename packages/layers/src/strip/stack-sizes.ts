import type { Mesh } from '@meshloom/mesh-core';
import { sumOf } from '@meshloom/mesh-core/arrays';
import { areaVectorOf, centreOf, distance, dot, minus, norm, pointAt, rowOf, unit } from '@meshloom/mesh-core/geometry';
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
  const measured = stacks.map(({ levels }) => {
    const [count, area] = [levels.length / 3 - 1, areaVectorOf(xyz, rowOf(levels, 3, 0))];
    const rise = minus(centreOf(xyz, rowOf(levels, 3, 1)), centreOf(xyz, rowOf(levels, 3, 0)));
    const edgeOf = (layer: number): number =>
      distance(pointAt(xyz, levels[3 * layer]), pointAt(xyz, levels[3 * layer - 3]));
    const growth = count === 1 ? 1 : Math.max((edgeOf(count) / edgeOf(1)) ** (1 / (count - 1)), 1);
    return { area: norm(area), first: Math.abs(dot(rise, unit(area))), growth, count };
  });
  const medianOf = (size: 'first' | 'growth' | 'count'): number => {
    let rest = sumOf(measured.map(({ area }) => area)) / 2;
    return (measured.sort((a, b) => b[size] - a[size]).find(({ area }) => (rest -= area) <= 0) ?? measured[0])[size];
  };
  return { first: medianOf('first'), growth: medianOf('growth'), count: medianOf('count') };
}
