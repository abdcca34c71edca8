import type { Mesh } from '@meshloom/mesh-core';
import { concatenate } from '@meshloom/mesh-core/arrays';
import { listGroups, pickRows } from '../kernel/index-maps.js';
import type { GroupOutline, Volume } from '../model/entities.js';
import { FacetedModel } from '../model/faceted-model.js';
import { modelOfMesh } from '../model/model-of-mesh.js';
import { cellsOfTriangles } from '../model/triangles-of-set.js';
import { withoutStaleSets } from './stale.js';

/**
 * A model as plain arrays, for code that makes or changes geometry. Volumes and surfaces are named by their positions
 * here. `meshOfDraft` turns it into a mesh with the sets and tags of DAGMC.
 */
export interface ModelDraft {
  /** They begin with the vertices of `source`. */
  readonly coordinates: Float64Array;
  /** Three vertices for each. */
  readonly triangles: Int32Array;
  readonly triangleToSurface: Int32Array;
  readonly volumes: readonly DraftVolume[];
  /** One that has neither triangles nor volumes is left out of the mesh. */
  readonly surfaces: readonly DraftSurface[];
  readonly groups: readonly GroupOutline[];
  /** The mesh whose other cells, sets and tags are to be kept. Each `set` above is a position in its sets. */
  readonly source?: Mesh;
  /** The entity of `source` that each triangle is a part of, or -1. */
  readonly triangleToSource?: Int32Array;
  /** By default that of `source`. */
  readonly facetingTolerance?: number;
}

export interface DraftVolume {
  readonly id: number;
  readonly set?: number;
}

export interface DraftSurface {
  readonly id: number;
  /** The volume that the normals point out of, and the one that they point into. -1 for none. */
  readonly forward: number;
  readonly reverse: number;
  readonly set?: number;
}

export function draftOfModel(model: FacetedModel): ModelDraft {
  const positionOf = (volume?: Volume): number => (volume && !volume.isComplement ? volume.index : -1);
  const triangleToSurface = new Int32Array(model.triangleCount);
  for (const { index, firstTriangle, triangles } of model.surfaces) {
    triangleToSurface.fill(index, firstTriangle, firstTriangle + triangles.length / 3);
  }
  return {
    coordinates: model.coordinates,
    triangles: concatenate([new Int32Array(0), ...model.surfaces.map(({ triangles }) => triangles)]),
    triangleToSurface,
    volumes: model.volumes.map(({ id, set }) => ({ id, set })),
    surfaces: model.surfaces.map(({ id, forward, reverse, set }) => {
      return { id, forward: positionOf(forward), reverse: positionOf(reverse), set };
    }),
    groups: model.groups.map((group) => ({
      ...group,
      volumes: group.volumes.map(positionOf).filter((position) => position >= 0),
      surfaces: group.surfaces.map(({ index }) => index),
    })),
  };
}

/** The positions in the draft are the indices in the model that comes with it. */
export function draftOfMesh(mesh: Mesh): { draft: ModelDraft & { readonly source: Mesh }; model: FacetedModel } {
  const source = withoutStaleSets(mesh);
  const model = modelOfMesh(source);
  const cells = model.surfaces.map(({ set = -1 }) => cellsOfTriangles(source, set));
  const triangleToSource = concatenate([new Int32Array(0), ...cells]);
  return { draft: { ...draftOfModel(model), source, triangleToSource }, model };
}

/** The draft's model, without making a mesh first. Its triangles are numbered surface after surface. */
export function modelOfDraft(draft: ModelDraft): FacetedModel {
  const { offsets, items } = listGroups(draft.triangleToSurface, draft.surfaces.length);
  const corners = pickRows(draft.triangles, items, 3);
  const sideOf = (position: number): number | undefined => (position < 0 ? undefined : position);
  return new FacetedModel({
    coordinates: draft.coordinates,
    volumes: draft.volumes,
    surfaces: draft.surfaces.map(({ id, forward, reverse }, surface) => {
      const triangles = corners.subarray(3 * offsets[surface], 3 * offsets[surface + 1]);
      return { id, triangles, forward: sideOf(forward), reverse: sideOf(reverse) };
    }),
    groups: draft.groups,
  });
}

/** DAGMC takes the graveyard in any letter case, and refuses two groups of it. */
export const keyOfGroup = (name: string): string => name.replace(/^mat:graveyard$/i, 'mat:Graveyard');

/** One group for each name that some of the volumes or surfaces have, in the order of first use. */
export function groupsOfNames(
  volumeNames: readonly (readonly string[])[],
  surfaceNames: readonly (readonly string[])[] = [],
): GroupOutline[] {
  const groups = new Map<string, { names: string[]; volumes: number[]; surfaces: number[] }>();
  const add = (kind: 'volumes' | 'surfaces') => (names: readonly string[], position: number) => {
    for (const name of new Set(names)) {
      const group = groups.get(keyOfGroup(name)) ?? { names: [name], volumes: [], surfaces: [] };
      groups.set(keyOfGroup(name), group);
      group[kind].push(position);
    }
  };
  volumeNames.forEach(add('volumes'));
  surfaceNames.forEach(add('surfaces'));
  return [...groups.values()];
}
