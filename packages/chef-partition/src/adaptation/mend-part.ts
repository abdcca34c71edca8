// Each mover goes as far as its tets allow, the tets around are remeshed, and it moves again.
import { adaptMesh, impliedMetric } from '@meshloom/adapt';
import type { ChangedPart, ConnectedPart } from '@meshloom/distributed-mesh';
import {
  INTERFACE_TAG,
  interfaceRowsOf,
  modelEntitiesOf,
  rowsLike,
  withoutTags,
} from '@meshloom/distributed-mesh/parts';
import { type Classification, countOf, firstOf, type Mesh } from '@meshloom/mesh-core';
import { collect, groupBy, listAt, type Lists, sequence, sumOf } from '@meshloom/mesh-core/arrays';
import { between, pointAt } from '@meshloom/mesh-core/geometry';
import { cellVertices } from '@meshloom/mesh-core/mesh';
import { solidsAroundVertices } from '@meshloom/mesh-core/topology';
import { determinantOf, gapOf, type Mover, moversOf, setDue } from './movers.js';

const MOST_PASSES = 12;
/** Passes end after this many in a row that shorten the sum of the shortfalls by less than `LEAST_GAIN` of it. */
const MOST_IDLE_PASSES = 2;
const LEAST_GAIN = 0.02;
/** The shares of the rest of its way that a vertex tries in turn. */
const SHARES = [1, 0.75, 0.5, 0.3, 0.15];
/** How many layers of tets around a vertex are remeshed. */
export const LAYERS = 2;

/** Moves the due movers that no other part has a copy or image of. Those that stay short near the interface stay due. */
export function mendPart(part: ConnectedPart, freeFaces: ReadonlySet<number>): ChangedPart {
  const { interfaces } = part;
  const rows = interfaceRowsOf(part.mesh, 'vertex');
  const isShared = Uint8Array.from(rows, (row) =>
    Number(row > 0 && rowsLike(interfaces, row - 1).some((other) => interfaces.parts[other] !== part.part)),
  );
  const movers = moversOf(part.mesh).filter(({ vertex, isDue }) => isDue && !isShared[vertex]);
  let vertexNewToOld = sequence(rows.length);
  if (movers.length === 0) return { mesh: part.mesh, vertexNewToOld };

  // An orbit is a vertex with its periodic images, which move together.
  const orbits = groupBy(movers, ({ vertex }) =>
    rows[vertex] > 0 ? interfaces.rowToShared[rows[vertex] - 1] : -1 - vertex,
  );
  const { isNear } = spread(part.mesh, isShared, LAYERS - 1);
  const cramped = new Set(movers.filter(({ vertex }) => isNear[vertex]));
  let [mesh, metric] = [withKeptSides(part.mesh, freeFaces), impliedMetric(part.mesh)];
  const totalGap = (): number => sumOf(movers.map((mover) => gapOf(mesh, mover)));
  let [short, idle] = [[...orbits.values()], 0];
  for (let pass = 1; short.length > 0; pass++) {
    // The last pass only restores the quality of the tets that the last moves have pressed.
    const isLast = pass > MOST_PASSES || idle === MOST_IDLE_PASSES;
    const adapted = adaptMesh(withKeptTets(mesh, short.flat()), metric);
    [mesh, metric] = [{ ...adapted.mesh, sets: adapted.mesh.sets.slice(0, -1) }, adapted.metric];
    const earlier = vertexNewToOld;
    vertexNewToOld = new Int32Array(countOf(mesh, 'vertex')).fill(-1);
    adapted.vertexOldToNew.forEach((vertex, old) => vertex >= 0 && (vertexNewToOld[vertex] = earlier[old]));
    for (const mover of movers) mover.vertex = adapted.vertexOldToNew[mover.vertex];
    if (isLast) break;
    const [before, around] = [totalGap(), solidsAroundVertices(mesh)];
    short = short.filter((orbit) => orbit.some((mover) => gapOf(mesh, mover) > 0));
    for (const orbit of short) moveOn(mesh, around, orbit);
    idle = totalGap() > (1 - LEAST_GAIN) * before ? idle + 1 : 0;
  }
  for (const orbit of orbits.values()) {
    const isDue = orbit.some((mover) => cramped.has(mover)) && orbit.some((mover) => gapOf(mesh, mover) > 0);
    for (const mover of orbit) setDue(mesh, mover, isDue);
  }
  return { mesh: { ...mesh, sets: [] }, vertexNewToOld };
}

/** Moves an orbit toward its targets, as far as no tet shrinks below its least volume. */
function moveOn(mesh: Mesh, around: Lists, orbit: readonly Mover[]): void {
  const starts = orbit.map(({ vertex }) => pointAt(mesh.coordinates, vertex));
  const bounds = orbit.flatMap(({ vertex, leastDeterminant }) =>
    Array.from(listAt(around, vertex), (tet) => ({ tet, least: Math.min(leastDeterminant, determinantOf(mesh, tet)) })),
  );
  for (const share of SHARES) {
    orbit.forEach(({ vertex, target }, k) =>
      mesh.coordinates.set(share === 1 ? target : between(starts[k], target, share), 3 * vertex),
    );
    if (bounds.every(({ tet, least }) => determinantOf(mesh, tet) >= least)) return;
  }
  orbit.forEach(({ vertex }, k) => mesh.coordinates.set(starts[k], 3 * vertex));
}

/** Has the remesher keep the interface, the model's edges, and its faces but the free ones. */
function withKeptSides(mesh: Mesh, freeFaces: ReadonlySet<number>): Mesh {
  const [entityToModel, { dimensions }] = [modelEntitiesOf(mesh), mesh.classification as Classification];
  const kept = (shape: 'edge' | 'triangle', dimension: number): Int32Array => {
    const [first, rows] = [firstOf(mesh, shape), interfaceRowsOf(mesh, shape)];
    const isKept = (index: number): boolean =>
      rows[index] > 0 ||
      (dimensions[entityToModel[first + index]] === dimension && !freeFaces.has(entityToModel[first + index]));
    return collect(countOf(mesh, shape), isKept).map((index) => first + index);
  };
  const sets = [
    { name: 'RequiredEdges', members: kept('edge', 1) },
    { name: 'RequiredTriangles', members: kept('triangle', 2) },
  ];
  return { ...withoutTags(mesh, ({ name }) => name === INTERFACE_TAG), sets };
}

/** Adds a last set, of the tets that lie far from the movers. */
function withKeptTets(mesh: Mesh, movers: readonly Mover[]): Mesh {
  const isMover = new Uint8Array(countOf(mesh, 'vertex'));
  for (const { vertex } of movers) isMover[vertex] = 1;
  const [{ isTetNear }, first] = [spread(mesh, isMover, LAYERS), firstOf(mesh, 'tet')];
  const members = collect(isTetNear.length, (tet) => !isTetNear[tet]).map((tet) => first + tet);
  return { ...mesh, sets: [...mesh.sets, { name: 'RequiredTetrahedra', members }] };
}

/** Flags some layers of tets around the flagged vertices, and their vertices. */
function spread(mesh: Mesh, flags: Uint8Array, layers: number): { isNear: Uint8Array; isTetNear: Uint8Array } {
  const [tets, isNear, isTetNear] = [cellVertices(mesh, 'tet'), flags.slice(), new Uint8Array(countOf(mesh, 'tet'))];
  for (let layer = 0; layer < layers; layer++) {
    for (let at = 0; at < tets.length; at++) isTetNear[at >> 2] |= isNear[tets[at]];
    for (let at = 0; at < tets.length; at++) isNear[tets[at]] |= isTetNear[at >> 2];
  }
  return { isNear, isTetNear };
}
