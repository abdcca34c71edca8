import type { Mesh, Patch } from '@meshloom/mesh-core';
import { concatenate } from '@meshloom/mesh-core/arrays';
import type { FacetResult } from './opencascade/messages.js';

/** Labelled as Gmsh does it: a patch for each face, and one for each solid, which is in the group of its material. */
export function meshOfFacets(
  { coordinates, faces, solids, tolerance }: FacetResult,
  materials: readonly (string | undefined)[],
  scale: number,
): Mesh {
  const names = [...new Set(materials.filter((material, k) => material !== undefined && solids[k].faces.length > 0))];
  const volumes = solids.flatMap(({ faces: boundedBy }, k): Patch[] => {
    const groups = materials[k] === undefined ? [] : [names.indexOf(materials[k]) + 1];
    return boundedBy.length > 0 ? [{ dimension: 3, tag: k + 1, groups, boundedBy }] : [];
  });
  const ofFaces = faces.map(({ length }, face) => new Int32Array(length / 3).fill(face));
  return {
    coordinates: coordinates.map((value) => scaled(value, scale)),
    cells: { triangle: { vertices: concatenate(faces) } },
    tags: [
      {
        name: 'FACETING_TOL',
        components: 1,
        columns: {},
        meshValue: Float64Array.of(Number((tolerance * scale).toPrecision(12))),
      },
    ],
    sets: [],
    labels: {
      groups: names.map((name, k) => ({ dimension: 3, id: k + 1, name: `mat:${name}` })),
      patches: [...faces.map((_, face) => ({ dimension: 2, tag: face + 1, groups: [] })), ...volumes],
      entityToPatch: concatenate([new Int32Array(coordinates.length / 3).fill(-1), ...ofFaces]),
      periodicLinks: [],
    },
  };
}

/** 3 / 10 is 0.3, and 3 × 0.1 is not. */
const scaled = (value: number, scale: number): number => (scale === 0.1 ? value / 10 : value * scale);
