import { countOf, findTag, firstOf, type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { addTo, DisjointSets, groupBy, sequence } from '@meshloom/mesh-core/arrays';
import { blocksOf, FACE_SHAPES, REFERENCE_TAG } from '@meshloom/mesh-core/mesh';
import { EntityTable, OWN_CORNERS } from '@meshloom/mesh-core/topology';
import { describeEntity, type EntityDescription, type Model } from '../model.js';
import type { Chain } from './chains.js';
import { modelOnSurface } from './discrete-model.js';
import { type DiscreteOptions, DiscreteSurface } from './discrete-surface.js';
import { type Facets, facetsOf } from './facets.js';

export interface SurfaceRecipe extends DiscreteOptions {
  readonly facets: Facets;
  /** Without labels, each smooth patch is a face. */
  readonly isLabelled: boolean;
  /** By default, each closed shell bounds a region. */
  readonly regions?: readonly { readonly tag: number; readonly faces: readonly number[] }[];
}

/**
 * The discrete model of the triangles and quads of a mesh that has no model. Its faces are the values of the tag
 * `reference` if those differ, and otherwise the smooth patches.
 */
export function createSurfaceModel(mesh: Mesh, options: DiscreteOptions = {}): Model {
  const columns = findTag(mesh, REFERENCE_TAG)?.columns;
  const [firstTriangle, firstQuad] = FACE_SHAPES.map((shape) => firstOf(mesh, shape));
  const labelOf = (entity: number): number | undefined =>
    entity < firstQuad ? columns?.triangle?.values[entity - firstTriangle] : columns?.quad?.values[entity - firstQuad];
  const repeats = findRepeats(mesh);
  const facets = facetsOf(mesh, (entity, dimension) =>
    dimension === 2 && !repeats.has(entity) ? (labelOf(entity) ?? 0) : undefined,
  );
  const isLabelled = facets.triangleToFace.some((label) => label !== facets.triangleToFace[0]);
  return buildSurfaceModel({ ...options, facets, isLabelled });
}

/** Where two bodies touch, a file may hold the same facet for each of them. */
function findRepeats(mesh: Mesh): Set<number> {
  const repeats = new Set<number>();
  for (const { vertices, corners, count, first } of blocksOf(mesh, FACE_SHAPES)) {
    const table = new EntityTable(corners, countOf(mesh, 'vertex'), count);
    for (let cell = 0; cell < count; cell++) {
      const known = table.count;
      if (table.add(vertices, cell * corners, OWN_CORNERS) < known) repeats.add(first + cell);
    }
  }
  return repeats;
}

export function buildSurfaceModel(recipe: SurfaceRecipe): Model {
  const { facets, isLabelled } = recipe;
  if (facets.triangles.length === 0)
    throw new MeshloomError({ reason: 'the mesh has no triangles or quads', remedy: 'Save its surface too.' });
  if (!facets.coordinates.every(Number.isFinite))
    throw new MeshloomError({ reason: 'a coordinate of the mesh is not a finite number', remedy: 'Export it again.' });
  const surface = new DiscreteSurface(facets, recipe);
  const { patches, skin } = surface;
  const faceOf = (patch: number): number =>
    isLabelled ? facets.triangleToFace[patches.trianglesOf(patch)[0]] : patch + 1;
  const isInFace = ({ patches }: Chain): boolean => patches.length === 2 && faceOf(patches[0]) === faceOf(patches[1]);
  const edges = surface.chains.filter((chain) => !isInFace(chain));
  const edgeTags = new Map(edges.map((chain, k) => [chain, k + 1]));

  const endsOf = ({ vertices, isLoop }: Chain): number[] =>
    isLoop ? [] : [vertices[0], vertices[vertices.length - 1]];
  const vertexTags = new Map(Array.from(new Set(edges.flatMap(endsOf)), (vertex, k) => [vertex, k + 1]));
  const vertexTagsOf = (chain: Chain): number[] => endsOf(chain).map((vertex) => vertexTags.get(vertex) as number);
  const faceToEdges = new Map<number, number[]>();
  for (let patch = 0; patch < patches.count; patch++) faceToEdges.set(faceOf(patch), []);
  edges.forEach((chain, k) => new Set(chain.patches.map(faceOf)).forEach((face) => addTo(faceToEdges, face, k + 1)));
  const regions = recipe.regions ?? findShells(surface).map((shell, k) => ({ tag: k + 1, faces: shell.map(faceOf) }));

  const descriptions: EntityDescription[] = [
    ...Array.from(vertexTags, ([vertex, tag]) => ({ ...describeEntity(0, tag, []), position: skin.pointOf(vertex) })),
    ...edges.map((chain, k) => describeEntity(1, k + 1, vertexTagsOf(chain))),
    ...Array.from(faceToEdges, ([tag, sides]) => describeEntity(2, tag, sides)),
    ...regions.map(({ tag, faces }) =>
      describeEntity(
        3,
        tag,
        [...new Set(faces)].filter((face) => faceToEdges.has(face)),
      ),
    ),
  ];
  const edgeOf = (chain: Chain): number | undefined => edgeTags.get(chain);
  return modelOnSurface(surface, descriptions, { faceOf, edgeOf, recipe: { kind: 'surface', data: recipe } });
}

/** The groups of patches that join without an open edge. */
function findShells({ patches, chains }: DiscreteSurface): number[][] {
  const sets = new DisjointSets(patches.count);
  for (const chain of chains) for (const patch of chain.patches) sets.join(chain.patches[0], patch);
  const shells = groupBy(sequence(patches.count), (patch) => sets.rootOf(patch));
  for (const chain of chains) if (chain.patches.length === 1) shells.delete(sets.rootOf(chain.patches[0]));
  return [...shells.values()];
}
