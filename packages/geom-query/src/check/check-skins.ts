import type { Mesh } from '@meshloom/mesh-core';
import { addTo } from '@meshloom/mesh-core/arrays';
import { centreOf } from '@meshloom/mesh-core/geometry';
import { counted } from '@meshloom/mesh-core/text';
import type { Surface, Volume } from '../model/entities.js';
import type { FacetedModel } from '../model/faceted-model.js';
import { nextSide, triangleOfSide } from './edges.js';
import { centreOfFacet, type Facets, findDegenerate, statedSense, triangleCount, volumesBeside } from './facets.js';
import { idsOf, type ModelProblem, nameAll, pointOn, whereAre } from './problem.js';
import type { OrientedSkin } from './shells.js';
import { facesWrongly, traceSkins } from './survey.js';

/** The volumes that have no size, each with the reason. */
export function findUnclosedVolumes(model: FacetedModel): Map<Volume, string> {
  const reasons = new Map<Volume, string>();
  for (const skin of traceSkins(model)) {
    if (skin.openSides.length > 0) reasons.set(skin.volume, `it has ${counted(skin.openSides.length, 'open edge')}`);
    else if (skin.clashingSides.length > 0) reasons.set(skin.volume, 'it has flipped triangles or wrong senses');
    else if (facesWrongly(skin)) reasons.set(skin.volume, 'it has wrong senses');
  }
  return reasons;
}

export function findOpenEdges(
  model: FacetedModel,
  facets: Facets,
  { volume, openSides }: OrientedSkin,
): ModelProblem[] {
  if (openSides.length === 0) return [];
  const surfaces = idsOf(openSides.map((side) => model.surfaceOf(triangleOfSide(side))));
  const { coordinates, vertices } = facets;
  const where = whereAre(openSides, (side) => centreOf(coordinates, [vertices[side], vertices[nextSide(side)]]));
  const message = `volume ${volume.id} has ${counted(where.count, 'open edge')}, on ${nameAll('surface', surfaces)}`;
  return [{ kind: 'open-edge', volumes: [volume.id], surfaces, ...where, message }];
}

export function findDegenerateTriangles(model: FacetedModel, facets: Facets): ModelProblem[] {
  const bySurface = new Map<Surface, number[]>();
  for (const triangle of findDegenerate(facets.coordinates, facets.vertices)) {
    const surface = model.surfaceOf(triangle);
    addTo(bySurface, surface, triangle);
  }
  return Array.from(bySurface, ([surface, degenerate]) => ({
    kind: 'degenerate-triangle',
    ...placeOf(facets, surface, degenerate),
    message: `surface ${surface.id} has ${counted(degenerate.length, 'triangle')} without area`,
  }));
}

function placeOf(
  facets: Facets,
  surface: Surface,
  triangles: readonly number[],
): Omit<ModelProblem, 'kind' | 'message'> {
  const where = whereAre(triangles, (triangle) => centreOfFacet(facets, triangle));
  return { volumes: idsOf(volumesBeside(surface)), surfaces: [surface.id], ...where };
}

/** Where a whole surface faces the wrong way, its sense is wrong. Where a part does, those triangles are flipped. */
export function findWrongFacing(model: FacetedModel, facets: Facets, skins: readonly OrientedSkin[]): ModelProblem[] {
  const problems: ModelProblem[] = [];
  const flipped = new Map<Surface, number[]>();
  for (const skin of skins) {
    const reversed: Surface[] = [];
    for (const [surface, { wrong, isAllWrong }] of wrongTrianglesOf(model, skin)) {
      if (!isAllWrong) flipped.set(surface, wrong);
      // `findUnnamedSides` reports the others.
      else if (statedSense(surface, skin.volume) !== 0) reversed.push(surface);
    }
    if (reversed.length > 0) problems.push(wrongSense(model, skin.volume, reversed, 'is on the other side of'));
  }
  for (const [surface, wrong] of flipped) {
    const message = `surface ${surface.id} has ${counted(wrong.length, 'flipped triangle')}`;
    problems.push({ kind: 'flipped-triangle', ...placeOf(facets, surface, wrong), message });
  }
  return problems;
}

function wrongTrianglesOf(
  model: FacetedModel,
  skin: OrientedSkin,
): Map<Surface, { wrong: number[]; isAllWrong: boolean }> {
  const { triangles, senses, rightSenses, shells, clashingSides } = skin;
  const wrong = skin.hasWrongSenses ? triangles.filter((_, at) => senses[at] !== rightSenses[at]) : [];
  // No choice of senses mends a one-sided shell, or a clash of four triangles.
  const blamed = wrong.length > 0 ? wrong : new Set(clashingSides.map((side) => triangleOfSide(side)));
  const bySurface = new Map<Surface, { wrong: number[]; isAllWrong: boolean }>();
  for (const triangle of blamed) {
    const surface = model.surfaceOf(triangle);
    const entry = bySurface.get(surface) ?? { wrong: [], isAllWrong: true };
    bySurface.set(surface, entry);
    entry.wrong.push(triangle);
  }
  if (bySurface.size === 0) return bySurface;
  triangles.forEach((triangle, position) => {
    const entry = bySurface.get(model.surfaceOf(triangle));
    if (entry && shells[position] >= 0 && senses[position] === rightSenses[position]) entry.isAllWrong = false;
  });
  return bySurface;
}

/** Surfaces of a volume whose senses name it twice, or not at all. Rays fail at either. */
export function findUnnamedSides(model: FacetedModel, volume: Volume): ModelProblem[] {
  const unclear = volume.surfaces.filter((surface) => statedSense(surface, volume) === 0);
  const faults = {
    'is on both sides of': unclear.filter(({ forward }) => forward === volume),
    'is missing from the senses of its': unclear.filter(({ forward }) => forward !== volume),
  };
  return Object.entries(faults)
    .filter(([, surfaces]) => surfaces.length > 0)
    .map(([fault, surfaces]) => wrongSense(model, volume, surfaces, fault));
}

/** Rays never meet a surface that bounds nothing, so whatever it stands for is missing from the model. */
export function findLooseSurfaces(model: FacetedModel): ModelProblem[] {
  const bounding = new Set(model.volumes.flatMap(({ surfaces }) => surfaces));
  const loose = model.surfaces.filter((surface) => !bounding.has(surface) && triangleCount(surface) > 0);
  if (loose.length === 0) return [];
  const surfaces = idsOf(loose);
  const message = `wrong senses: no volume is on either side of ${nameAll('surface', surfaces)}`;
  return [{ kind: 'wrong-sense', volumes: [], surfaces, at: pointOn(model, loose), count: 1, message }];
}

/** DAGMC finds a volume's surfaces by its children, and the volume across a surface by that one's parents. */
export function findMissingLinks({ sets }: Mesh, model: FacetedModel): ModelProblem[] {
  return model.volumes.flatMap((volume) => {
    const { set: parent = 0, surfaces } = volume;
    const children = new Set(sets[parent].children);
    const unlinked = surfaces.filter(({ set = 0 }) => !children.has(set) || !sets[set].parents?.includes(parent));
    return unlinked.length > 0 ? wrongSense(model, volume, unlinked, 'is not linked both ways, as parent, with') : [];
  });
}

function wrongSense(model: FacetedModel, volume: Volume, wrong: readonly Surface[], fault: string): ModelProblem {
  const surfaces = idsOf(wrong);
  const message = `wrong senses: volume ${volume.id} ${fault} ${nameAll('surface', surfaces)}`;
  return { kind: 'wrong-sense', volumes: [volume.id], surfaces, at: pointOn(model, wrong), count: 1, message };
}
