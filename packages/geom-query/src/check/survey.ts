import { sequence } from '@meshloom/mesh-core/arrays';
import { GeomQuery } from '../geom-query.js';
import type { SurfaceOutline, Volume } from '../model/entities.js';
import { FacetedModel } from '../model/faceted-model.js';
import { type Edges, edgesOf } from './edges.js';
import { type Facets, facetsOf, statedSense } from './facets.js';
import { orient, type OrientedSkin, turnedOutward } from './shells.js';
import { skinsOf } from './skin.js';

/** What the checks need to know of a model. */
export interface Survey {
  readonly model: FacetedModel;
  readonly facets: Facets;
  readonly edges: Edges;
  /** One for each volume. */
  readonly skins: readonly OrientedSkin[];
  readonly query: GeomQuery;
}

/** `vertexToPosition` is what `findPositions` gives for the model's coordinates, if that is at hand. */
export function surveyModel(model: FacetedModel, vertexToPosition?: Int32Array): Survey {
  const facets = facetsOf(model);
  const edges = edgesOf(facets, vertexToPosition);
  return { model, facets, edges, skins: traceSkins(model, facets, edges), query: new GeomQuery(model) };
}

/** The skin of each volume. */
export function traceSkins(model: FacetedModel, facets = facetsOf(model), edges = edgesOf(facets)): OrientedSkin[] {
  return skinsOf(model.volumes, facets, edges).map((skin) => orient(facets, skin));
}

/** Gives each volume with a fault of orientation one surface of its own that faces outward, so that rays tell its inside. */
export function withRightSenses(survey: Survey): Survey {
  const { model, facets, skins } = survey;
  const faulty = new Map(skins.filter(facesWrongly).map((skin) => [skin.volume, skin]));
  if (faulty.size === 0) return survey;
  const indexIfSound = (volume?: Volume): number | undefined =>
    volume && !volume.isComplement && !faulty.has(volume) ? volume.index : undefined;
  const kept = model.surfaces.map(({ id, triangles, forward, reverse }): SurfaceOutline => ({
    id,
    triangles,
    forward: indexIfSound(forward),
    reverse: indexIfSound(reverse),
  }));
  const turned = Array.from(faulty.values(), (skin): SurfaceOutline => {
    const triangles = turnedOutward(facets, skin, sequence(skin.triangles.length), (at) => skin.rightSenses[at]);
    return { id: 0, triangles, forward: skin.volume.index };
  });
  const surfaces = [...kept, ...turned].filter(({ forward, reverse }) => (forward ?? reverse) !== undefined);
  const volumes = model.volumes.map(({ id }) => ({ id }));
  return surveyModel(new FacetedModel({ coordinates: model.coordinates, volumes, surfaces, groups: [] }));
}

export function facesWrongly({ volume, hasWrongSenses }: OrientedSkin): boolean {
  return hasWrongSenses || volume.surfaces.some((surface) => statedSense(surface, volume) === 0);
}
