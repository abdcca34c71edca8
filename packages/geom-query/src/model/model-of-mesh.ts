import { firstOf, type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { collect } from '@meshloom/mesh-core/arrays';
import type { GroupOutline, SurfaceOutline, VolumeOutline } from './entities.js';
import { FacetedModel } from './faceted-model.js';
import { setNumbers, setTexts, setValues } from './set-values.js';
import { trianglesOfSet } from './triangles-of-set.js';

const [SURFACE, VOLUME, GROUP] = [2, 3, 4];
const COMPLEMENT_NAME = 'impl_complement';

const sources = new WeakMap<FacetedModel, Mesh>();

/** The sets of one dimension: each one's position in `mesh.sets`, mapped to its position among them. */
type SetPositions = ReadonlyMap<number, number>;

interface GeometrySets {
  readonly mesh: Mesh;
  readonly volumes: SetPositions;
  readonly surfaces: SetPositions;
  readonly idOf: (set: number) => number | undefined;
  readonly nameOf: (set: number) => string;
}

function setsOfDimension(mesh: Mesh, dimension: number): SetPositions {
  const dimensionOf = setNumbers(mesh, 'GEOM_DIMENSION');
  const sets = collect(mesh.sets.length, (set) => dimensionOf(set) === dimension);
  return new Map(Array.from(sets, (set, position) => [set, position]));
}

function positionsOf(sets: Iterable<number>, among: SetPositions): number[] {
  return [...new Set(sets)].flatMap((set) => among.get(set) ?? []);
}

function outlineVolumes({ mesh, volumes, surfaces, idOf, nameOf }: GeometrySets): VolumeOutline[] {
  return [...volumes.keys()].map((set) => ({
    id: idOf(set) ?? -1,
    children: positionsOf(mesh.sets[set].children ?? [], surfaces),
    isComplement: nameOf(set) === COMPLEMENT_NAME,
    set,
  }));
}

function outlineSurfaces({ mesh, volumes, surfaces, idOf }: GeometrySets): SurfaceOutline[] {
  const sensesOf = setValues(mesh, 'GEOM_SENSE_2');
  const firstSet = firstOf(mesh, 'set');
  return [...surfaces.keys()].map((set) => {
    const id = idOf(set) ?? -1;
    const [forward, reverse] = Array.from(sensesOf(set) ?? [], (entity) => volumes.get(entity - firstSet));
    return { id, triangles: trianglesOfSet(mesh, set, id), forward, reverse, set };
  });
}

function outlineGroups({ mesh, volumes, surfaces, idOf, nameOf }: GeometrySets): GroupOutline[] {
  const categoryOf = setTexts(mesh, 'CATEGORY');
  const ofGroupDimension = setsOfDimension(mesh, GROUP);
  const extraNames = mesh.tags
    .map(({ name }) => name)
    .filter((name) => /^EXTRA_NAME\d+$/.test(name))
    .sort((a, b) => a.length - b.length || (a < b ? -1 : 1))
    .map((name) => setTexts(mesh, name));
  const firstSet = firstOf(mesh, 'set');
  const initialOf = setNumbers(mesh, 'CATEGORY');
  // Most sets are no groups, and decoding their texts would take longer than all else.
  const isGroup = (set: number): boolean => initialOf(set) === 'G'.charCodeAt(0) && categoryOf(set) === 'Group';
  const groups = collect(mesh.sets.length, (set) => isGroup(set) || ofGroupDimension.has(set));
  return Array.from(groups, (set) => {
    const memberSets = mesh.sets[set].members.filter((entity) => entity >= firstSet).map((entity) => entity - firstSet);
    return {
      id: idOf(set),
      names: [nameOf(set), ...extraNames.map((textOf) => textOf(set))].filter(Boolean),
      volumes: positionsOf(memberSets, volumes),
      surfaces: positionsOf(memberSets, surfaces),
      set,
    };
  });
}

/** Whether `GEOM_DIMENSION` marks some set as a surface or a volume. */
export function hasGeometrySets(mesh: Mesh): boolean {
  return setsOfDimension(mesh, SURFACE).size + setsOfDimension(mesh, VOLUME).size > 0;
}

/** Refuses a mesh that is no model. */
export function requireGeometrySets(mesh: Mesh): void {
  if (hasGeometrySets(mesh)) return;
  throw new MeshloomError({
    reason: 'the mesh has no geometry sets: no set has a GEOM_DIMENSION of 2 or 3',
    remedy: 'Use a DAGMC model. `meshloom convert` makes one from CAD, STL, or a mesh with mat: groups.',
  });
}

/** The set in which DAGMC has stored the complement, if there is one. */
export function findComplementSet(mesh: Mesh): number | undefined {
  const nameTagOf = setTexts(mesh, 'NAME');
  return [...setsOfDimension(mesh, VOLUME).keys()].find(
    (set) => (mesh.sets[set].name || nameTagOf(set)) === COMPLEMENT_NAME,
  );
}

/** The model that a mesh's geometry sets describe, by the conventions of DAGMC. */
export function modelOfMesh(mesh: Mesh): FacetedModel {
  requireGeometrySets(mesh);
  const nameTagOf = setTexts(mesh, 'NAME');
  const sets: GeometrySets = {
    mesh,
    volumes: setsOfDimension(mesh, VOLUME),
    surfaces: setsOfDimension(mesh, SURFACE),
    idOf: setNumbers(mesh, 'GLOBAL_ID'),
    nameOf: (set) => mesh.sets[set].name || nameTagOf(set),
  };
  const model = new FacetedModel({
    coordinates: mesh.coordinates,
    volumes: outlineVolumes(sets),
    surfaces: outlineSurfaces(sets),
    groups: outlineGroups(sets),
  });
  sources.set(model, mesh);
  return model;
}

export const sourceOfModel = (model: FacetedModel): Mesh | undefined => sources.get(model);
