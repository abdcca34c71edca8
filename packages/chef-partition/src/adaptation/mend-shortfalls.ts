// Takes the vertices that Snap left short the rest of the way. Each part mends what it can with its interface frozen.
// Then the cells around the others migrate into one part each, and the parts try again.
import {
  combineCopies,
  type DistributedMesh,
  migrateCells,
  reduceOverParts,
  replaceMeshes,
} from '@meshloom/distributed-mesh';
import { modelEntitiesOf, PERIODIC_TAG, withoutTags } from '@meshloom/distributed-mesh/parts';
import { type Classification, countOf, findTag, firstOf, type Mesh, type Point } from '@meshloom/mesh-core';
import { cross, minus, norm, pointAt, unit } from '@meshloom/mesh-core/geometry';
import { blocksOf, cellVertices, SOLID_SHAPES, solidCount } from '@meshloom/mesh-core/mesh';
import type { Exchange } from '@meshloom/parallel';
import { mapReclaiming } from '@meshloom/parallel/memory';
import { gatherAtFirst, shareAll } from '@meshloom/parallel/messages';
import type { Shortfall } from '../snap/snapper.js';
import { LAYERS, mendPart } from './mend-part.js';
import { markMovers, MOVER_TAG, moversOf, shortfallsOf } from './movers.js';

const MOST_ROUNDS = 6;
/** The normals of a flat face differ by less. */
const FLAT_ANGLE = 1e-8;

/** Takes the shortfalls of this rank's parts, and gives rank 0 all that are left. It empties `input.parts`. */
export async function mendShortfalls(
  exchange: Exchange,
  input: DistributedMesh,
  own: readonly Shortfall[],
): Promise<{ mesh: DistributedMesh; left: Shortfall[] }> {
  let mesh = await markMovers(exchange, input, own);
  const freeFaces = await findFreeFaces(exchange, mesh);
  for (let round = 1; ; round++) {
    mesh = await replaceMeshes(
      exchange,
      mesh,
      mapReclaiming(mesh.parts, (part) => mendPart(part, freeFaces)),
    );
    const due = mesh.parts.map((part) =>
      moversOf(part.mesh)
        .filter(({ isDue }) => isDue)
        .map(({ vertex }) => vertex),
    );
    if (
      round === MOST_ROUNDS ||
      (await reduceOverParts(
        exchange,
        due.map(({ length }) => length),
        'sum',
      )) === 0
    )
      break;
    mesh = await migrateCells(exchange, mesh, await chooseParts(exchange, mesh, due));
  }
  const left = (await gatherAtFirst(exchange, mesh.parts.map(shortfallsOf))).flat();
  const parts = mesh.parts.map((part) => ({ ...part, mesh: withoutTags(part.mesh, ({ name }) => name === MOVER_TAG) }));
  return { mesh: { ...mesh, parts }, left };
}

/** The cells around a due vertex and its images go to the lowest part that has it, unless a lower part wants them too. */
async function chooseParts(exchange: Exchange, mesh: DistributedMesh, due: readonly number[][]): Promise<Int32Array[]> {
  const { parts, partCount: nobody } = mesh;
  const claims = parts.map(({ part, mesh: own }, k) => {
    const vertexToPart = new Int32Array(countOf(own, 'vertex')).fill(nobody);
    for (const vertex of due[k]) vertexToPart[vertex] = part;
    return vertexToPart;
  });
  let cellToPart: Int32Array[] = [];
  for (let layer = 0; layer <= LAYERS; layer++) {
    await combineCopies(exchange, mesh, claims, { by: 'min', images: true });
    cellToPart = parts.map((part, k) => spreadClaims(part.mesh, claims[k], nobody));
  }
  return cellToPart.map((claimed, k) => {
    const chosen = claimed.map((part) => (part === nobody ? parts[k].part : part));
    // No part may be left empty.
    return chosen.includes(parts[k].part) ? chosen : chosen.fill(parts[k].part, 0, 1);
  });
}

/** Gives each cell the lowest claim among its corners, and then passes that on to all of them. */
function spreadClaims(mesh: Mesh, vertexToPart: Int32Array, nobody: number): Int32Array {
  const [cellToPart, before] = [new Int32Array(solidCount(mesh)).fill(nobody), vertexToPart.slice()];
  for (const { vertices, corners, count, offset } of blocksOf(mesh, SOLID_SHAPES)) {
    for (let cell = 0, start = 0; cell < count; cell++, start += corners) {
      let lowest = nobody;
      for (let at = start; at < start + corners; at++) lowest = Math.min(lowest, before[vertices[at]]);
      for (let at = start; at < start + corners; at++)
        vertexToPart[vertices[at]] = Math.min(vertexToPart[vertices[at]], lowest);
      cellToPart[offset + cell] = lowest;
    }
  }
  return cellToPart;
}

/** A model face, and its normal if a part has found nothing against remeshing it. */
type FaceNormal = [face: number, normal: Point | undefined];

/** The model faces that may be remeshed, by position among the entities: flat, not periodic, and with no mover inside. */
async function findFreeFaces(exchange: Exchange, { parts }: DistributedMesh): Promise<Set<number>> {
  const own = parts.map(({ mesh }) => agreeOnNormals(normalsOf(mesh)));
  return new Set(
    agreeOnNormals((await shareAll(exchange, own)).flat()).flatMap(([face, normal]) => (normal ? face : [])),
  );
}

function* normalsOf(mesh: Mesh): Generator<FaceNormal> {
  const [{ dimensions }, entityToModel] = [mesh.classification as Classification, modelEntitiesOf(mesh)];
  const [triangles, first] = [cellVertices(mesh, 'triangle'), firstOf(mesh, 'triangle')];
  const periodic = findTag(mesh, PERIODIC_TAG)?.columns.triangle;
  for (const { vertex } of moversOf(mesh)) yield [entityToModel[vertex], undefined];
  for (let triangle = 0; 3 * triangle < triangles.length; triangle++) {
    const face = entityToModel[first + triangle];
    if (dimensions[face] !== 2) continue;
    const [a, b, c] = [0, 1, 2].map((k) => pointAt(mesh.coordinates, triangles[3 * triangle + k]));
    yield [face, periodic && periodic.present?.[triangle] !== 0 ? undefined : unit(cross(minus(b, a), minus(c, a)))];
  }
}

/** One entry for each face, which has a normal if all of its entries have that one. */
function agreeOnNormals(entries: Iterable<FaceNormal>): FaceNormal[] {
  const faceToNormal = new Map<number, Point | undefined>();
  for (const [face, normal] of entries) {
    const known = faceToNormal.has(face) ? faceToNormal.get(face) : normal;
    faceToNormal.set(face, known && normal && norm(cross(normal, known)) < FLAT_ANGLE ? known : undefined);
  }
  return [...faceToNormal];
}
