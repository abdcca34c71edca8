import { countOf, MeshloomError, type Shape } from '@meshloom/mesh-core';
import { DisjointSets } from '@meshloom/mesh-core/arrays';
import { centreOf, formatPoint } from '@meshloom/mesh-core/geometry';
import { FACE_SHAPES } from '@meshloom/mesh-core/mesh';
import { modelEntitiesOf } from '../parts/part.js';
import type { Pairing, PeriodicBoundary } from './periodic-boundary.js';

export interface StoredMatches {
  readonly pairings: Pairing[];
  /** The boundary's vertices, joined as the mesh matches them. */
  readonly matchedVertices: DisjointSets;
}

/** Reads the match tables of all parts. Messages name a part by `fileOf`. */
export function readStoredMatches(
  boundary: PeriodicBoundary,
  fileOf: (part: number) => string | undefined,
): StoredMatches {
  const fault = (part: number, reason: string): MeshloomError =>
    new MeshloomError({
      file: fileOf(part),
      reason,
      remedy: 'The periodic matches are damaged. Write the mesh again.',
    });
  const forEachMatch = (
    shape: Shape,
    visit: (part: number, index: number, peer: number, counterpart: number) => void,
  ): void => {
    const { pieces } = boundary;
    pieces.forEach(({ matches }, part) => {
      for (const { peer, indices } of matches[shape] ?? []) {
        const isWithin = peer === part || peer === pieces.length;
        const [holder, name] = isWithin ? [part, part + pieces.length - peer] : [peer, part];
        const opposite = pieces[holder]?.matches[shape]?.find((list) => list.peer === name)?.indices;
        if ((opposite?.length ?? 0) !== indices.length)
          throw fault(
            part,
            `its ${indices.length} ${shape} matches with part ${holder} have ${opposite?.length ?? 0} counterparts`,
          );
        if (opposite && (isWithin ? peer === part : part < peer))
          indices.forEach((index, k) => visit(part, index, holder, opposite[k]));
      }
    });
  };

  const matchedVertices = new DisjointSets(countOf(boundary.mesh, 'vertex'));
  forEachMatch('vertex', (part, index, peer, counterpart) => {
    if (index < 0 || counterpart < 0) throw fault(part, 'a matched vertex lies inside the mesh');
    matchedVertices.join(boundary.pieceVertices[part][index], boundary.pieceVertices[peer][counterpart]);
  });

  const pairings = new Map<string, Pairing>();
  for (const shape of FACE_SHAPES) {
    forEachMatch(shape, (part, index, peer, counterpart) => {
      const corners = boundary.cornersIn(part, shape, index);
      const fits = (image: Int32Array): boolean =>
        image.every((vertex, k) => matchedVertices.rootOf(vertex) === matchedVertices.rootOf(corners[k]));
      const image = turnsOf(boundary.cornersIn(peer, shape, counterpart)).find(fits);
      if (!image)
        throw fault(
          part,
          `the ${shape} at ${formatPoint(centreOf(boundary.mesh.coordinates, corners))} is matched to one whose vertices are not its own vertices' matches`,
        );
      addCouple(pairings, boundary, corners, image);
    });
  }
  return { pairings: [...pairings.values()], matchedVertices };
}

/** Adds a mesh face and its image to the pairing of their model faces. */
export function addCouple(
  pairings: Map<string, Pairing>,
  boundary: PeriodicBoundary,
  corners: Int32Array,
  image: Int32Array,
): void {
  const [own, other] = [corners, image].map((vertices) => modelEntitiesOf(boundary.mesh)[boundary.entityOn(vertices)]);
  const faces = own <= other ? ([own, other] as const) : ([other, own] as const);
  const pairing = pairings.get(faces.join()) ?? { faces, couples: [] };
  pairing.couples.push(own <= other ? [corners, image] : [image, corners]);
  pairings.set(faces.join(), pairing);
}

/** The ways to list a face's corners, the given one first. */
function turnsOf(corners: Int32Array): Int32Array[] {
  const { length } = corners;
  return [1, length - 1].flatMap((step) =>
    Array.from(corners, (_, start) => corners.map((_, k) => corners[(start + k * step) % length])),
  );
}
