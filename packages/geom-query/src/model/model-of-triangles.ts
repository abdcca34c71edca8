import { MeshloomError } from '@meshloom/mesh-core';
import { FacetedModel } from './faceted-model.js';

export interface TriangleSurface {
  /** A positive integer. */
  readonly id: number;
  /** Three vertices for each triangle, numbered from 0. */
  readonly triangles: ArrayLike<number>;
  /** The id of the volume that the normals point out of. */
  readonly forward?: number;
  /** The id of the volume that they point into. */
  readonly reverse?: number;
}

export interface TriangleGroup {
  readonly name: string;
  /** Ids. */
  readonly volumes?: readonly number[];
  readonly surfaces?: readonly number[];
}

/** Either `surfaces`, or `triangles` that curl outward and make surface 1 of volume 1. */
export type TriangleModel = {
  /** x, y, z of each vertex. */
  readonly coordinates: ArrayLike<number>;
  readonly groups?: readonly TriangleGroup[];
} & ({ readonly triangles: ArrayLike<number> } | { readonly surfaces: readonly TriangleSurface[] });

function requireTriples(values: ArrayLike<number> | undefined, what: string): void {
  if (values?.length === undefined || values.length % 3 !== 0 || typeof (values[0] ?? 0) !== 'number') {
    throw new MeshloomError({ reason: `${what} must be one flat array of numbers, three for each` });
  }
}

function checkedId(id: number, noun: string): number {
  if (id > 0 && id === (id | 0)) return id;
  throw new MeshloomError({ reason: `${id} is no id for a ${noun}`, remedy: 'Ids are positive 32-bit integers.' });
}

function verticesOf({ id, triangles }: TriangleSurface): Int32Array {
  requireTriples(triangles, `the triangles of surface ${id}`);
  if (triangles instanceof Int32Array) return triangles;
  const vertices = new Int32Array(triangles);
  const changed = vertices.findIndex((vertex, at) => vertex !== triangles[at]);
  if (changed >= 0) throw new MeshloomError({ reason: `surface ${id} names ${triangles[changed]} as a vertex` });
  return vertices;
}

/** Gives the function from an id to its position in `ids`. */
function positionsAmong(ids: readonly number[], noun: string): (id: number) => number {
  const idToPosition = new Map(ids.map((id, position) => [checkedId(id, noun), position]));
  return (id) => {
    const position = idToPosition.get(id);
    if (position === undefined) throw new MeshloomError({ reason: `a group names ${noun} ${id}, which is not there` });
    return position;
  };
}

/** A model from plain arrays. Its volumes are those that the surfaces name; 0 names none. */
export function modelOfTriangles(input: TriangleModel): FacetedModel {
  const { coordinates, groups = [] } = input;
  requireTriples(coordinates, 'the coordinates of the vertices');
  const surfaces = 'surfaces' in input ? input.surfaces : [{ id: 1, triangles: input.triangles, forward: 1 }];
  const sides = surfaces.flatMap(({ forward = 0, reverse = 0 }) => [forward, reverse]);
  const volumeIds = [...new Set(sides)].filter((id) => id !== 0);
  const surfaceIds = surfaces.map(({ id }) => id);
  const volumePosition = positionsAmong(volumeIds, 'volume');
  const surfacePosition = positionsAmong(surfaceIds, 'surface');
  return new FacetedModel({
    coordinates: coordinates instanceof Float64Array ? coordinates : new Float64Array(coordinates),
    volumes: volumeIds.map((id) => ({ id })),
    surfaces: surfaces.map((surface) => ({
      id: surface.id,
      triangles: verticesOf(surface),
      forward: surface.forward ? volumePosition(surface.forward) : undefined,
      reverse: surface.reverse ? volumePosition(surface.reverse) : undefined,
    })),
    groups: groups.map((group) => ({
      names: [group.name],
      volumes: (group.volumes ?? []).map(volumePosition),
      surfaces: (group.surfaces ?? []).map(surfacePosition),
    })),
  });
}
