import { countOf, firstOf, type Mesh, type PerShape, type Tag } from '@meshloom/mesh-core';
import { gatherInto, sequence } from '@meshloom/mesh-core/arrays';
import { CELL_SHAPES, holdsNumbers } from '@meshloom/mesh-core/mesh';
import { deriveMesh, inheritTags, pickRows } from '@meshloom/mesh-core/transfer';
import { subdivide, type Subdivided, type SubdivideOptions } from './subdivide.js';

export interface RefinedAtOnce
  extends Pick<Subdivided, 'vertexOldToNew' | 'families'>, Required<Pick<Subdivided, 'faceSides'>> {
  readonly mesh: Mesh;
  /** For each vertex, edge and face by its entity number, that of the old entity in which it lies. */
  readonly origins: Int32Array;
}

export interface AtOnceOptions extends Omit<SubdivideOptions, 'sortsSkin' | 'listsMidpoints'> {
  /** Is told the number of entities once the kernel's memory has served, and before the tags take theirs. */
  readonly onSubdivided?: (entityCount: number) => void;
}

/**
 * Does all rounds and the cut without the meshes between them, and sorts the skin as `sortsSkin` says. Tags and
 * classification follow as in `refineUniformly`. Sets and labels are dropped, and handles are not renumbered.
 */
export function refineAtOnce(source: Mesh, options: AtOnceOptions): RefinedAtOnce {
  const blended = source.tags.filter(
    (tag) => tag.columns.vertex && (tag.spread ?? 'mean') === 'mean' && holdsNumbers(tag),
  );
  const result = subdivide(source, { ...options, sortsSkin: true, listsMidpoints: blended.length > 0 });
  const { coordinates, origins, vertexOldToNew, faceSides, families } = result;
  options.onSubdivided?.(origins.length);
  const cells: Mesh['cells'] = {};
  const originsOf: PerShape<Int32Array> = { vertex: origins.subarray(0, coordinates.length / 3) };
  for (const shape of CELL_SHAPES.filter((own) => result.cells[own].origins.length > 0)) {
    cells[shape] = { vertices: result.cells[shape].vertices };
    originsOf[shape] = result.cells[shape].origins;
  }
  const onVertices = blend(source, blended, result);
  const unblended = source.tags.map((tag) =>
    blended.includes(tag) ? { ...tag, columns: { ...tag.columns, vertex: undefined } } : tag,
  );
  const tags = inheritTags({ ...source, tags: unblended }, originsOf).map((tag, k) => ({
    ...tag,
    columns: { ...onVertices[blended.indexOf(source.tags[k])], ...tag.columns },
  }));
  const bare: Mesh = { coordinates, cells, tags, sets: [] };
  const ofSkin = origins.slice(0, firstOf(bare, 'tet'));
  const { classification } = source;
  // The origins of solids have served, and are as large as a third of the mesh.
  if (classification) gatherInto(origins, classification.entityToModel, origins);
  const mesh = classification ? { ...bare, classification: { ...classification, entityToModel: origins } } : bare;
  return { mesh, origins: ofSkin, vertexOldToNew, families, faceSides: faceSides as RefinedAtOnce['faceSides'] };
}

/** The vertex columns of `tags`, step by step. */
function blend({ coordinates }: Mesh, tags: readonly Tag[], result: Subdivided): Tag['columns'][] {
  if (tags.length === 0) return [];
  let points: Mesh = {
    coordinates,
    cells: {},
    tags: tags.map((tag) => ({ ...tag, columns: { vertex: tag.columns.vertex } })),
    sets: [],
  };
  for (const step of result.midpoints) {
    const midpoints = step.map((run) => ({ ...run, hosts: run.hosts.fill(-1) }));
    points = deriveMesh(points, { midpoints, cells: {} });
  }
  const newToOld = sequence(countOf(points, 'vertex'));
  result.vertexOldToNew?.forEach((vertex, old) => (newToOld[vertex] = old));
  return points.tags.map(({ columns: { vertex }, components }) =>
    vertex ? { vertex: pickRows(vertex, newToOld, components) } : {},
  );
}
