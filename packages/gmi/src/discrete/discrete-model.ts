import type { Mesh, Point } from '@meshloom/mesh-core';
import { addTo, groupBy, remembered, sequence } from '@meshloom/mesh-core/arrays';
import { joinCurves, reverseCurve } from '../geometry/composite.js';
import type { Curve } from '../geometry/parametric.js';
import { type EntityDescription, type Model, modelWithGeometry } from '../model.js';
import type { Chain } from './chains.js';
import { type DiscreteOptions, DiscreteSurface } from './discrete-surface.js';
import { type Facets, facetsOfClassified } from './facets.js';
import type { FeatureCurve } from './feature-curves.js';

export interface DiscreteRecipe extends DiscreteOptions {
  readonly facets: Facets;
  readonly descriptions: readonly EntityDescription[];
}

/** Which tag each patch and chain has in the model. */
export interface Tagging {
  faceOf(patch: number): number;
  edgeOf(chain: Chain): number | undefined;
}

/** Gives a model the geometry of the mesh that is classified on it: smooth between the vertices, and sharp at edges. */
export function createDiscreteModel(
  { model, mesh }: { model: Model; mesh: Mesh },
  options: DiscreteOptions = {},
): Model {
  const descriptions = model.entities().map((entity) => model.describe(entity));
  return buildDiscreteModel({ ...options, facets: facetsOfClassified(mesh), descriptions });
}

export function buildDiscreteModel(recipe: DiscreteRecipe): Model {
  const surface = new DiscreteSurface(recipe.facets, recipe);
  const { markedVertices, triangleToFace } = recipe.facets;
  const positions = new Map<number, Point>();
  for (let at = 0; at < markedVertices.length; at += 2)
    positions.set(markedVertices[at + 1], surface.skin.pointOf(markedVertices[at]));
  const descriptions = recipe.descriptions.map((entity) =>
    entity.dimension === 0 ? { ...entity, position: positions.get(entity.tag) ?? entity.position } : entity,
  );
  const tagging: Tagging = {
    faceOf: (patch) => triangleToFace[surface.patches.trianglesOf(patch)[0]],
    edgeOf: (chain) => chain.mark,
  };
  return modelOnSurface(surface, descriptions, { ...tagging, recipe: { kind: 'discrete', data: recipe } });
}

export function modelOnSurface(
  surface: DiscreteSurface,
  descriptions: readonly EntityDescription[],
  { faceOf, edgeOf, recipe }: Tagging & { recipe: { kind: string; data: unknown } },
): Model {
  const faceToPatches = groupBy(sequence(surface.patches.count), faceOf);
  const edgeToChains = groupBy(surface.chains, edgeOf);
  return modelWithGeometry(descriptions, {
    recipe,
    sheetsOf: (tag) => (faceToPatches.get(tag) ?? []).map(surface.sheetOf),
    curveOf: remembered((tag) => {
      const pieces = edgeToChains.get(tag)?.flatMap(surface.curvesOf);
      return pieces && joinEndToEnd(pieces);
    }),
  });
}

/** Orders and turns the pieces so that each starts where the last ended, as far as they allow. */
function joinEndToEnd(pieces: readonly FeatureCurve[]): Curve {
  const endsOf = ({ vertices }: FeatureCurve): number[] => [vertices[0], vertices[vertices.length - 1]];
  const vertexToPieces = new Map<number, FeatureCurve[]>();
  for (const piece of pieces) for (const end of endsOf(piece)) addTo(vertexToPieces, end, piece);
  const looseEnds = [...vertexToPieces].filter(([, around]) => around.length % 2 === 1).map(([vertex]) => vertex);

  const [curves, used] = [[] as Curve[], new Set<FeatureCurve>()];
  let runs = 0;
  for (let vertex of [...looseEnds, ...vertexToPieces.keys()]) {
    const onward = (): FeatureCurve | undefined => vertexToPieces.get(vertex)?.find((piece) => !used.has(piece));
    if (onward()) runs++;
    for (let piece = onward(); piece; piece = onward()) {
      const [first, last] = endsOf(piece);
      used.add(piece);
      curves.push(first === vertex ? piece.curve : reverseCurve(piece.curve));
      vertex = first === vertex ? last : first;
    }
  }
  return joinCurves(curves, runs === 1 && looseEnds.length === 0);
}
