import { MeshloomError, type Point } from '@meshloom/mesh-core';
import { centreOf, dot, formatPoint, lowerBound, minus, norm, pointAt } from '@meshloom/mesh-core/internal';
import type { DeclaredPair } from '../job/job.js';
import { modelEntitiesOf } from '../parts/part.js';
import { candidateMotions, outlineOf, SKEW_DIRECTION } from './motions.js';
import type { Pairing, Surface } from './surface.js';

/** How far a vertex may lie from its image, relative to the size of the face. */
const TOLERANCE = 1e-6;
const REMEDY = 'Mesh the two faces alike, so that a shift or a rotation takes one onto the other.';

/** Pairs the mesh faces of two model faces, or names the first vertex that has no partner. */
export function matchByGeometry(surface: Surface, pair: DeclaredPair, nameOf: (entity: number) => string): Pairing {
  const { coordinates } = surface.mesh;
  const { slave, partner, place } = pair;
  const fault = (what: string, point: Point, own: number, other: number): MeshloomError =>
    new MeshloomError({
      ...place,
      reason: `the ${what} at ${formatPoint(point)} on ${nameOf(own)} has no partner on ${nameOf(other)}`,
      remedy: REMEDY,
    });
  const [slaveFaces, partnerFaces] = [slave, partner].map((face) => {
    const faces = surface.facesOn(face);
    if (faces.length > 0) return faces;
    throw new MeshloomError({
      ...place,
      reason: `the mesh has nothing on ${nameOf(face)}`,
      remedy: 'Check the tags of the periodic faces.',
    });
  });
  const [sources, targets] = [slaveFaces, partnerFaces].map((faces) =>
    [...new Set(faces.flatMap((face) => [...face]))].sort((a, b) => a - b),
  );
  const [from, to] = [outlineOf(coordinates, slaveFaces), outlineOf(coordinates, partnerFaces)];
  const findNearest = nearestFinder(coordinates, targets, TOLERANCE * norm(minus(to.highest, to.lowest)));

  let best = new Map<number, number>();
  for (const move of candidateMotions(from, to)) {
    const images = new Map<number, number>();
    for (const vertex of sources) {
      const image = findNearest(move(pointAt(coordinates, vertex)));
      if (image >= 0) images.set(vertex, image);
    }
    if (images.size > best.size) best = images;
    if (best.size === sources.length) break;
  }
  const reached = new Set(best.values());
  const [lone, missed] = [sources.find((vertex) => !best.has(vertex)), targets.find((vertex) => !reached.has(vertex))];
  if (lone !== undefined) throw fault('vertex', pointAt(coordinates, lone), slave, partner);
  if (missed !== undefined) throw fault('vertex', pointAt(coordinates, missed), partner, slave);

  const entityToModel = modelEntitiesOf(surface.mesh);
  const couples = slaveFaces.map((face) => {
    const image = face.map((vertex) => best.get(vertex) as number);
    if (entityToModel[surface.entityOn(image)] !== partner)
      throw fault('mesh face', centreOf(coordinates, face), slave, partner);
    return [face, image] as const;
  });
  return { faces: [slave, partner], couples };
}

/** Finds the nearest of `vertices` within `reach` of a point, or -1. */
function nearestFinder(xyz: Float64Array, vertices: readonly number[], reach: number): (point: Point) => number {
  const heightOf = (vertex: number): number => dot(SKEW_DIRECTION, pointAt(xyz, vertex));
  const sorted = vertices.toSorted((a, b) => heightOf(a) - heightOf(b));
  const heights = sorted.map(heightOf);
  return (point) => {
    const height = dot(SKEW_DIRECTION, point);
    let [nearest, least] = [-1, reach];
    for (let at = lowerBound(heights, height - reach); heights[at] <= height + reach; at++) {
      const distance = norm(minus(point, pointAt(xyz, sorted[at])));
      if (distance <= least) [nearest, least] = [sorted[at], distance];
    }
    return nearest;
  };
}
