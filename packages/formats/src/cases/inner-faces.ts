import { countOf, type Mesh, SHAPES } from '@meshloom/mesh-core';
import { maxOf } from '@meshloom/mesh-core/arrays';
import { areaVectorOf, boundsOfPoints, centreOf, dot, norm, pointAt, rowOf } from '@meshloom/mesh-core/geometry';
import { blocksOf, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { type Face, searchOf } from './groups.js';

/** Snap moves a face's corners off the coarse surface by less than this share of the height of its cell. */
const LARGEST_SHIFT = 0.3;
/** The cosine of the largest angle between a face and the coarse one that it was cut from. */
const LEAST_ALIGNMENT = 0.8;
/** The pieces of a coarse face cover between these shares of its area. Three quarters would be a missing piece. */
const COVER = [0.8, 1.5];

/**
 * A case stores no inner faces, so this looks for the faces of its solids that lie along `coarse` and curl alike. Nothing
 * unless they cover each of those.
 */
export function findInnerFaces(mesh: Mesh, coarseMesh: Mesh, coarse: readonly Face[]): Face[] | undefined {
  const search = searchOf(coarseMesh, coarse);
  const coarseAreas = coarse.map(({ corners }) => areaVectorOf(coarseMesh.coordinates, corners));
  const reach = Math.sqrt(maxOf(coarseAreas.map(norm)));
  const { min, max } = boundsOfPoints(
    coarse.flatMap(({ corners }) => corners.map((at) => pointAt(coarseMesh.coordinates, at))),
  );
  const distances = Float64Array.from({ length: countOf(mesh, 'vertex') }, (_, vertex) => {
    const point = pointAt(mesh.coordinates, vertex);
    const isFar = point.some((value, axis) => value < min[axis] - reach || value > max[axis] + reach);
    return isFar ? reach : Math.min(search.find(point)?.distance ?? reach, reach);
  });
  const [faces, covered] = [[] as Face[], new Float64Array(coarse.length)];
  for (const { shape, vertices, corners: size, count, offset } of blocksOf(mesh, SOLID_SHAPES)) {
    for (let index = 0; index < count; index++) {
      const own = rowOf(vertices, size, index);
      const limit = LARGEST_SHIFT * own.reduce((height, vertex) => Math.max(height, distances[vertex]), 0);
      SHAPES[shape].faces.forEach((face, localFace) => {
        if (face.some((corner) => distances[own[corner]] >= limit)) return;
        const corners = face.map((corner) => own[corner]);
        const host = search.find(centreOf(mesh.coordinates, corners))?.face ?? 0;
        const area = areaVectorOf(mesh.coordinates, corners);
        if (dot(area, coarseAreas[host]) < LEAST_ALIGNMENT * norm(area) * norm(coarseAreas[host])) return;
        covered[host] += norm(area) / norm(coarseAreas[host]);
        faces.push({ corners, cell: offset + index, localFace, isOuter: false, stored: -1 });
      });
    }
  }
  return covered.every((share) => share > COVER[0] && share < COVER[1]) ? faces : undefined;
}
