import { adaptMesh, impliedMetric } from '@meshloom/adapt';
import { countOf, firstOf, type Mesh } from '@meshloom/mesh-core';
import { collect, concatenate, gather, groupItems, listAt } from '@meshloom/mesh-core/arrays';
import { minus, pointAt, rowOf } from '@meshloom/mesh-core/geometry';
import { cellVertices, labelsOfMesh } from '@meshloom/mesh-core/mesh';
import { rearrange } from '@meshloom/mesh-core/transfer';
import { tetrahedronize } from '@meshloom/refine';
import { type Axis, findPairings, Images } from '../layers/images.js';
import { fitMetricToTriangles, productIn } from '../layers/wall-metric.js';
import { findStacks, type WedgeStack } from './find-stacks.js';
import { prepareLayered } from './prepare-layered.js';

export interface StripOptions {
  /** Axes along which the two ends of the mesh stay matched, beside the periodic links that the mesh has. */
  readonly periodic?: readonly Axis[];
  /** What messages call the mesh. */
  readonly file?: string;
}

export interface StrippedMesh {
  readonly mesh: Mesh;
  /** The names, or else the ids, of the groups that had layers. */
  readonly walls: string[];
  /** What the input had, and the result has not. */
  readonly losses: string[];
}

const FROZEN_SET = 'cells that stripping keeps';
/** An edge that is shorter in the wall's metric leads up a stack. */
const LONGEST_UPRIGHT = 0.3;

/** Takes all layers of wedges off a mesh. The walls keep their triangles, and tets of their size fill the room. */
export function stripLayers(given: Mesh, { periodic = [], file }: StripOptions = {}): StrippedMesh {
  const losses: string[] = [];
  const layered = prepareLayered(given, losses, file);
  const stacks = findStacks(layered, file);
  const { groups, patches } = labelsOfMesh(layered);
  const ids = new Set([...new Set(stacks.map(({ patch }) => patch))].flatMap((patch) => patches[patch].groups));
  return {
    mesh: replaceLayers(layered, stacks, periodic),
    walls: groups.flatMap(({ dimension, id, name }) => (dimension === 2 && ids.has(id) ? (name ?? String(id)) : [])),
    losses,
  };
}

/** Cuts the layers into flat tets, and has those remeshed. That needs no more of the stacks than that they conform. */
export function replaceLayers(given: Mesh, stacks: readonly WedgeStack[], periodic: readonly Axis[]): Mesh {
  const layered = orderImagesAlike(given, periodic);
  const { mesh } = tetrahedronize(layered, { pinnedQuads: findPeriodicQuads(layered, periodic) });
  const [{ entityToPatch }, wallPatches] = [labelsOfMesh(mesh), new Set(stacks.map(({ patch }) => patch))];
  const [firstTriangle, firstTet, tets] = [firstOf(mesh, 'triangle'), firstOf(mesh, 'tet'), cellVertices(mesh, 'tet')];
  const wall = collect(countOf(mesh, 'triangle'), (face) => wallPatches.has(entityToPatch[firstTriangle + face]));
  const metric = impliedMetric(mesh);
  const isNear = spreadWallSizes(metric, mesh, layered, gather(cellVertices(mesh, 'triangle'), wall, 3));
  const far = collect(tets.length / 4, (tet) => !rowOf(tets, 4, tet).some((vertex) => isNear[vertex]));
  const members = concatenate([wall.map((face) => firstTriangle + face), far.map((tet) => firstTet + tet)]);
  const frozen = { ...mesh, sets: [{ name: FROZEN_SET, members }] };
  return { ...adaptMesh(frozen, metric, { keep: [FROZEN_SET], periodic }).mesh, sets: [] };
}

/** Gives the wall's sizes to the vertices of the layers and to their neighbours. Marks all of those with 1. */
function spreadWallSizes(metric: Float64Array, mesh: Mesh, layered: Mesh, wall: Int32Array): Uint8Array {
  const [xyz, tets] = [mesh.coordinates, cellVertices(mesh, 'tet')];
  const [corners, isNear] = [groupItems(tets, xyz.length / 3), new Uint8Array(xyz.length / 3)];
  const isInLayer = new Uint8Array(isNear.length).fill(1, countOf(layered, 'vertex'));
  for (const shape of ['pyramid', 'wedge'] as const)
    for (const vertex of cellVertices(layered, shape)) isInLayer[vertex] = 1;
  fitMetricToTriangles(metric, xyz, wall);
  const pending = new Set(wall);
  for (const vertex of pending) isNear[vertex] = 1;
  for (const vertex of pending) {
    for (const at of listAt(corners, vertex)) {
      for (const other of rowOf(tets, 4, at >> 2)) {
        if (pending.has(other)) continue;
        if (!isNear[other]) metric.copyWithin(6 * other, 6 * vertex, 6 * vertex + 6);
        isNear[other] = 1;
        if (
          isInLayer[other] ||
          productIn(metric, vertex, minus(pointAt(xyz, other), pointAt(xyz, vertex))) < LONGEST_UPRIGHT ** 2
        )
          pending.add(other);
      }
    }
  }
  return isNear;
}

/** A quad's diagonal starts at its lowest vertex, so periodic images must come in the same order. */
function orderImagesAlike(mesh: Mesh, periodic: readonly Axis[]): Mesh {
  const [count, pairings] = [countOf(mesh, 'vertex'), findPairings(mesh, periodic)];
  if (pairings.length === 0) return mesh;
  return rearrange(mesh, { vertex: groupItems(new Images(count, pairings).masters, count).items }).mesh;
}

/** 1 for each stored quad with an image. */
function findPeriodicQuads(mesh: Mesh, periodic: readonly Axis[]): Uint8Array {
  const [quads, paired] = [
    cellVertices(mesh, 'quad'),
    new Set(findPairings(mesh, periodic).flatMap(({ pairs }) => [...pairs])),
  ];
  return new Uint8Array(quads.length / 4).map((_, quad) =>
    Number(rowOf(quads, 4, quad).every((vertex) => paired.has(vertex))),
  );
}
